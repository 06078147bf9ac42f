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
  std::optional<CaseSource> source;
  communicator.together([&] {
    source.emplace(files[0], has("set") ? options.at("set") : std::vector<std::string>(), registry);
  });
  if (has("output")) {
    require(!text("output").empty(), "--output needs a directory.");
    source->assignments.push_back({"Output/Directory", text("output"), "--output", {}});
  }
  return *source;
}

Case Invocation::read_case(const CaseSource &source, const std::vector<Assignment> &more) const {
  Case run;
  communicator.together([&] { run = source.read(more); });
  return run;
}

Console Invocation::console() const {
  if (!communicator.is_root())
    return Console(Console::Level::silent);
  return Console(has("quiet") ? Console::Level::quiet : Console::Level::normal);
}

} // namespace ostrovsky::internal
