#pragma once

#include "output/result_sink.h"

namespace ostrovsky::internal {

constexpr const char *probes_file_name = "probes.csv";

std::vector<std::string> result_file_names(const OutputSettings &output);

/// Streams the results to their files. `moorings` is null unless it is an ocean run.
std::unique_ptr<ResultSink> open_result_files(Destination destination, const Dataset *moorings);

} // namespace ostrovsky::internal
