#include "output/cast_report.h"

#include "base/require.h"
#include "base/text.h"
#include "ocean/seawater.h"
#include "output/plotter.h"

#include <fcntl.h>
#include <nlohmann/json.hpp>

#include <map>

namespace ostrovsky::internal {

namespace {

/// Of each verdict; more could not be seen.
constexpr std::size_t most_drawn = 5000;

nlohmann::json samples_of(const RawCast &cast) {
  std::map<Verdict, std::vector<std::size_t>> rows;
  for (std::size_t row = 0; row < cast.verdicts.size(); ++row)
    rows[cast.verdicts[row]].push_back(row);
  nlohmann::json groups = nlohmann::json::array();
  for (const auto &[verdict, members] : rows) {
    nlohmann::json group{{"verdict", describe(verdict)}, {"count", members.size()}};
    for (std::size_t i = 0; i < members.size(); i += 1 + members.size() / most_drawn) {
      const Cast::Sample &sample = cast.all.samples[members[i]];
      group["depth"].push_back(
          cast.all.levels_are_pressures
              ? seawater::depth_at(sample.level, cast.all.latitude.value_or(45))
              : sample.level);
      if (cast.all.has_density) {
        group["density"].push_back(sample.density);
      } else {
        group["temperature"].push_back(sample.temperature);
        group["salinity"].push_back(sample.salinity);
      }
    }
    groups.push_back(std::move(group));
  }
  return groups;
}

} // namespace

void write_profile(const Path &path, const ModeProfile &profile) {
  std::string text = "depth,density,n2,phi\n";
  for (std::size_t i = 0; i < profile.depth.size(); ++i)
    text += fmt::format("{:.10g},{:.12g},{:.8g},{:.8g}\n", profile.depth[i], profile.density[i],
                        profile.n2[i], profile.phi[i]);
  Descriptor(path, O_WRONLY | O_CREAT | O_TRUNC).write_at(0, text);
}

std::string cast_as_json(const RawCast &cast, const ModeProfile &profile, int mode) {
  const nlohmann::json report{{"name", printable(cast.all.name)},
                              {"mode", mode},
                              {"samples", samples_of(cast)},
                              {"depth", profile.depth},
                              {"density", profile.density},
                              {"n2", profile.n2},
                              {"phi", profile.phi}};
  return report.dump();
}

void plot_cast(const Path &path, const RawCast &cast, const ModeProfile &profile, int mode) {
  if (const auto reason = run_plotter({"--cast", std::filesystem::absolute(path)},
                                      cast_as_json(cast, profile, mode)))
    fail<OutputError>("Cannot draw {}. {}", printable(path.string()), printable(*reason));
}

} // namespace ostrovsky::internal
