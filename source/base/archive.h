#pragma once

#include "base/field.h"

#include <string>

namespace ostrovsky::internal {

/// Saves or restores: each class lists its state once, in a `transfer(Archive &)`. The names are
/// part of the checkpoint format.
class Archive {
public:
  virtual ~Archive() = default;
  virtual void number(const std::string &name, double &value) = 0;
  /// For state that an earlier version did not save: if it is missing, the value stays.
  virtual void newer_number(const std::string &name, double &value) = 0;
  /// The same for an array that all ranks have, which is empty or of this size.
  virtual void newer_numbers(const std::string &name, std::vector<double> &values,
                             std::size_t size) = 0;
  /// The field may be empty.
  virtual void field(const std::string &name, Field &value) = 0;
  /// An array in cell order of which each rank holds a piece.
  virtual void pieces(const std::string &name, std::vector<double> &mine) = 0;

  template <typename Integer>
  void newer_integer(const std::string &name, Integer &value) {
    auto as_number = static_cast<double>(value);
    newer_number(name, as_number);
    value = static_cast<Integer>(as_number);
  }

  template <typename Integer>
  void integer(const std::string &name, Integer &value) {
    auto as_number = static_cast<double>(value);
    number(name, as_number);
    value = static_cast<Integer>(as_number);
  }
};

} // namespace ostrovsky::internal
