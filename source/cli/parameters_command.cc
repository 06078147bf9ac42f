#include "base/text.h"
#include "cli/command.h"
#include "parameters/parameter_store.h"

namespace ostrovsky::internal {
namespace {

int print_parameters(const Invocation &invocation) {
  const ParameterStore store(built_in_declarations(), invocation.registry);
  invocation.console().say(
      trim(invocation.has("markdown") ? as_markdown(store.declarations()) : store.documented()));
  return 0;
}

} // namespace

Command parameters_command() {
  return {"parameters",     {},
          {"markdown"},     "prints every parameter, documented, as a parameter file",
          print_parameters, false};
}

} // namespace ostrovsky::internal
