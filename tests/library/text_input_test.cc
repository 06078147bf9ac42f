#include "../fuzz/parsers.h"
#include "problems.h"

#include "base/interpolant.h"
#include "formats/expression.h"
#include "formats/table.h"

#include <random>

namespace ostrovsky::tests {
namespace {

using namespace internal;

double value_of(const std::string &text) {
  return Expression(text, {}, {{"a", 3}})();
}

Table table_of(const std::string &text) {
  return Table::of_numbers(TextFile("t.csv", text));
}

TEST(text_input, expressions_follow_the_rules_of_mathematics) {
  EXPECT_EQ(value_of("-2^2"), -4);
  EXPECT_EQ(value_of("2**3**2"), 512);
  EXPECT_EQ(value_of("2*pi"), 2 * M_PI);
  EXPECT_EQ(value_of("1d-3"), 1e-3);
  EXPECT_EQ(value_of("\u22121.5\u00a0* a"), -4.5);
  EXPECT_EQ(value_of("sech(1000)"), 0);
  EXPECT_EQ(value_of("log(exp(2))"), 2);
  EXPECT_EQ(value_of("if(a > 0, 1, 2)"), 1);
}

TEST(text_input, conditions_mean_what_they_seem_to) {
  const Expression window("if(4 < x <= 2*a, 1, 0) + 10*(9 > x > 8 > a)", {"x"}, {{"a", 3}});
  for (const auto &[x, value] : {std::pair{3.0, 0}, {4, 0}, {5, 1}, {6, 1}, {7, 0}, {8.5, 10}})
    EXPECT_EQ(window(x), value) << x;
  EXPECT_EQ(value_of("(1 < 0) < 1"), 1);
  EXPECT_EQ(value_of("0.5 && 1"), 1);
  EXPECT_EQ(value_of("0 || 0.5 && 1 < 2 < 3 ? 2^-1*4 : 7"), 2);
  EXPECT_EQ(value_of("asinh(-1e7)"), std::asinh(-1e7));
  EXPECT_REFUSED(value_of("1 < 3 > 2"), "one way");
  EXPECT_REFUSED(value_of("1 == 1 == 1"), "one way");
}

TEST(text_input, a_decimal_comma_in_an_expression_is_not_taken_for_a_list) {
  EXPECT_REFUSED(value_of("0,5"), "comma");
}

TEST(text_input, tables_are_found_under_titles_and_between_empty_rows) {
  for (const char *text :
       {"x,u\n1.5,-2\n3,4e2\n", "A run, in 2026\n\nx [m];u [m]\n1,5;-2\n;\n3;4e2",
        "# x u\n 1.5  -2\n\n 3  4d2\n", "\"x\"\t\"u\"\r\"1,5\"\t\u22122\r3\t400"}) {
    const Table table = table_of(text);
    ASSERT_EQ(table.size(), 2U) << text;
    EXPECT_EQ(table.find({"u"}), 1U) << text;
    EXPECT_EQ(table.number(0, 0), 1.5) << text;
    EXPECT_EQ(table.number(0, 1), -2) << text;
    EXPECT_EQ(table.number(1, 1), 400) << text;
  }
}

TEST(text_input, a_bad_number_is_named_with_its_line) {
  EXPECT_REFUSED(table_of("x,u\n1,2\n2,3\n3,4O\n4,5\n").number(2, 1), "t.csv:4");
  EXPECT_REFUSED(table_of("x,u\nabout 1,2\n2,3\n3,4\n").number(0, 0), "t.csv:2");
  EXPECT_REFUSED(table_of("x,u\n1,2\n#DIV/0!,3\n3,4\n").number(1, 0), "t.csv:3");
}

TEST(text_input, interpolation_is_of_high_order_at_any_spacing) {
  const auto largest_error = [](int count) {
    std::vector<double> x;
    std::vector<double> y;
    for (int i = 0; i <= count; ++i) {
      x.push_back(6 * (i + 0.3 * std::sin(i * i)) / count);
      y.push_back(std::sin(x.back()));
    }
    const auto curve = interpolate(x, y);
    double error = 0;
    for (int i = 0; i < 590; ++i)
      error = std::max(error, std::abs(curve(0.01 * i) - std::sin(0.01 * i)));
    return error;
  };
  EXPECT_GT(std::log2(largest_error(40) / largest_error(160)) / 2, 5);
}

TEST(text_input, interpolation_does_not_overshoot_a_step) {
  const auto curve = interpolate({0, 1, 2, 3, 3.1, 4, 5, 6}, {0, 0, 0, 0, 1, 1, 1, 1});
  for (int i = 0; i <= 600; ++i)
    EXPECT_NEAR(curve(0.01 * i), 0.5, 0.5 + 1e-12);
}

TEST(text_input, periodic_interpolation_takes_points_that_only_round_off_separates) {
  EXPECT_EQ(interpolate_periodic({0, 1e-17, 1}, {5, 5, 4}, 2)(3), 4);
}

TEST(text_input, every_fuzzed_parser_takes_its_seeds_and_refuses_garbage) {
  for (const fuzz::Parser &parser : fuzz::parsers()) {
    for (const std::string &seed : parser.seeds)
      EXPECT_NO_THROW(parser.parse(seed)) << parser.name << ": " << seed;
    EXPECT_THROW(parser.parse("\x01)(\n"), InputError) << parser.name;
  }
}

TEST(text_input, a_depth_along_the_latitude_is_not_taken_for_levels) {
  const auto &parsers = fuzz::parsers();
  const auto netcdf = std::find_if(parsers.begin(), parsers.end(), [](const fuzz::Parser &parser) {
    return std::string(parser.name) == "netcdf";
  });
  ASSERT_NE(netcdf, parsers.end());
  EXPECT_THROW(
      netcdf->parse("lon 2 a=b 1 2\nlat 3 a=b 1 2 3\ndepth 3 units=m 1 2 3\ntemp 432 units=degC 9"),
      InputError);
}

} // namespace
} // namespace ostrovsky::tests
