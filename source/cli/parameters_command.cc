#include "base/text.h"
#include "cli/command.h"
#include "parameters/parameter_store.h"

namespace ostrovsky::internal {
namespace {

int print_parameters(const Invocation &invocation) {
  const Declarations all = all_declarations();
  invocation.console().say(
      trim(invocation.has("markdown") ? as_markdown(all) : ParameterStore(all).documented()));
  return 0;
}

} // namespace

Command parameters_command() {
  return {"parameters",
          {},
          {"markdown"},
          "prints every parameter, documented, as a parameter file",
          print_parameters};
}

} // namespace ostrovsky::internal
