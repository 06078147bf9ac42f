#include "parameters/sweep_table.h"
#include "base/limits.h"
#include "base/require.h"
#include "base/text.h"
#include "formats/table.h"

#include <algorithm>

namespace ostrovsky::internal {
namespace {

/// "0,5" in a table that is not delimited by commas.
std::string with_decimal_point(std::string value) {
  const std::size_t comma = value.find(',');
  if (comma > 0 && comma != std::string::npos && comma == value.rfind(',') &&
      is_digit(value[comma - 1]) && is_digit(value[comma + 1]) &&
      plain(value).find_first_not_of("+-0123456789,eEdD") == std::string::npos)
    value[comma] = '.';
  return value;
}

} // namespace

SweepTable::SweepTable(const TextFile &file, const std::filesystem::path &directory,
                       const Declarations &declarations) {
  const Table table = Table::of_text(file, [&](const std::string &title) {
    return find_declaration(declarations, title) != nullptr ||
           (contains(title, "/") &&
            std::any_of(declarations.begin(), declarations.end(), [&](const Declaration &entry) {
              return fold(title.substr(0, title.find('/'))) == fold(entry.section()) ||
                     fold(title.substr(title.find('/') + 1)) == fold(entry.name());
            }));
  });
  require(table.width() > 0, "{} needs a header with parameters, such as Equation/gamma.",
          file.name);
  require(table.size() > 0, "{} has no case below its header.", file.name);
  require(table.size() <= limits::sweep_rows, "{} has {} cases; the limit is {}.", file.name,
          table.size(), limits::sweep_rows);

  std::vector<std::string> keys;
  for (const Table::Column &column : table.header) {
    const Declaration *entry = find_declaration(declarations, column.title);
    if (entry == nullptr)
      fail("{}: {}", file.name, unknown_key_message(declarations, column.title));
    require(std::count(keys.begin(), keys.end(), entry->key) == 0, "{} has two columns for {}.",
            file.name, entry->key);
    require(entry->key != "Output/Directory",
            "{}: Output/Directory cannot vary. The cases go to case_0001, case_0002 and so on.",
            file.name);
    keys.push_back(entry->key);
    titles.push_back(column.title);
  }
  for (std::size_t index = 0; index < table.size(); ++index) {
    Row &row = rows.emplace_back();
    for (std::size_t column = 0; column < keys.size(); ++column) {
      const std::string &value = row.cells.emplace_back(table.text(index, column));
      const bool is_number = table.delimiter != ',' && keys[column] != "Output/Probes";
      if (!value.empty())
        row.assignments.push_back({keys[column], is_number ? with_decimal_point(value) : value,
                                   table.place(index), directory});
    }
  }
}

} // namespace ostrovsky::internal
