#include "parameters/parameter_store.h"

#include "base/require.h"
#include "base/text.h"

#include <deal.II/base/parameter_handler.h>

#include <sstream>

namespace ostrovsky::internal {
namespace {

using dealii::ParameterHandler;

/// Enters an entry's subsections, and leaves them however the scope ends.
class InSection {
public:
  InSection(ParameterHandler &handler, const Declaration &entry)
      : handler(handler), path(entry.path()) {
    path.pop_back();
    for (const std::string &subsection : path)
      handler.enter_subsection(subsection);
  }
  InSection(const InSection &) = delete;
  InSection &operator=(const InSection &) = delete;
  ~InSection() {
    for (std::size_t level = 0; level < path.size(); ++level)
      handler.leave_subsection();
  }

private:
  ParameterHandler &handler;
  std::vector<std::string> path;
};

/// deal.II's exceptions put their cause between a file name and a stack trace.
template <typename Work>
void with_plain_errors(const Work &work) {
  try {
    work();
  } catch (const dealii::ExceptionBase &error) {
    std::ostringstream cause;
    error.print_info(cause);
    fail("{}", trim(printable(cause.str())));
  }
}

/// ParameterHandler has no list of its entries but the file that it prints.
Declarations entries_in(const std::string &printed) {
  Declarations entries;
  std::vector<std::string> path;
  std::vector<std::string> comment;
  std::istringstream lines(printed);
  for (std::string line; std::getline(lines, line);) {
    line = trim(line);
    if (starts_with(line, "#")) {
      comment.push_back(trim(line.substr(1)));
      continue;
    }
    if (starts_with(line, "subsection ")) {
      path.push_back(line.substr(line.find(' ') + 1));
    } else if (line == "end" && !path.empty()) {
      path.pop_back();
    } else if (starts_with(line, "set ")) {
      std::vector<std::string> parts = path;
      parts.push_back(trim(line.substr(4, line.find('=') - 4)));
      entries.push_back({join(parts, "/"), "", join(comment, " ")});
      require(entries.back().path() == parts,
              "This program declares {}, but a slash may only separate subsections.",
              quote(entries.back().key));
    }
    comment.clear();
  }
  return entries;
}

} // namespace

ParameterStore::ParameterStore(const Declarations &built_in, const Registry &registry)
    : registry(registry), handler(std::make_unique<ParameterHandler>()), all(built_in) {
  if (registry.declare_parameters)
    declare_own();
  // No stricter pattern fits: any number may be an expression.
  for (const Declaration &entry : built_in) {
    const InSection section(*handler, entry);
    handler->declare_entry(entry.name(), entry.default_value, dealii::Patterns::Anything(),
                           entry.documentation);
    untouched.insert(entry.key);
  }
}

ParameterStore::~ParameterStore() = default;

void ParameterStore::declare_own() {
  with_plain_errors([&] { registry.declare_parameters(*handler); });
  own_entries = entries_in(documented());
  if (!own_entries.empty()) { // Takes the title of the listing away from the first entry.
    std::string &first = own_entries[0].documentation;
    if (const std::size_t rule = first.find("-----"); rule != std::string::npos)
      first = trim(first.substr(std::min(first.find(' ', rule), first.size())));
  }
  for (Declaration &entry : own_entries) {
    if (const Declaration *other = find_declaration(all, entry.key))
      fail("This program declares {}, which cannot be told from {}.", quote(entry.key),
           quote(other->key));
    entry.default_value = get(entry);
    const std::size_t missing = handler->get_entries_wrongly_not_set().size();
    set(entry, entry.default_value);
    if (handler->get_entries_wrongly_not_set().size() < missing)
      mandatory.insert(entry.key);
    all.push_back(entry);
  }
}

void ParameterStore::set(const Declaration &entry, const std::string &value) {
  if (untouched.count(entry.key) > 0 && value == entry.default_value) // The handler is slow.
    return;
  untouched.erase(entry.key);
  const InSection section(*handler, entry);
  with_plain_errors([&] { handler->set(entry.name(), value); });
}

std::string ParameterStore::get(const Declaration &entry) const {
  const InSection section(*handler, entry);
  return handler->get(entry.name());
}

Registry ParameterStore::parsed() {
  Registry result = registry;
  if (registry.parse_parameters) {
    untouched.clear();
    with_plain_errors([&] { registry.parse_parameters(*handler, result); });
  }
  return result;
}

std::string ParameterStore::documented() const {
  std::ostringstream text;
  handler->print_parameters(text, ParameterHandler::PRM | ParameterHandler::KeepDeclarationOrder);
  std::string listing = text.str();
  for (const Declaration &entry : all)
    if (const std::size_t at = listing.find("set " + entry.name() + "  ");
        entry.matters_if_set && at != std::string::npos)
      listing.insert(at, "# ");
  return listing;
}

} // namespace ostrovsky::internal
