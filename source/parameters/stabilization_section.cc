#include "model/properties.h"
#include "parameters/sections.h"

namespace ostrovsky::internal {
namespace {

void read(Reading &reading) {
  Parameters &parameters = reading.parameters;
  Stabilization &tau = reading.result.settings.stabilization;
  tau.type = parameters.choice<StabilizationType>("Stabilization/Type",
                                                  {"automatic", "constant", "conservative"});
  if (tau.type != StabilizationType::constant)
    return;
  tau.tau_pu = parameters.number("Stabilization/tau_pu");
  tau.tau_f = parameters.number("Stabilization/tau_f");
  const Problem &problem = reading.result.problem;
  const Range gamma = range_of(problem.equation.gamma, problem.domain, "Equation/gamma");
  if (problem.equation.beta(problem.domain.left) * gamma.extreme() > 0) {
    tau.tau_vq = parameters.number_or_automatic("Stabilization/tau_vq");
    tau.tau_qv = parameters.number_or_automatic("Stabilization/tau_qv");
  }
}

} // namespace

Section stabilization_section() {
  return {
      {
          {"Stabilization/Type", "automatic",
           "automatic (from the problem's own scales), constant (the four values below) or "
           "conservative (keeps the energy, but converges more slowly and admits grid noise; needs "
           "a periodic domain, beta gamma > 0 and no viscosity)."},
          {"Stabilization/tau_pu", "2", "A speed. Stable while tau_pu + tau_f >= max|f'|/2."},
          {"Stabilization/tau_f", "2", "A speed."},
          {"Stabilization/tau_vq", "automatic",
           "Where beta gamma > 0. automatic is the paper's 0.9 sqrt(beta/gamma)."},
          {"Stabilization/tau_qv", "automatic",
           "Where beta gamma > 0. automatic is the paper's 0.9 sqrt(gamma/beta)."},
      },
      read};
}

} // namespace ostrovsky::internal
