#pragma once

#include <functional>
#include <string>

namespace ostrovsky::internal {

/// Takes a warning. Only the first on each topic is passed on.
using Warn = std::function<void(const std::string &topic, const std::string &message)>;

} // namespace ostrovsky::internal
