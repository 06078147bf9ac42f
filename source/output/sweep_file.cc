#include "output/sweep_file.h"
#include "base/text.h"
#include "formats/table_cell.h"
#include "output/summary.h"

#include <map>

namespace ostrovsky::internal {
namespace {

/// A spreadsheet would run such a cell, unless it is a plain number.
bool looks_like_formula(const std::string &cell) {
  return cell.find_first_of("=+-@\t\r") == 0 && !parse_number(cell);
}

std::string as_line(std::vector<std::string> cells) {
  for (std::string &cell : cells) {
    if (looks_like_formula(cell))
      cell.insert(0, "'");
    if (cell.find_first_of(",\"\r\n") == std::string::npos)
      continue;
    std::string quoted;
    for (const char c : cell)
      quoted.append(c == '"' ? 2 : 1, c);
    cell = '"' + quoted + '"';
  }
  return join(cells, ",") + "\n";
}

} // namespace

std::string as_csv(const std::vector<std::string> &titles,
                   const std::vector<SweepResult> &results) {
  const auto fields = flattened(as_json(Summary(), Problem(), OutputSettings()));
  std::vector<std::string> cells = titles;
  for (const auto &field : fields)
    cells.push_back(field.first);
  cells.emplace_back("directory");
  std::string text = as_line(cells);
  for (const SweepResult &result : results) {
    const auto found = flattened(result.summary);
    std::map<std::string, std::string> values(found.begin(), found.end());
    values.emplace("status", "interrupted");
    if (!result.error.empty()) {
      values["status"] = "failed";
      values["error"] = result.error;
    }
    cells = result.input;
    for (const auto &field : fields)
      cells.push_back(values[field.first]);
    cells.push_back(result.directory);
    text += as_line(cells);
  }
  return text;
}

} // namespace ostrovsky::internal
