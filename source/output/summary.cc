#include "output/summary.h"
#include "base/text.h"
#include "model/properties.h"
#include <ostrovsky/program.h>

#include <nlohmann/json.hpp>

namespace ostrovsky::internal {
namespace {

using Json = nlohmann::ordered_json;

Json integrals(const Diagnostics &of) {
  return {{"mass", of.mass}, {"energy", of.energy}, {"hamiltonian", of.hamiltonian}};
}

Json probes_of(const Summary &summary, const OutputSettings &output) {
  Json list = Json::array();
  for (std::size_t i = 0; i < summary.probes.size(); ++i) {
    const ProbeExtremes &probe = summary.probes[i];
    list.push_back({{"x", output.probes[i]},
                    {"min", probe.min},
                    {"time_of_min", probe.time_of_min},
                    {"max", probe.max},
                    {"time_of_max", probe.time_of_max}});
    if (!output.probe_lines.empty())
      list.back()["y"] = output.probe_lines[i];
    if (summary.currents && i < summary.currents->probes.size()) {
      list.back()["max_surface_current"] = summary.currents->probes[i].surface;
      list.back()["max_bed_current"] = summary.currents->probes[i].bed;
      list.back()["max_vertical_velocity"] = summary.currents->probes[i].vertical;
    }
    if (summary.verified)
      list.back()["verified_error"] = summary.verified->at_probes[i];
  }
  return list;
}

std::string dumped(const Json &json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

std::string as_cell(const Json &value) {
  if (value.is_null())
    return "";
  if (value.is_string())
    return value.get<std::string>();
  if (!value.is_array())
    return dumped(value, -1);
  std::vector<std::string> items;
  for (const Json &item : value)
    items.push_back(item.is_string() ? item.get<std::string>() : dumped(item, -1));
  return join(items, " | ");
}

} // namespace

std::string as_json(const Summary &summary, const Problem &problem, const OutputSettings &output) {
  Json json{{"status", summary.status},
            {"time", summary.time},
            {"steps", summary.steps},
            {"cells", summary.cells},
            {"degree", problem.domain.degree},
            {"l2_error", summary.l2_error ? Json(*summary.l2_error) : Json()},
            {"initial", integrals(summary.initial)},
            {"final", integrals(summary.final)},
            {"warnings", summary.warnings},
            {"solve_seconds", summary.statistics.solve_seconds},
            {"total_seconds", summary.total_seconds},
            {"version", version()},
            {"format_version", results_format_version},
            {"case", output.case_name},
            {"error", summary.error.empty() ? Json() : Json(summary.error)},
            {"invariants", invariants(problem)},
            {"si_units", static_cast<bool>(output.ocean)},
            {"periodic", problem.domain.periodic()},
            {"sweeps", summary.statistics.sweeps},
            {"rejected_steps", summary.statistics.rejected_steps},
            {"verified_error", summary.verified ? Json(summary.verified->at_end) : Json()},
            {"probes", probes_of(summary, output)},
            {"mean_cells", summary.statistics.mean_cells},
            {"meshes", summary.statistics.meshes},
            {"max_surface_current", summary.currents ? Json(summary.currents->surface) : Json()},
            {"max_bed_current", summary.currents ? Json(summary.currents->bed) : Json()}};
  if (problem.transverse.exists()) {
    json["lines"] = problem.transverse.points;
    json["width"] = problem.transverse.width;
    json["walls"] = problem.transverse.boundary == Sides::walls;
  }
  return dumped(json, 2) + "\n";
}

std::vector<std::pair<std::string, std::string>> flattened(const std::string &json) {
  std::vector<std::pair<std::string, std::string>> cells;
  const Json fields = Json::parse(json, nullptr, false);
  if (!fields.is_object())
    return cells;
  for (const auto &field : fields.items()) {
    if (!field.value().is_object())
      cells.emplace_back(field.key(), as_cell(field.value()));
    else
      for (const auto &inner : field.value().items())
        cells.emplace_back(field.key() + "_" + inner.key(), as_cell(inner.value()));
  }
  return cells;
}

} // namespace ostrovsky::internal
