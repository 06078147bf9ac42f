#pragma once

#include "parameters/declaration.h"

#include <memory>

namespace dealii {
class ParameterHandler;
} // namespace dealii

namespace ostrovsky::internal {

/// The values as text, in a ParameterHandler, whose heavy header stays in one file.
class ParameterStore {
public:
  explicit ParameterStore(const Declarations &declarations);
  ~ParameterStore();

  void set(const Declaration &entry, const std::string &value);
  std::string get(const Declaration &entry) const;
  /// A parameter file with every entry and its documentation.
  std::string documented() const;

private:
  std::unique_ptr<dealii::ParameterHandler> handler;
};

} // namespace ostrovsky::internal
