#include "cli/command.h"
#include "base/limits.h"
#include "base/require.h"
#include "base/text.h"
#include "formats/expression.h"

#include <cmath>

namespace ostrovsky::internal {
namespace {

double number_for(const std::string &option, const std::string &text) {
  double value = NAN;
  try {
    value = Expression(text, {}, {})();
  } catch (const InputError &) {
    // The message below suits an option better.
  }
  require(std::isfinite(value), "--{} needs a number, not {}.", option, quote(text));
  return value;
}

} // namespace

std::string Invocation::text(const std::string &option) const {
  return has(option) ? options.at(option).back() : "";
}

std::optional<double> Invocation::number(const std::string &option) const {
  if (!has(option))
    return std::nullopt;
  return number_for(option, text(option));
}

std::vector<int> Invocation::whole_numbers(const std::string &option) const {
  std::vector<int> numbers;
  for (const std::string &item : split_list(text(option))) {
    const double value = number_for(option, item);
    require(value == std::round(value) && value >= 1 && value < 2e9,
            "--{} needs whole numbers from 1 up, not {}.", option, quote(item));
    numbers.push_back(static_cast<int>(value));
  }
  require(!has(option) || (!numbers.empty() && numbers.size() <= limits::list_items),
          "--{} needs 1 to {} numbers.", option, limits::list_items);
  return numbers;
}

CaseSource Invocation::case_source() const {
  std::vector<Assignment> changes;
  if (has("set"))
    for (const std::string &change : options.at("set"))
      changes.push_back(parse_override(change));
  if (has("output")) {
    require(!text("output").empty(), "--output needs a directory.");
    changes.push_back({"Output/Directory", text("output"), "--output", {}});
  }
  std::unique_ptr<CaseSource> source;
  communicator.together([&] {
    source = std::make_unique<CaseSource>(CaseSource::of_file(files[0], changes, registry));
  });
  return *source;
}

Console Invocation::console() const {
  if (!communicator.is_root())
    return Console(Console::Level::silent);
  return Console(has("quiet") ? Console::Level::quiet : Console::Level::normal);
}

} // namespace ostrovsky::internal
