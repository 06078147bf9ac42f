#include "parameters/parameter_store.h"

#include <deal.II/base/parameter_handler.h>

#include <sstream>

namespace ostrovsky::internal {
namespace {

template <typename Action>
void in_section(dealii::ParameterHandler &handler, const Declaration &entry, const Action &action) {
  if (!entry.section().empty())
    handler.enter_subsection(entry.section());
  action();
  if (!entry.section().empty())
    handler.leave_subsection();
}

} // namespace

ParameterStore::ParameterStore(const Declarations &declarations)
    : handler(std::make_unique<dealii::ParameterHandler>()) {
  // No stricter pattern fits: any number may be an expression.
  for (const Declaration &entry : declarations)
    in_section(*handler, entry, [&] {
      handler->declare_entry(entry.name(), entry.default_value, dealii::Patterns::Anything(),
                             entry.documentation);
    });
}

ParameterStore::~ParameterStore() = default;

void ParameterStore::set(const Declaration &entry, const std::string &value) {
  in_section(*handler, entry, [&] { handler->set(entry.name(), value); });
}

std::string ParameterStore::get(const Declaration &entry) const {
  std::string value;
  in_section(*handler, entry, [&] { value = handler->get(entry.name()); });
  return value;
}

std::string ParameterStore::documented() const {
  std::ostringstream text;
  handler->print_parameters(text, dealii::ParameterHandler::PRM |
                                      dealii::ParameterHandler::KeepDeclarationOrder);
  return text.str();
}

} // namespace ostrovsky::internal
