#pragma once

#include "output/file.h"

namespace ostrovsky::internal {

/// Has ostrovsky-plot draw a directory's pictures. If it cannot, returns why and how to get them.
std::optional<std::string> draw_pictures(const Path &directory);

} // namespace ostrovsky::internal
