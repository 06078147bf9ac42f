#pragma once

#include "parameters/sections.h"

namespace ostrovsky::internal {

/// What an automatic mesh leaves to the program, once the whole problem is known: the degree, and
/// the points of a snapshot.
void make_automatic_choices(Reading &reading);

} // namespace ostrovsky::internal
