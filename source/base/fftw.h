#pragma once

#include <fftw3.h>

#include <mutex>

namespace ostrovsky::internal {

/// Before any plan is made. Runs in several threads share FFTW's planner.
inline void prepare_fftw() {
  static std::once_flag once;
  std::call_once(once, fftw_make_planner_thread_safe);
}

} // namespace ostrovsky::internal
