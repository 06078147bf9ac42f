#include "parsers.h"

#include "base/text.h"
#include "formats/cast_file.h"
#include "formats/curve.h"
#include "formats/expression.h"
#include "formats/parameter_file.h"
#include "formats/snapshot_file.h"
#include <ostrovsky/error.h>

#include <algorithm>

namespace ostrovsky::fuzz {
namespace {

using namespace internal;

void parameters(const std::string &bytes) {
  TextFile file("fuzz.prm", bytes);
  for (std::string &line : file.lines) // So that no `include` reaches a real file.
    std::replace(line.begin(), line.end(), '/', '|');
  for (const Assignment &assignment : parse_parameter_file(file, "no such directory")) {
    suggestion(assignment.key, {"Domain/Cells"});
    parse_override(assignment.key + "=" + escape_value(assignment.value));
  }
}

void expression(const std::string &bytes) {
  const std::size_t line_end = std::min(bytes.find('\n'), bytes.size());
  const Expression formula(bytes.substr(0, line_end), {"x", "t"},
                           parse_constants(bytes.substr(line_end)));
  formula(0.5, 2);
  formula.fingerprint();
  for (const auto &part : formula.parts())
    part.first(0.5, 2);
}

void table(const std::string &bytes) {
  const TextFile file("fuzz.csv", bytes);
  Table::of_text(file, [](const std::string &title) { return contains(title, "/"); });
  const Table numbers = Table::of_numbers(file);
  last_snapshot(numbers);
  const Curve curve = read_curve(numbers, choose_columns(numbers, time_names, wave_names), true);
  Remarks remarks;
  over_run(curve, 1, remarks)(0.5);
  over_domain(curve, {0, 2}, remarks)(0.5);
}

void cast(const std::string &bytes) {
  Remarks remarks;
  Stratification(read_cast(Table::of_numbers(TextFile("fuzz.cnv", bytes)), "", remarks), remarks)
      .density_at(1);
}

} // namespace

const std::vector<Parser> &parsers() {
  using namespace std::string_literals;
  static const std::vector<Parser> all{
      {"parameters",
       parameters,
       {"set Constants = a=1 # note\nsubsection Time\n  set End = \"2*\\\n a\"\nend\n",
        "\xff\xfes\0e\0t\0 \0a\0=\0\x12\x22\r\0\n\0"s, "\xef\xbb\xbfSET a\xc2\xa0= \\#1\r\n"}},
      {"expression",
       expression,
       {"a*sech(x - 1d-3*t)**2\na=12, k=2*pi/a", "if(x < 1 && t >= 0, \u22121e3, max(x, 2)^-2)"}},
      {"table",
       table,
       {"# title\nt [s];u [cm]\n0;\"1,5\"\n1;2\n;\n2;NaN\n3;-999\n4;1\n", "2 0\n1 1\n0 4\n",
        "time,u\n2026-01-01T00:00:00Z,1\n2026-01-01 01:00:01+01:00,2\n2026-01-01T00:00:02Z,2\n"}},
      {"cast",
       cast,
       {"-30 1026\n-20 1025.5\n-10 1024\n0 1023\n",
        "% Latitude,12.5\nDepth (m),Temp "
        "(C),Salinity\n1,20,35\n5,19,35\n9,12,35.1\n15,11,35\n5,19,35\n",
        "* Sea-Bird\n* NMEA Latitude = 28 15.01 N\n# name 0 = prDM: Pressure [db]\n"
        "# name 1 = t090C: Temperature [ITS-90, deg C]\n# name 2 = sal00: Salinity [PSU]\n"
        "# bad_flag = -9.990e-29\n*END*\n 2 20 35\n 4 -9.990e-29 35\n 6 15 35\n 8 14 35\n 9 13 "
        "35\n"}},
  };
  return all;
}

} // namespace ostrovsky::fuzz
