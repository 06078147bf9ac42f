#pragma once

/// \file
/// The `ostrovsky` program, with parts of your own that its parameter files can name:
///
///     int main(int argc, char **argv) {
///       ostrovsky::Registry registry;
///       registry.fluxes["quartic"] = {value, derivative};
///       return ostrovsky::run_program(argc, argv, registry);
///     }

#include <ostrovsky/observer.h>
#include <ostrovsky/problem.h>

#include <map>
#include <memory>
#include <string>

namespace dealii {
class ParameterHandler;
} // namespace dealii

namespace ostrovsky {

/// Names are matched in any letter case. The functions get the problem with its domain and
/// coefficients filled in, and may throw an InputError.
struct Registry {
  /// For `Equation/Flux`.
  std::map<std::string, Flux> fluxes;
  /// For `Equation/Source`.
  std::map<std::string, std::function<SpaceTimeFunction(const Problem &)>> sources;
  /// For `Initial condition/Type`.
  std::map<std::string, std::function<SpaceFunction(const Problem &)>> initial_conditions;
  /// For `Output/Observers`. `directory` is the output directory, which exists by then.
  std::map<std::string,
           std::function<std::unique_ptr<Observer>(const Problem &, const std::string &directory)>>
      observers;

  /// Declares parameters of your own, as in a deal.II step, with `declare_entry` or
  /// `add_parameter`. They may stand in subsections of any depth. It is called once.
  std::function<void(dealii::ParameterHandler &)> declare_parameters;
  /// Is called for each case, when the handler holds its values and before any name above is looked
  /// up. What it adds to `registry`, a copy of this one, holds for that case alone.
  std::function<void(dealii::ParameterHandler &, Registry &registry)> parse_parameters;
};

/// Runs a command line as `ostrovsky` does, MPI included, and returns the exit code.
int run_program(int argc, char **argv, const Registry &registry = {});

/// Such as "1.0.0".
const char *version();

} // namespace ostrovsky
