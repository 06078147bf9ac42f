#pragma once

#include "output/file.h"

#include <vector>

namespace ostrovsky::internal {

/// Runs ostrovsky-plot without a shell. Returns the last line that it printed, if it failed.
std::optional<std::string> run_plotter(std::vector<std::string> words,
                                       const std::string &input = "");

/// Has ostrovsky-plot draw a directory's pictures. If it cannot, returns why and how to get them.
std::optional<std::string> draw_pictures(const Path &directory);

} // namespace ostrovsky::internal
