#pragma once

#include <ostrovsky/error.h>

#include <fmt/core.h>

namespace ostrovsky::internal {

template <typename ErrorType = InputError, typename... Args>
[[noreturn]] void fail(const char *message, const Args &...args) {
  throw ErrorType(fmt::vformat(message, fmt::make_format_args(args...)));
}

template <typename ErrorType = InputError, typename... Args>
void require(bool condition, const char *message, const Args &...args) {
  if (!condition)
    fail<ErrorType>(message, args...);
}

} // namespace ostrovsky::internal
