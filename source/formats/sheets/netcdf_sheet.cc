#include "formats/sheets/netcdf_sheet.h"

#include "base/limits.h"
#include "base/require.h"
#include "base/text.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace ostrovsky::internal {

namespace {

using Variable = NetcdfFile::Variable;
using Dimension = NetcdfFile::Dimension;
/// For each dimension, the index that each row has in it.
using Indices = std::map<std::string, std::vector<std::size_t>>;

std::vector<std::string> titles_of(const NetcdfFile &file, const Variable &variable) {
  return {variable.name, file.attribute(variable, "standard_name"),
          file.attribute(variable, "long_name")};
}

bool has(const Variable &variable, const Dimension &dimension) {
  return std::count(variable.dimensions.begin(), variable.dimensions.end(), dimension) > 0;
}

/// The largest variable that is known, and the dimension along which its level
/// changes.
std::pair<Variable, Dimension> find_samples(const NetcdfFile &file,
                                            const std::vector<Variable> &variables,
                                            const Vocabulary &vocabulary) {
  const auto is = [&](const Variable &variable, const auto &test) {
    const std::vector<std::string> titles = titles_of(file, variable);
    return variable.is_number && std::any_of(titles.begin(), titles.end(), test);
  };
  const auto rank = [&](const Variable &variable) {
    return std::tuple{variable.is_number && variable.size() > 1, is(variable, vocabulary.is_known),
                      variable.size(), variable.dimensions.size()};
  };
  const auto largest = std::max_element(variables.begin(), variables.end(),
                                        [&](auto &a, auto &b) { return rank(a) < rank(b); });
  require(largest != variables.end() && std::get<0>(rank(*largest)), "{} holds no profile.",
          file.name);
  Dimension vertical = largest->dimensions.back();
  for (const Dimension &dimension : largest->dimensions)
    vertical = vertical.size == 1 || (dimension.size > 1 && contains(fold(dimension.name), "level"))
                   ? dimension
                   : vertical;
  // A sounding has one dimension too, but it is the first.
  for (const Dimension &dimension : largest->dimensions)
    for (const Variable &variable : variables)
      if (variable.dimensions == std::vector{dimension} && dimension.size > 1 &&
          is(variable, vocabulary.is_level) &&
          (variable.name == dimension.name || dimension == largest->dimensions.back()))
        vertical = dimension;
  return {*largest, vertical};
}

/// With the vertical running fastest.
Indices rectangle(const Variable &samples, const Dimension &vertical) {
  std::vector<Dimension> order = samples.dimensions;
  std::stable_partition(order.begin(), order.end(),
                        [&](auto &dimension) { return !(dimension == vertical); });
  Indices indices;
  auto stride = static_cast<std::size_t>(samples.size());
  for (const Dimension &dimension : order) {
    stride /= dimension.size;
    std::vector<std::size_t> &index = indices[dimension.name];
    index.resize(static_cast<std::size_t>(samples.size()));
    for (std::size_t row = 0; row < index.size(); ++row)
      index[row] = row / stride % dimension.size;
  }
  return indices;
}

/// A ragged array counts the samples of each profile, or names the profile of each sample. Returns
/// the profile of each row.
std::vector<std::size_t> add_ragged(Indices &indices, const NetcdfFile &file,
                                    const std::vector<Variable> &variables,
                                    const Dimension &vertical) {
  for (const Variable &variable : variables) {
    if (variable.dimensions.size() != 1 || !variable.is_number || indices.size() != 1)
      continue;
    std::vector<std::size_t> profiles;
    std::string instance = file.attribute(variable, "instance_dimension");
    if (file.attribute(variable, "sample_dimension") == vertical.name) {
      instance = variable.dimensions[0].name;
      const std::vector<double> counts = file.numbers(variable);
      for (std::size_t i = 0; i < counts.size() && profiles.size() <= vertical.size; ++i)
        profiles.resize(
            profiles.size() +
                (counts[i] > 0 ? std::size_t(std::min(counts[i], 1.0 + double(vertical.size))) : 0),
            i);
    } else if (!instance.empty() && has(variable, vertical)) {
      for (const double index : file.numbers(variable))
        profiles.push_back(index >= 0 && index < 1e9 ? std::size_t(index) : std::string::npos);
      for (auto &[name, rows] : indices)
        std::stable_sort(rows.begin(), rows.end(),
                         [&](auto a, auto b) { return profiles[a] < profiles[b]; });
      std::sort(profiles.begin(), profiles.end());
    } else {
      continue;
    }
    require(profiles.size() == vertical.size && instance != vertical.name,
            "{}: The counts in {} do not add up to the {} samples.", file.name,
            quote(variable.name), vertical.size);
    return indices[instance] = profiles;
  }
  std::vector<std::size_t> profiles(indices.begin()->second.size());
  for (std::size_t row = 0; row < profiles.size(); ++row)
    profiles[row] = row / vertical.size;
  return profiles;
}

/// Flags that explain themselves become 1 for good and 4 for bad. Other values stay.
std::vector<double> as_common_flags(std::vector<double> values, const NetcdfFile &file,
                                    const Variable &variable) {
  const std::vector<double> codes = file.attribute_numbers(variable, "flag_values");
  const std::vector<std::string> meanings =
      split_list(fold(file.attribute(variable, "flag_meanings")), " ");
  if (codes.empty() || codes.size() != meanings.size())
    return values;
  for (double &value : values)
    if (const auto code = std::find(codes.begin(), codes.end(), value); code != codes.end()) {
      const std::string &meaning = meanings[code - codes.begin()];
      const auto says = [&](const char *word) { return contains(meaning, word); };
      value = says("bad") || says("fail") || says("suspect") || says("question") ||
                      says("reject") || says("missing")
                  ? 4
                  : 1;
    }
  return values;
}

/// A variable may name its flags, whatever they are called.
void name_flags(Sheet &sheet, const NetcdfFile &file, const std::vector<Variable> &variables) {
  for (const Variable &owner : variables)
    for (const std::string &name : split_list(file.attribute(owner, "ancillary_variables"), " ,"))
      for (const Variable &flags : variables)
        if (flags.name == name && flags.dimensions == owner.dimensions &&
            !file.attribute(flags, "flag_meanings").empty() && !contains(fold(name), "_qc"))
          for (Sheet::Column &column : sheet.columns)
            column.title = column.title == name ? owner.name + "_QC" : column.title;
}

/// Repeats the values along the dimensions that the variable lacks. Passes over one that has
/// others.
void add_variable(Sheet &sheet, const NetcdfFile &file, const Variable &variable,
                  const Indices &indices, const std::vector<Dimension> &twins) {
  std::vector<Dimension> dimensions = variable.dimensions;
  const bool has_strings =
      !variable.is_number && (!variable.is_character ||
                              (!dimensions.empty() && indices.count(dimensions.back().name) == 0));
  if (has_strings && variable.is_character)
    dimensions.pop_back();
  dimensions.erase(std::remove_if(dimensions.begin(), dimensions.end(),
                                  [](auto &dimension) { return dimension.size == 1; }),
                   dimensions.end());
  // Archives give the latitudes, or each quantity of a ragged array, a dimension of their own.
  if (dimensions.size() == 1 && indices.count(dimensions[0].name) == 0 && variable.is_number)
    for (const Dimension &twin : twins)
      if (twin.size == dimensions[0].size &&
          (starts_with(fold(dimensions[0].name), "l") || contains(dimensions[0].name, "_obs")))
        dimensions[0] = twin;
  if (variable.size() == 0 ||
      std::any_of(dimensions.begin(), dimensions.end(),
                  [&](auto &dimension) { return indices.count(dimension.name) == 0; }))
    return;
  const std::size_t rows = indices.begin()->second.size();
  require((sheet.columns.size() + 1) * rows <= limits::cast_values,
          "{} has more than {} values, the limit for a cast.", file.name, limits::cast_values);
  const std::vector<double> numbers = variable.is_number
                                          ? as_common_flags(file.numbers(variable), file, variable)
                                          : std::vector<double>();
  const std::vector<std::string> strings =
      has_strings ? file.strings(variable) : std::vector<std::string>();
  const std::string characters = variable.is_number || has_strings ? "" : file.characters(variable);

  std::vector<std::string> titles = titles_of(file, variable);
  if (file.attribute(variable, "cf_role") == "profile_id")
    titles.emplace_back("profile");
  Sheet::Column column{
      variable.name, file.attribute(variable, "units"), {titles.begin() + 1, titles.end()}, {}, {}};
  std::vector<const std::vector<std::size_t> *> index_in;
  index_in.reserve(dimensions.size());
  for (const Dimension &dimension : dimensions)
    index_in.push_back(&indices.at(dimension.name));
  for (std::size_t row = 0; row < rows; ++row) {
    std::size_t at = 0;
    for (std::size_t i = 0; i < dimensions.size(); ++i)
      at = at * dimensions[i].size + (*index_in[i])[row];
    if (at < numbers.size())
      column.append(numbers[at]);
    else if (at < characters.size() && is_digit(characters[at]))
      column.append(characters[at] - '0');
    else
      column.append(NAN, at < strings.size()      ? strings[at]
                         : at < characters.size() ? trim(characters.substr(at, 1))
                                                  : "");
  }
  sheet.columns.push_back(std::move(column));
}

} // namespace

Sheet read_netcdf_sheet(const NetcdfFile &file, const Vocabulary &vocabulary) {
  const std::vector<Variable> variables = file.variables();
  const auto [samples, vertical] = find_samples(file, variables, vocabulary);
  require(samples.size() * 8 <= limits::cast_values,
          "{}: {} has more than {} values, the limit for a cast.", file.name, quote(samples.name),
          limits::cast_values / 8);
  Indices indices = rectangle(samples, vertical);
  const std::vector<std::size_t> profiles = add_ragged(indices, file, variables, vertical);

  Sheet sheet{file.name, {}, {{0, file.global_attributes()}}, {}};
  for (std::size_t row = 1; row < profiles.size(); ++row)
    if (profiles[row] != profiles[row - 1])
      sheet.blocks.push_back({row, {}});
  for (const Variable &variable : variables)
    add_variable(sheet, file, variable, indices, samples.dimensions);
  name_flags(sheet, file, variables);
  return sheet;
}

} // namespace ostrovsky::internal
