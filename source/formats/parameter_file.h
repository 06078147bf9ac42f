#pragma once

#include "base/array_function.h"
#include "formats/text_file.h"

#include <functional>
#include <memory>
#include <set>

namespace ostrovsky::internal {

/// A function that a program holds in memory.
struct GivenFunction {
  ArrayFunction function;
  std::set<std::string> used_variables;
};

/// One `set`, as it was typed; or a value that a program holds in memory.
struct Assignment {
  std::string key; ///< Section/Name
  std::string value;
  std::string origin;              ///< "file:line", or the option that gave it.
  std::filesystem::path directory; ///< What a path in the value is relative to.
  /// Where an expression may stand: makes a function of the parameter's variables, such as x and t.
  std::function<GivenFunction(const std::vector<std::string> &variables)> function{};
  std::shared_ptr<const std::string> contents{}; ///< Where a file may stand: its bytes.

  bool is_in_memory() const { return function || contents; }
};

/// Reads deal.II's parameter syntax, and follows `include`. ParameterHandler's own reader is not
/// used: it takes neither another letter case nor a byte-order mark, and hides a repeated `set`.
std::vector<Assignment> parse_parameter_file(const TextFile &file,
                                             const std::filesystem::path &directory);

/// From "Section/Name=value".
Assignment parse_override(const std::string &text);

/// The value as it must stand in a file to be read back.
std::string escape_value(const std::string &value);

} // namespace ostrovsky::internal
