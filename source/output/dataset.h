#pragma once

#include <string>
#include <vector>

namespace ostrovsky::internal {

/// Named arrays, as in a NetCDF file. Those whose first dimension is "time" grow by records.
struct Dataset {
  struct Array {
    bool grows() const { return !dimensions.empty() && dimensions[0] == "time"; }

    std::string name;
    std::vector<std::string> dimensions;
    std::string description, si_unit;
    std::vector<double> values{};
  };

  /// One time of each array that grows, in their order.
  using Record = std::vector<std::vector<double>>;

  void append(const Record &record) {
    auto part = record.begin();
    for (Array &array : arrays)
      if (array.grows()) {
        array.values.insert(array.values.end(), part->begin(), part->end());
        ++part;
      }
  }

  std::vector<std::pair<std::string, std::size_t>> dimensions; ///< Without time.
  std::vector<Array> arrays;
};

} // namespace ostrovsky::internal
