#pragma once

#include "output/saved_run.h"
#include "parameters/case.h"

namespace ostrovsky::internal {

/// Throws an InputError that names the parameter, if the case differs from the saved one in more
/// than how far and how accurately it is integrated.
void require_same_case(const Case &run, const SavedRun &saved);

} // namespace ostrovsky::internal
