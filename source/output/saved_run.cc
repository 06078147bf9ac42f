#include "output/saved_run.h"
#include "base/require.h"
#include "base/text.h"

#include <boost/crc.hpp>
#include <boost/endian/conversion.hpp>
#include <nlohmann/json.hpp>

namespace ostrovsky::internal {
namespace {

using Json = nlohmann::json;
constexpr auto little = boost::endian::order::little;

const std::string signature = "ostrovsky checkpoint ";
const std::string format_version = "1";
constexpr std::size_t checksum_length = 8;

std::string checksum(std::string_view bytes) {
  boost::crc_32_type crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return fmt::format("{:08x}", crc.checksum());
}

Json packed(const std::vector<double> &values) {
  std::vector<std::uint8_t> bytes(8 * values.size());
  for (std::size_t i = 0; i < values.size(); ++i)
    boost::endian::endian_store<double, 8, little>(&bytes[8 * i], values[i]);
  return Json::binary(std::move(bytes));
}

std::vector<double> unpacked(const Json &json) {
  const std::vector<std::uint8_t> &bytes = json.get_binary();
  std::vector<double> values(bytes.size() / 8);
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] = boost::endian::endian_load<double, 8, little>(&bytes[8 * i]);
  return values;
}

SavedRun from_json(const Json &json) {
  SavedRun run;
  for (const auto &array : json.at("arrays").items())
    run.simulation.arrays[array.key()] = unpacked(array.value());
  json.at("warnings").get_to(run.simulation.warnings);
  json.at("snapshots").get_to(run.marks.snapshots);
  json.at("file sizes").get_to(run.marks.sizes);
  json.at("fingerprints").get_to(run.fingerprints);
  json.at("initial mass").get_to(run.initial.mass);
  json.at("initial energy").get_to(run.initial.energy);
  json.at("initial hamiltonian").get_to(run.initial.hamiltonian);
  json.at("total seconds").get_to(run.total_seconds);
  run.marks.points = json.value("points", 0);
  if (json.contains("probe extremes"))
    for (const Json &probe : json.at("probe extremes"))
      run.marks.probes.push_back({probe.at(0), probe.at(1), probe.at(2), probe.at(3)});
  run.marks.mooring_rows = json.value("mooring rows", std::uint64_t{0});
  if (json.contains("currents")) {
    const Json &along = json.at("currents");
    run.marks.currents = {along.at(0), along.at(1), along.at(2), along.at(3), {}};
    for (const Json &probe : json.at("probe currents"))
      run.marks.currents.probes.push_back({probe.at(0), probe.at(1), probe.at(2)});
  }
  return run;
}

} // namespace

std::string encode(const SavedRun &run) {
  Json json{
      {"warnings", run.simulation.warnings},  {"snapshots", run.marks.snapshots},
      {"points", run.marks.points},           {"file sizes", run.marks.sizes},
      {"fingerprints", run.fingerprints},     {"initial mass", run.initial.mass},
      {"initial energy", run.initial.energy}, {"initial hamiltonian", run.initial.hamiltonian},
      {"total seconds", run.total_seconds}};
  for (const auto &[name, values] : run.simulation.arrays)
    json["arrays"][name] = packed(values);
  for (const ProbeExtremes &probe : run.marks.probes)
    json["probe extremes"].push_back({probe.min, probe.time_of_min, probe.max, probe.time_of_max});
  const CurrentExtremes &currents = run.marks.currents;
  json["mooring rows"] = run.marks.mooring_rows;
  json["currents"] = {currents.surface, currents.surface_x, currents.bed, currents.bed_x};
  json["probe currents"] = Json::array();
  for (const CurrentExtremes::AtProbe &probe : currents.probes)
    json["probe currents"].push_back({probe.surface, probe.bed, probe.vertical});
  std::string bytes = signature + format_version + "\n";
  Json::to_cbor(json, bytes);
  bytes += checksum(bytes);
  return bytes;
}

std::optional<SavedRun> decode(const std::string &bytes) {
  if (!starts_with(bytes, signature) || bytes.size() < signature.size() + checksum_length)
    return std::nullopt;
  const std::string_view body(bytes.data(), bytes.size() - checksum_length);
  const std::size_t line_end = body.find('\n');
  if (checksum(body) != bytes.substr(body.size()) || line_end == std::string::npos)
    return std::nullopt;
  const std::string_view found = body.substr(signature.size(), line_end - signature.size());
  require(found == format_version,
          "The checkpoint has format {}, but this ostrovsky reads format {}. Use a newer one.",
          quote(found), format_version);
  try {
    return from_json(Json::from_cbor(body.substr(line_end + 1)));
  } catch (const Json::exception &) {
    return std::nullopt;
  }
}

} // namespace ostrovsky::internal
