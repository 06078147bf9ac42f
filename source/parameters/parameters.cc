#include "parameters/parameters.h"

#include "base/limits.h"
#include "base/text.h"
#include "formats/input_file.h"
#include "formats/netcdf_file.h"

#include <boost/crc.hpp>

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {
namespace {

/// Their points lie closer than those at which a simulation surveys its data.
constexpr int table_panels = 1024, most_table_panels = 1 << 18;

std::string as_choice(std::string word) {
  std::replace_if(
      word.begin(), word.end(), [](char c) { return c == '_' || c == '-'; }, ' ');
  return fold(word);
}

} // namespace

Parameters::Parameters(ParameterStore &store, const std::vector<Assignment> &assignments)
    : store(store), declarations(store.declarations()) {
  for (const Assignment &assignment : assignments) {
    const Declaration *entry = find_declaration(declarations, assignment.key);
    if (entry == nullptr)
      fail("{}: {}", assignment.origin, unknown_key_message(declarations, assignment.key));
    given[entry->key] = assignment;
    if (assignment.value.empty() && !assignment.is_in_memory())
      given.erase(entry->key);
  }
  for (const Declaration &entry : declarations)
    if (find_declaration(store.own(), entry.key) == nullptr)
      store.set(entry, is_set(entry.key) ? given.at(entry.key).value : entry.default_value);
}

void Parameters::set_own(const Declaration &entry, const std::string &value) {
  try {
    store.set(entry, value);
  } catch (const InputError &mismatch) {
    // As for the built-in parameters, a choice may have any letter case and a number be a formula.
    for (const bool as_number : {false, true})
      try {
        return store.set(entry, as_number ? fmt::format("{}", Expression(value, {}, constants)())
                                          : fold(value));
      } catch (const InputError &) {
        // The first error is about what the user typed.
      }
    refuse(entry.key, mismatch.what());
  }
}

Registry Parameters::read_own() {
  for (const Declaration &entry : store.own()) {
    if (is_set(entry.key) || store.is_mandatory(entry))
      require_text(entry, is_set(entry.key) ? given.at(entry.key).value : "");
    set_own(entry, is_set(entry.key) ? given.at(entry.key).value : entry.default_value);
    meanings[entry.key] = store.get(entry);
  }
  return store.parsed();
}

void Parameters::read_constants() {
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

void Parameters::require_text(const Declaration &entry, const std::string &value) const {
  if (is_in_memory(entry.key))
    refuse(entry.key,
           fmt::format("It cannot be a {}.", given.at(entry.key).contents ? "table" : "function"));
  if (starts_with(value, "<a ") && contains(value, " in memory>"))
    refuse(entry.key, fmt::format("The run that wrote this had {}. Give it again.",
                                  value.substr(1, value.size() - 2)));
  require_for(entry.key, !value.empty(), "{} is required. Add 'set {} = ...' to subsection {}.",
              entry.key, entry.name(), entry.section());
}

std::string Parameters::text(const std::string &key) {
  const Declaration &entry = declaration(key);
  std::string value = store.get(entry);
  require_text(entry, value);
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
  if (!result.is_constant())
    formulas.insert_or_assign(key, result);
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

std::optional<GivenFunction>
Parameters::function_in_memory(const std::string &key, const std::vector<std::string> &variables) {
  if (!is_set(key) || !given.at(key).function)
    return std::nullopt;
  meanings[key] = "a function";
  return given.at(key).function(variables);
}

Coefficient Parameters::function_of_x(const std::string &key) {
  if (const auto found = function_in_memory(key, {"x"}))
    return tabulated(found->function, space.left, space.right,
                     std::clamp(space.cells, table_panels, most_table_panels));
  const Expression formula = expression(key, {"x"});
  if (formula.is_constant())
    return formula();
  return [formula](double x) { return formula(x); };
}

TimeFunction Parameters::function_of_t(const std::string &key) {
  if (const auto found = function_in_memory(key, {"t"}))
    return tabulated(found->function, 0, end_time, table_panels);
  const Expression formula = expression(key, {"t"});
  if (formula.is_constant() && formula() == 0)
    return {};
  return [formula](double t) { return formula(t); };
}

std::pair<SpaceTimeFunction, bool> Parameters::function_of_x_and_depth(const std::string &key) {
  if (const auto found = function_in_memory(key, {"x", "depth"}))
    return {found->function, found->used_variables.count("x") > 0};
  const Expression formula = expression(key, {"x", "depth"});
  return {formula, formula.uses("x")};
}

SpaceTimeFunction Parameters::function_of_x_and_t(const std::string &key) {
  if (const auto found = function_in_memory(key, {"x", "t"}))
    return found->function;
  const Expression formula = expression(key, {"x", "t"});
  if (formula.is_constant() && formula() == 0)
    return {};
  return formula;
}

void Parameters::allow_y() {
  if (constants.count("y") > 0)
    refuse("Constants", "In two dimensions y is the coordinate. Give the constant another name.");
  has_y = true;
}

Input Parameters::input(const std::string &key) {
  if (is_set(key) && given.at(key).contents) {
    meanings[key] = "a table";
    return {"the given data", given.at(key).contents};
  }
  text(key); // Demands one.
  const std::filesystem::path path = given.at(key).directory / given.at(key).value;
  std::error_code error;
  const std::filesystem::path absolute = std::filesystem::canonical(path, error);
  store.set(declaration(key), (error ? path : absolute).string());
  return Input(path);
}

void Parameters::note_contents(const std::string &key, const std::vector<double> &numbers) {
  boost::crc_32_type checksum;
  checksum.process_bytes(numbers.data(), numbers.size() * sizeof(double));
  meanings[key] = fmt::format("numbers with the checksum {:08x}", checksum.checksum());
}

void Parameters::note_contents(const std::string &key, const TextFile &contents) {
  boost::crc_32_type checksum;
  for (const std::string &line : contents.lines)
    checksum.process_bytes(line.c_str(), line.size() + 1);
  meanings[key] = fmt::format("a file with the checksum {:08x}", checksum.checksum());
}

Table Parameters::table(const std::string &key) {
  const Input file = input(key);
  const TextFile contents = blaming(key, [&] { return file.text(); });
  note_contents(key, contents);
  return blaming(key, [&] { return Table::of_numbers(contents); });
}

Sheet Parameters::sheet(const std::string &key, const Vocabulary &vocabulary) {
  const Input file = input(key);
  return blaming(key, [&] {
    std::string bytes = file.bytes();
    if (starts_like_netcdf(bytes)) {
      boost::crc_32_type checksum;
      checksum.process_bytes(bytes.data(), bytes.size());
      meanings[key] = fmt::format("a file with the checksum {:08x}", checksum.checksum());
      return read_sheet(file.name, std::move(bytes), vocabulary);
    }
    const TextFile contents(file.name, std::move(bytes));
    note_contents(key, contents);
    return read_sheet(contents, vocabulary);
  });
}

void Parameters::refuse(const std::string &key, const std::string &reason) {
  fail_for(key, "{}: {}", key, reason);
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
  std::vector<std::string> open;
  const auto add_line = [&](const std::string &text) {
    file += std::string(2 * open.size(), ' ') + text + "\n";
  };
  const auto move_to = [&](const std::vector<std::string> &subsections) {
    while (open.size() > subsections.size() ||
           !std::equal(open.begin(), open.end(), subsections.begin())) {
      open.pop_back();
      add_line("end");
    }
    while (open.size() < subsections.size()) {
      add_line((open.empty() ? "\nsubsection " : "subsection ") + subsections[open.size()]);
      open.push_back(subsections[open.size()]);
    }
  };
  for (const Declaration &entry : declarations) {
    if (meanings.count(entry.key) == 0 || (omitted.count(entry.key) > 0 && !is_set(entry.key)))
      continue;
    move_to(split_list(entry.section(), "/"));
    // What was in memory cannot be written. Its description makes the file an error, not another
    // case.
    add_line(fmt::format(
        "set {} = {}", entry.name(),
        is_in_memory(entry.key)
            ? (given.at(entry.key).contents ? "<a table in memory>" : "<a function in memory>")
            : escape_value(store.get(entry))));
  }
  move_to({});
  return file;
}

} // namespace ostrovsky::internal
