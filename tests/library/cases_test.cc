#include "problems.h"

#include "formats/table.h"
#include "run/case_simulation.h"

#include <deal.II/base/parameter_handler.h>

namespace ostrovsky::tests {
namespace {

using namespace internal;

Assignment value(const std::string &key, const std::string &text) {
  return {key, text, "the key " + key, {}};
}

const std::vector<Assignment> advection{value("Domain/Right", "10"), value("Time/End", "1")};

TEST(cases, one_is_made_from_functions_and_tables_in_memory) {
  Assignment initial = value("Initial condition/Expression", "");
  initial.function = [](const std::vector<std::string> & /*variables*/) {
    return GivenFunction{{[](const ArrayFunction::Variables &x) {
                           std::vector<double> values = x[0];
                           for (double &value : values)
                             value = std::sin(M_PI * value / 5);
                           return values;
                         }},
                         {"x"}};
  };
  Assignment speed = value("Equation/Coefficient file", "");
  speed.contents = std::make_shared<std::string>("x,speed\n0,1.025\n10,1.025\n");
  const Case run = CaseSource("memory", advection, {}).read({initial, speed});
  CaseSimulation simulation(run, Communicator());
  ASSERT_TRUE(simulation.finish(Listener()));
  EXPECT_NEAR(simulation->solution().value(3), std::sin(M_PI * (3 - 1.025) / 5), 1e-5);

  initial.key = "Time/Tolerance";
  EXPECT_REFUSED(CaseSource("memory", advection, {}).read({initial}), "cannot be a function");
}

TEST(cases, an_error_carries_its_parameter_and_gets_its_place) {
  for (const Assignment &bad :
       {value("Domain/Cells", "0"), value("Time/Stages", "nine"), value("Equation/beta", "x - 5"),
        value("Equation/Source", "log(t - 0.5)"), value("Output/Probes", "11"),
        value("Constants", "a"), value("Boundary data/Left sponge", "12"),
        value("Equation/Coefficient file", "Domain/Right"),
        value("Stabilization/Type", "conservative")}) {
    try {
      const Case run = CaseSource("memory", advection, {}).read({bad});
      const CaseSimulation simulation(run, Communicator());
      ADD_FAILURE() << bad.key;
    } catch (const InputError &error) {
      EXPECT_EQ(error.parameter(), bad.key);
      EXPECT_EQ(std::string(error.what()).rfind(bad.origin + ": ", 0), 0U) << error.what();
    }
  }
}

TEST(cases, own_parameters_nest_and_do_not_leak_from_case_to_case) {
  double height = 2;
  Registry registry;
  registry.declare_parameters = [&](dealii::ParameterHandler &prm) {
    prm.enter_subsection("Mine");
    prm.declare_entry("Kind", "a", dealii::Patterns::Selection("a|b"), "", /*has_to_be_set=*/true);
    prm.enter_subsection("Hill");
    prm.add_parameter("Height (m/s)", height);
    prm.leave_subsection();
    prm.leave_subsection();
  };
  const CaseSource source("memory", advection, registry);
  const Assignment kind = value("mine/kind", "B");
  const Case run = source.read({kind, value("Mine/Hill/Height (m/s)", "7")});
  EXPECT_EQ(height, 7);
  source.read({kind});
  EXPECT_EQ(height, 2);
  CaseSource("saved", parse_parameter_file({"saved", run.output.parameters}, ""), registry).read();
  EXPECT_EQ(height, 7);
  EXPECT_REFUSED(source.read(), "Mine/Kind is required");

  registry.declare_parameters = [](dealii::ParameterHandler &prm) {
    prm.declare_entry("constants", "");
  };
  EXPECT_REFUSED(CaseSource("memory", advection, registry), "'Constants'");
}

} // namespace
} // namespace ostrovsky::tests
