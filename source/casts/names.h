#pragma once

#include "formats/sheets/sheet.h"

namespace ostrovsky::internal {

/// What a column holds. Those up to `conductivity` make the stratification.
enum class Role {
  depth,
  z,
  pressure,
  density,
  sigma,
  temperature,
  potential_temperature,
  salinity,
  conductivity,
  latitude,
  longitude,
  station,
  time,
  pump,
  flag
};

struct Meaning {
  Role role;
  int rank = 0;          ///< Of several columns for one role, the lowest is taken.
  bool doubtful = false; ///< The title has words that might make it something else.
};

/// The rank of a name such as t or s, which may well stand for something else.
constexpr int rank_of_a_letter = 4;

/// By the whole of a title: "Pressure Temperature" is neither.
std::optional<Meaning> meaning_of(const std::string &title);
std::optional<Meaning> meaning_of(const Sheet::Column &column);

bool is_level(Role role);
std::string name_of(Role role);
/// All of a column's titles and its unit, folded.
std::string all_text_of(const Sheet::Column &column);

/// For the readers.
Vocabulary cast_vocabulary();

} // namespace ostrovsky::internal
