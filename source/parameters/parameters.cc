#include "parameters/parameters.h"

#include "base/limits.h"
#include "base/text.h"

#include <boost/crc.hpp>

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {
namespace {

std::string as_choice(std::string word) {
  std::replace_if(
      word.begin(), word.end(), [](char c) { return c == '_' || c == '-'; }, ' ');
  return fold(word);
}

} // namespace

Parameters::Parameters(Declarations all, const std::vector<Assignment> &assignments)
    : declarations(std::move(all)), store(declarations) {
  for (const Assignment &assignment : assignments) {
    const Declaration *entry = find_declaration(declarations, assignment.key);
    if (entry == nullptr)
      fail("{}: {}", assignment.origin, unknown_key_message(declarations, assignment.key));
    store.set(*entry, assignment.value.empty() ? entry->default_value : assignment.value);
    given[entry->key] = assignment;
    if (assignment.value.empty())
      given.erase(entry->key);
  }
  if (is_set("Constants")) {
    const std::string list = text("Constants");
    constants = blaming("Constants", [&] { return parse_constants(list); });
  }
}

const Declaration &Parameters::declaration(const std::string &key) const {
  const Declaration *entry = find_declaration(declarations, key);
  require<Error>(entry != nullptr, "The parameter {} is read but not declared.", key);
  return *entry;
}

std::string Parameters::text(const std::string &key) {
  const Declaration &entry = declaration(key);
  std::string value = store.get(entry);
  require(!value.empty(), "{} is required. Add 'set {} = ...' to subsection {}.", key, entry.name(),
          entry.section());
  meanings[key] = fold(value);
  return value;
}

Expression Parameters::expression(const std::string &key, const std::vector<std::string> &variables,
                                  const Constants &more) {
  const std::string formula = text(key);
  Constants known = more;
  known.insert(constants.begin(), constants.end());
  Expression result = blaming(key, [&] { return Expression(formula, variables, known); });
  if (result.is_constant() && !std::isfinite(result()))
    refuse(key, quote(formula) + " is not finite.");
  meanings[key] = result.fingerprint();
  return result;
}

double Parameters::number(const std::string &key, const Constants &more) {
  return expression(key, {}, more)();
}

int Parameters::integer(const std::string &key) {
  const double value = number(key);
  if (std::abs(value - std::round(value)) > 1e-12 * std::abs(value))
    refuse(key, fmt::format("Expected a whole number, not {:g}.", value));
  if (std::abs(value) > 2e9)
    refuse(key, fmt::format("{:g} is far beyond the limit.", value));
  return static_cast<int>(std::round(value));
}

std::optional<double> Parameters::number_or_automatic(const std::string &key,
                                                      const Constants &more) {
  const std::string word = fold(text(key));
  if (word == "automatic" || word == "auto")
    return std::nullopt;
  if (const std::string hint = suggestion(word, {"automatic"}); !hint.empty() && word.size() > 6)
    if (constants.count(text(key)) == 0)
      refuse(key, fmt::format("Expected a number, not {}.{}", quote(word), hint));
  return number(key, more);
}

std::vector<double> Parameters::numbers(const std::string &key) {
  std::vector<double> values;
  std::string meaning;
  const std::vector<std::string> items = split_list(text(key), ",;");
  if (items.size() > limits::list_items)
    refuse(key, fmt::format("The list has {} items; the limit is {}.", items.size(),
                            limits::list_items));
  for (const std::string &item : items) {
    values.push_back(blaming(key, [&] { return Expression(item, {}, constants)(); }));
    meaning += fmt::format("{} ", values.back());
  }
  meanings[key] = meaning;
  return values;
}

bool Parameters::flag(const std::string &key) {
  const bool value = choice(key, {"true", "false", "yes", "no", "on", "off"}, text(key)) % 2 == 0;
  meanings[key] = value ? "true" : "false";
  return value;
}

std::size_t Parameters::choice(const std::string &key, const std::vector<std::string> &names,
                               const std::string &word) {
  for (std::size_t i = 0; i < names.size(); ++i)
    if (as_choice(names[i]) == as_choice(word))
      return i;
  refuse(key,
         fmt::format("{} is not one of: {}.{}", quote(word), join(names), suggestion(word, names)));
}

Coefficient Parameters::function_of_x(const std::string &key) {
  const Expression formula = expression(key, {"x"});
  if (formula.is_constant())
    return formula();
  return [formula](double x) { return formula(x); };
}

TimeFunction Parameters::function_of_t(const std::string &key) {
  const Expression formula = expression(key, {"t"});
  if (formula.is_constant() && formula() == 0)
    return {};
  return [formula](double t) { return formula(t); };
}

SpaceTimeFunction Parameters::function_of_x_and_t(const std::string &key) {
  const Expression formula = expression(key, {"x", "t"});
  if (formula.is_constant() && formula() == 0)
    return {};
  return formula;
}

TextFile Parameters::file(const std::string &key) {
  const std::string name = text(key);
  const std::filesystem::path path = given.at(key).directory / name;
  TextFile contents = blaming(key, [&] { return read_text_file(path); });
  std::error_code error;
  const std::filesystem::path absolute = std::filesystem::canonical(path, error);
  store.set(declaration(key), (error ? path : absolute).string());
  boost::crc_32_type checksum;
  for (const std::string &line : contents.lines)
    checksum.process_bytes(line.c_str(), line.size() + 1);
  meanings[key] = fmt::format("a file with the checksum {:08x}", checksum.checksum());
  return contents;
}

void Parameters::refuse(const std::string &key, const std::string &reason) const {
  fail("{}{}: {}", is_set(key) ? given.at(key).origin + ": " : "", key, reason);
}

std::map<std::string, std::string> Parameters::origins() const {
  std::map<std::string, std::string> places;
  for (const auto &[key, assignment] : given)
    places[key] = assignment.origin;
  return places;
}

std::vector<std::string> Parameters::without_effect() const {
  std::vector<std::string> warnings;
  for (const auto &[key, assignment] : given)
    if (meanings.count(key) == 0 && fold(assignment.value) != fold(declaration(key).default_value))
      warnings.push_back(fmt::format("{} has no effect in this case.", key));
  return warnings;
}

std::string Parameters::as_file() const {
  std::string file;
  std::string section;
  for (const Declaration &entry : declarations) {
    if (meanings.count(entry.key) == 0)
      continue;
    if (entry.section() != section)
      file += fmt::format("{}\nsubsection {}\n", section.empty() ? "" : "end\n", entry.section());
    section = entry.section();
    file += fmt::format("{}set {} = {}\n", section.empty() ? "" : "  ", entry.name(),
                        escape_value(store.get(entry)));
  }
  return file + "end\n";
}

} // namespace ostrovsky::internal
