#pragma once

#include "parameters/declaration.h"
#include <ostrovsky/program.h>

#include <set>

namespace ostrovsky::internal {

/// The ParameterHandler with the built-in parameters and those of the user's program. Its heavy
/// header stays in one file.
///
/// One store serves all cases of a sweep: `add_parameter` takes a variable's present value for the
/// default, so declaring again would pass one case's value on to the next.
class ParameterStore {
public:
  /// Throws an InputError if two parameters cannot be told apart.
  ParameterStore(const Declarations &built_in, const Registry &registry);
  ~ParameterStore();

  const Declarations &declarations() const { return all; }
  /// Those that the user's program declared.
  const Declarations &own() const { return own_entries; }
  bool is_mandatory(const Declaration &entry) const { return mandatory.count(entry.key) > 0; }

  /// Throws an InputError if the value does not match the entry's pattern.
  void set(const Declaration &entry, const std::string &value);
  std::string get(const Declaration &entry) const;
  /// Lets the user's program read its values, and returns the registry that it makes of them.
  Registry parsed();
  /// A parameter file with every entry and its documentation.
  std::string documented() const;

private:
  void declare_own();

  const Registry registry;
  std::unique_ptr<dealii::ParameterHandler> handler;
  Declarations all, own_entries;
  std::set<std::string> mandatory;
  std::set<std::string> untouched; ///< Built-in entries that still have their defaults.
};

} // namespace ostrovsky::internal
