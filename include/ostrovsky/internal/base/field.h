#pragma once

#include <boost/align/aligned_allocator.hpp>

#include <vector>

namespace ostrovsky::internal {

/// Numbers aligned for the widest vector register. The discretisation chooses their order.
using Field = std::vector<double, boost::alignment::aligned_allocator<double, 64>>;

} // namespace ostrovsky::internal
