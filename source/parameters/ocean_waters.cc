#include "base/interpolant.h"
#include "base/limits.h"
#include "base/require.h"
#include "base/statistics.h"
#include "base/text.h"
#include "casts/grid_water.h"
#include "casts/names.h"
#include "formats/grids/field.h"
#include "model/properties.h"
#include "parameters/ocean_inputs.h"

#include <algorithm>

namespace ostrovsky::internal {

namespace {

const std::string cast_key = "Ocean/Cast file";
const std::string section_key = "Ocean/Section file";

CastOptions read_options(Parameters &parameters) {
  return {
      parameters.text_or_empty("Ocean/Cast columns"), parameters.text_or_empty("Ocean/Station"),
      parameters.text_or_empty("Ocean/Time index"),   parameters.number_if_set("Ocean/Latitude"),
      parameters.number_if_set("Ocean/Salinity"),     parameters.number_if_set("Ocean/Cast top")};
}

void add_cast(Waters &waters, double x, Sheet sheet, const CastOptions &options, Remarks &remarks) {
  waters.casts.push_back(interpret_cast(std::move(sheet), options, remarks));
  waters.stations.push_back({x, Stratification(waters.casts.back().kept(), remarks)});
}

Waters read_grid(const NetcdfFile &file, Reading &reading) {
  Parameters &parameters = reading.parameters;
  const Track &track = track_for(cast_key, reading);
  const Domain &domain = reading.result.problem.domain;
  const std::string salinity_key = "Ocean/Salinity file";
  const GridWater grid(file,
                       parameters.is_set(salinity_key)
                           ? std::optional(parameters.input(salinity_key))
                           : std::nullopt,
                       read_options(parameters), reading.result.remarks);
  const std::vector<double> x =
      stations_between(domain.left, domain.right, grid.cell_size(track.places[0]));
  std::vector<Place> places(x.size());
  std::transform(x.begin(), x.end(), places.begin(), [&](double at) { return track.place_at(at); });
  Waters waters{{}, {}, cast_key};
  Remarks repairs;
  for (const GridCast &found : grid.casts_at(places)) {
    waters.stations.push_back({x[waters.stations.size()], Stratification(found.cast, repairs)});
    waters.own_bottoms.push_back(found.own_bottom);
  }
  if (!repairs.warnings.empty()) // They are alike at all places.
    reading.result.remarks.warnings.push_back(repairs.warnings[0]);
  if (parameters.is_set(salinity_key))
    parameters.note_contents(salinity_key, waters.stations[0].column.densities);
  return waters;
}

Waters read_section(Reading &reading) {
  Parameters &parameters = reading.parameters;
  Remarks &remarks = reading.result.remarks;
  const Input input = parameters.input(section_key);
  const Table table = Table::of_text(input.text(), [](const std::string &title) {
    return is_one_of(Table::Column(title).name, {"file", "cast", "cast file"});
  });
  const auto x_column = table.find(position_names);
  const auto file_column = table.find({"file", "cast file", "cast"});
  const auto station_column = table.find({"station"});
  require(x_column && file_column && table.size() > 0,
          "{} needs a header with x and file, and a row for each cast.", input.name);
  require(table.size() <= limits::list_items, "{} has {} casts; the limit is {}.", input.name,
          table.size(), limits::list_items);
  std::vector<double> x = read_column(table, *x_column);
  convert_column(x, table, *x_column, "m", remarks);
  std::map<double, std::size_t> rows;
  for (std::size_t row = 0; row < table.size(); ++row) {
    require(std::isfinite(x[row]) && !table.text(row, *file_column).empty(),
            "{}: The row needs an x and a file.", table.place(row));
    require(rows.emplace(x[row], row).second, "{}: There is a cast at x = {:g} already.",
            table.place(row), x[row]);
  }
  Waters waters{{}, {}, section_key};
  CastOptions options = read_options(parameters);
  const std::string usual_station = options.station;
  for (const auto &[at, row] : rows) {
    const Input cast(input.path.parent_path() / table.text(row, *file_column));
    options.station = station_column && !table.text(row, *station_column).empty()
                          ? table.text(row, *station_column)
                          : usual_station;
    add_cast(waters, at, read_sheet(cast.name, cast.bytes(), cast_vocabulary()), options, remarks);
  }
  const Domain &domain = reading.result.problem.domain;
  const double first = rows.begin()->first;
  const double last = rows.rbegin()->first;
  const double covered = std::min(last, domain.right) - std::max(first, domain.left);
  if (covered < domain.length() && rows.size() > 1)
    (covered < 0.05 * domain.length() ? remarks.warnings : remarks.notes)
        .push_back(fmt::format("{} has casts from x = {:g} to {:g} m, in a domain from {:g} to "
                               "{:g} m. Beyond them the water stays the same.",
                               input.name, first, last, domain.left, domain.right));
  return waters;
}

/// The relative change of c if the last gradient of the column went on to the bed.
double doubt_below(const Stratification &column, double depth, int mode) {
  Stratification mixed = column;
  mixed.depths.push_back(depth);
  mixed.densities.push_back(column.densities.back());
  Stratification layered = mixed;
  const double above = 0.8 * column.bottom();
  // The gradient itself fades with depth, about as 1/depth².
  layered.densities.back() += (column.densities.back() - column.density_at(above)) /
                              (1 / above - 1 / column.bottom()) * (1 / column.bottom() - 1 / depth);
  return solve_vertical_mode(layered, depth, mode).speed /
             solve_vertical_mode(mixed, depth, mode).speed -
         1;
}

} // namespace

const Track &track_for(const std::string &key, const Reading &reading) {
  if (!reading.result.output.track)
    Parameters::refuse(key, "This is a grid. Say where the transect lies in it, as Ocean/Track = "
                            "57.2, 25.12; 56.48, 25.52.");
  return *reading.result.output.track;
}

Waters read_waters(Reading &reading) {
  Parameters &parameters = reading.parameters;
  const bool is_section = parameters.is_set(section_key);
  if (is_section && parameters.is_set(cast_key))
    Parameters::refuse(section_key, "Cast file is given too. Remove one.");
  Waters waters = Parameters::blaming(is_section ? section_key : cast_key, [&] {
    if (is_section)
      return read_section(reading);
    if (const auto file = parameters.input(cast_key).netcdf(); file && is_grid(*file))
      return read_grid(*file, reading);
    Waters one{{}, {}, cast_key};
    add_cast(one, 0, parameters.sheet(cast_key, cast_vocabulary()), read_options(parameters),
             reading.result.remarks);
    reading.cast = one.casts[0].kept();
    return one;
  });
  if (reading.cast)
    return waters;
  std::vector<double> numbers;
  for (Transect::Station &station : waters.stations) {
    numbers.push_back(station.x);
    for (const std::vector<double> *part : {&station.column.depths, &station.column.densities})
      numbers.insert(numbers.end(), part->begin(), part->end());
  }
  parameters.note_contents(waters.key, numbers);
  return waters;
}

void reach_the_bed(const Waters &waters, Transect &transect, Reading &reading) {
  const double deepest = range_of(transect.depth, reading.result.problem.domain, "Ocean/Depth").max;
  Remarks &remarks = reading.result.remarks;
  std::size_t dry = 0;
  double widest_gap = 0;
  double doubt = 0;
  const Transect::Station *doubtful = nullptr;
  for (std::size_t i = 0; i < transect.stations.size(); ++i) {
    const Transect::Station &station = transect.stations[i];
    const double depth = transect.depth(station.x);
    dry += depth > waters.own_bottoms[i] ? 1 : 0;
    widest_gap = std::max(widest_gap, depth - waters.own_bottoms[i]);
    if (depth <= 1.01 * station.column.bottom())
      continue;
    if (const double here = doubt_below(station.column, depth, transect.mode); here > doubt) {
      doubt = here;
      doubtful = &station;
    }
  }
  if (dry > 0)
    remarks.notes.push_back(fmt::format(
        "The sea bed is below the grid's last wet level at {} of {} places, by up to {:.0f} m. The "
        "water there is layered as at the nearest deeper nodes, or else mixed.",
        dry, transect.stations.size(), widest_gap));
  constexpr double notable_speed = 0.02;
  if (doubt > notable_speed)
    remarks.warnings.push_back(fmt::format(
        "At x = {:.0f} m the grid's water ends at {:.4g} m, and the sea bed is at {:.4g} m. Took "
        "the rest as mixed; if it is not, c is about {:.0f} % higher. Fetch deeper levels, or a "
        "wider region.",
        doubtful->x, doubtful->column.bottom(), transect.depth(doubtful->x), 100 * doubt));
  for (Transect::Station &station : transect.stations)
    if (Stratification &column = station.column; column.bottom() < deepest) {
      column.depths.push_back(1.01 * deepest);
      column.densities.push_back(column.densities.back());
      column.unsorted.push_back(column.densities.back());
    }
}

} // namespace ostrovsky::internal
