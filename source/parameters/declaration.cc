#include "parameters/declaration.h"

#include "base/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace ostrovsky::internal {
namespace {

Declaration as_typed(const std::string &typed) {
  std::vector<std::string> parts = split_list(typed, "/");
  parts.erase(std::remove(parts.begin(), parts.end(), ""), parts.end());
  return {join(parts, "/"), "", ""};
}

/// A slash in parentheses, as in "Speed (m/s)", belongs to the name.
std::size_t last_separator(const std::string &key) {
  std::size_t last = std::string::npos;
  int depth = 0;
  for (std::size_t i = 0; i < key.size(); ++i) {
    depth += static_cast<int>(key[i] == '(') - static_cast<int>(key[i] == ')');
    if (depth <= 0 && key[i] == '/')
      last = i;
  }
  return last;
}

} // namespace

std::vector<std::string> Declaration::path() const {
  return split_list(key, "/");
}

std::string Declaration::section() const {
  const std::size_t slash = last_separator(key);
  return slash == std::string::npos ? "" : key.substr(0, slash);
}

std::string Declaration::name() const {
  return key.substr(last_separator(key) + 1);
}

const Declaration *find_declaration(const Declarations &declarations, const std::string &typed) {
  for (const Declaration &declaration : declarations) // Folding every key is slow.
    if (declaration.key == typed)
      return &declaration;
  const std::string folded = fold(as_typed(typed).key);
  const auto found = std::find_if(declarations.begin(), declarations.end(),
                                  [&](const Declaration &d) { return fold(d.key) == folded; });
  return found == declarations.end() ? nullptr : &*found;
}

std::string unknown_key_message(const Declarations &declarations, const std::string &typed) {
  const Declaration wrong = as_typed(typed);
  std::vector<std::string> sections;
  std::vector<std::string> neighbours;
  std::string elsewhere;
  for (const Declaration &declaration : declarations) {
    sections.push_back(declaration.section());
    if (fold(declaration.section()) == fold(wrong.section()))
      neighbours.push_back(declaration.name());
    else if (elsewhere.empty() && fold(declaration.name()) == fold(wrong.name()))
      elsewhere = fmt::format(" Did you mean '{}'?", declaration.key);
  }
  std::string hint = neighbours.empty() ? suggestion(wrong.section(), sections) : "";
  if (hint.empty())
    hint = elsewhere.empty() ? suggestion(wrong.name(), neighbours) : elsewhere;
  return fmt::format("Unknown {} {}.{}", neighbours.empty() ? "subsection" : "parameter",
                     quote(neighbours.empty() ? wrong.section() : wrong.key),
                     hint.empty() ? " 'ostrovsky parameters' lists them all." : hint);
}

std::string as_markdown(const Declarations &declarations) {
  std::string page =
      "# Parameters\n\n"
      "Made by `ostrovsky parameters --markdown`; change the declarations in `source/parameters/`, "
      "not this page.\n[Files](files.md) describes the syntax, expressions and tables, and "
      "[Equation](equation.md) the symbols.\n";
  for (std::size_t i = 0; i < declarations.size(); ++i) {
    const Declaration &entry = declarations[i];
    if (i == 0 || entry.section() != declarations[i - 1].section())
      page += fmt::format("\n## {}\n\n| name | default | meaning |\n| --- | --- | --- |\n",
                          entry.section().empty() ? "Top level" : entry.section());
    std::string meaning;
    for (const char c : entry.documentation)
      meaning += contains("|*<", std::string(1, c)) ? std::string{'\\', c} : std::string{c};
    page +=
        fmt::format("| `{}` | {} | {} |\n", entry.name(),
                    entry.default_value.empty() ? "" : "`" + entry.default_value + "`", meaning);
  }
  return page;
}

} // namespace ostrovsky::internal
