#include "parsers.h"

#include "base/require.h"
#include "base/text.h"
#include "casts/grid_water.h"
#include "casts/interpreter.h"
#include "casts/names.h"
#include "formats/bathymetry.h"
#include "formats/current_table.h"
#include "formats/curve.h"
#include "formats/expression.h"
#include "formats/grids/field.h"
#include "formats/grids/relief.h"
#include "formats/input_file.h"
#include "formats/netcdf_file.h"
#include "formats/parameter_file.h"
#include "formats/record.h"
#include "formats/snapshot_file.h"
#include <ostrovsky/error.h>

#include <netcdf.h>
#include <netcdf_mem.h>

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
  const Expression formula(bytes.substr(0, line_end), {"x", "t", "y"},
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
  Remarks remarks;
  const Curve curve =
      read_curve(numbers, choose_columns(numbers, position_names, wave_names), {"", "m"}, remarks);
  over_run(curve, 1, remarks)(0.5);
  over_domain(curve, {0, 2}, remarks)(0.5);
}

void record(const std::string &bytes) {
  Remarks remarks;
  over_run(read_record(Table::of_numbers(TextFile("fuzz.csv", bytes)), {"", true, {}}, remarks), 1,
           remarks)(0.5);
}

void bathymetry(const std::string &bytes) {
  Remarks remarks;
  const Domain domain{0, 1000};
  over_domain(read_bathymetry(Table::of_numbers(TextFile("fuzz.xyz", bytes)), domain, remarks),
              domain, remarks)(1);
}

void current(const std::string &bytes) {
  Remarks remarks;
  read_current_table(Table::of_numbers(TextFile("fuzz.csv", bytes)), 100, remarks).at(5);
}

void track(const std::string &bytes) {
  Track(bytes).place_at(1);
}

/// Of whatever NetCDF file the target `netcdf` has made.
void grid(const std::string &contents) {
  const Input input("fuzz.nc", std::make_shared<const std::string>(contents));
  const Track line("1, 1; 2, 2");
  Remarks remarks;
  if (const auto file = input.netcdf(); !grid_variables(*file, true).empty())
    GridWater(*file, {}, {"", "", "", {}, 35, {}}, remarks).casts_at(line.places);
  else
    read_relief(input, line, {0, line.length()}, remarks);
}

void cast_with(const std::string &bytes, const std::string &columns) {
  Remarks remarks;
  CastOptions options;
  options.columns = columns;
  Stratification(
      interpret_cast(read_sheet("fuzz.cnv", bytes, cast_vocabulary()), options, remarks).kept(),
      remarks)
      .density_at(1);
}

/// NetCDF's own parser is not ours to fuzz.
void cast(const std::string &bytes) {
  require(!starts_like_netcdf(bytes), "Not text.");
  cast_with(bytes, "");
}

void column_list(const std::string &bytes) {
  cast_with("P [dbar],T,b,S\n1,20,0,35\n5,19,0,35\n9,12,0,35.1\n15,11,0,35\n", bytes);
}

void packed(const std::string &bytes) {
  require(unpacked("fuzz.gz", bytes) != bytes, "Not packed.");
}

/// A sound NetCDF file of any layout. A line is "name dimensions attribute=text values...", where
/// each dimension is a digit, which is also its length.
void netcdf(const std::string &bytes) {
  int file = 0;
  nc_create_mem("fuzz", 0, 0, &file);
  for (int length = 1; length <= 9; ++length)
    nc_def_dim(file, ("d" + std::to_string(length)).c_str(), length, nullptr);
  for (const std::string &line : split_list(bytes.substr(0, 2000), "\n")) {
    const std::vector<std::string> words = split_list(line, " ");
    if (words.size() < 3 || words[1].size() > 3)
      continue;
    std::vector<int> dimensions;
    for (const unsigned char digit : words[1])
      dimensions.push_back((digit + 5) % 9);
    const bool is_text = contains(words[0], "QC");
    int variable = 0;
    nc_redef(file);
    if (nc_def_var(file, printable(words[0]).c_str(), is_text ? NC_CHAR : NC_DOUBLE,
                   int(dimensions.size()), dimensions.data(), &variable) != NC_NOERR)
      continue;
    const std::string text = words[2].substr(words[2].find('=') + 1);
    nc_put_att_text(file, variable, printable(words[2].substr(0, words[2].find('='))).c_str(),
                    text.size(), text.data());
    nc_enddef(file);
    std::vector<double> values(729, 1);
    std::string characters(values.size(), '1');
    for (std::size_t i = 3; i < std::min(words.size(), values.size()); ++i) {
      values[i - 3] = std::strtod(words[i].c_str(), nullptr);
      characters[i - 3] = words[i].c_str()[0];
    }
    is_text ? nc_put_var_text(file, variable, characters.data())
            : nc_put_var_double(file, variable, values.data());
  }
  NC_memio memory{};
  nc_close_memio(file, &memory);
  const std::string contents(static_cast<const char *>(memory.memory), memory.size);
  std::free(memory.memory);
  if (is_grid(NetcdfFile("fuzz.nc", contents)))
    grid(contents);
  else
    cast_with(contents, "");
}

} // namespace

// NOLINTBEGIN(bugprone-suspicious-missing-comma): long seeds take several lines.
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
       {
           "# title\nt [s];u [cm]\n0;\"1,5\"\n1;2\n;\n2;NaN\n3;-999\n4;1\n",
           "2 0\n1 1\n0 4\n",
       }},
      {"record",
       record,
       {"time,u\n2026-01-01T00:00:00Z,1\n2026-01-01 01:00:01+01:00,2\n2026-01-01T00:00:02Z,2\n",
        "Date Time isotherm_depth\n01/02/30 11:00:00 PM 20\n01/03/30 01:00:00 AM 21\n",
        "date;time;u [cm]\n1-Jan-2030;6:00;1\n2-Jan-2030;6:00;2\n", "741444.0 1\n741444.5 2\n",
        "2030 1 1 0 0 1.5\n2030 1 1 1 0 2.5\n", "doy,u\n365.5,1\n365.9,2\n1.2,1\n"}},
      {"bathymetry",
       bathymetry,
       {"10 -30 -100\n10 -29.9 -60\n", "x [nmi],elevation [ft]\n0,-100\n1,-50\n9,3\n"}},
      {"current", current, {"depth,current [cm/s]\n0,20\n90,-5\n", "-80 1024 0.5\n0 1020 0.7\n"}},
      {"track", track, {"57.2, 25.12; 56.48, 25.52", "10S 179.5E; (-179, -9); 181 -8"}},
      {"columns",
       column_list,
       {"pressure, temperature, skip, salinity", "depth [ft]=P, temperature=2"}},
      {"packed",
       packed,
       {"\037\213\010\000\000\000\000\000\002\003\063\124\060\342\002\000\127\273\073\134\004\000\000\000"s,
        "\102\132\150\071\061\101\131\046\123\131\175\364\246\155\000\000\001\130\000\000\020\100\000\060\000\040\000\041\232\150\063\115\027\074\135\311\024\341\102\101\367\322\231\264"s}},
      {"netcdf",
       netcdf,
       {"lon 2 a=b 1 2\nlat 3 a=b 3 2 1\nz 32 units=m -9 -8 -7 -6 -5 -4",
        "lon 2 a=b 1 2\nlat 3 a=b 1 2 3\ndepth 4 units=m 0 5 9 20\ntemp 432 units=degC 9 9 9 9 9 9",
        "PRES 24 units=dbar 1 5 9 15 1 5 9 15\nTEMP 24 units=degC 20 19 12 11 20 19 12 11\nTEMP_QC "
        "24 a=b 1 1 4 1\nLATITUDE 2 a=b 10 11",
        "n 2 sample_dimension=d7 4 3\nz 7 units=m 1 5 9 15 1 5 9\nsigma 7 a=b 20 21 22 23 20 21 "
        "22"}},
      {"sea_bird",
       cast,
       {"* Sea-Bird\n* NMEA Latitude = 28 15.01 N\n# name 0 = prDM: Pressure [db]\n# name 1 = "
        "t090C: Temperature [ITS-90, deg C]\n# name 2 = c0S/m: Conductivity [S/m]\n# bad_flag = "
        "-9.990e-29\n*END*\n 2 20 4\n 4 -9.990e-29 4\n 6 15 4\n      8.000    14.00004.000000000\n "
        "9 13 4\n",
        "    Bottle        Date       PrDM      T090C\n  Position        Time\n 1 Jan 01 2030 50 "
        "12 (avg)\n 06:01:00 0.1 0.1 (sdev)\n 2 Jan 01 2030 5 20 (avg)\n"}},
      {"archives",
       cast,
       {"Latitude,,10\nVARIABLES,Depth,F,O,Temperatur,F,O\nUNITS,m,,,degrees "
        "C,,\n1,0,0,,20,0,\n2,50,0,,12,0,\nEND OF VARIABLES SECTION,\n",
        "Field1 : Depth (m)\nField2 : Temperature (C)\n1\t20\n9\t12\n",
        "! No Name Units\n 1 Pressure  decibar\n 2 Temperature  'deg C'\n*END\n 1 20\n 9 12\n",
        "PARAMETER_HEADER,\n CODE='PRES_01',\nPARAMETER_HEADER,\n CODE='TE90_01',\n-- DATA --\n 1 "
        "20\n 9 12\n",
        "Station\tLat\tDepth "
        "[m]"
        "\tQF\tTemp\tQF\nA\t10\t1\t0\t20\t0\n\t\t5\t0\t2\t8\n\t\t9\t0\t12\t0\nB\t11\t1\t0\t20\t0\n"
        "\t\t9\t0\t12\t0\n",
        "time,T_1m,T_5m,T_9m\n2030-01-01,20,15,12\n2030-01-02,20,14,12\n",
        "Date & Time  Press  Temp\n             dbar   degC\n01-Jan-2030 06:00 1 20\n01-Jan-2030 "
        "06:01 9 12\n"}},
      {"cast",
       cast,
       {"-30 1026\n-20 1025.5\n-10 1024\n0 1023\n",
        "% Latitude,12.5\nDepth (m),Temp "
        "(C),Salinity\n1,20,35\n5,19,35\n9,12,35.1\n15,11,35\n5,19,35\n",
        "p,t,s\n0.1,20,0\n1,20,30\n5,20,35\n1,20,35\n3,20,35\n9,0,0\n12,15,35\n14,30,35\n16,13,"
        "35\n20,12,35\n30,11,35\n"}},
  };
  return all;
}
// NOLINTEND(bugprone-suspicious-missing-comma)

} // namespace ostrovsky::fuzz
