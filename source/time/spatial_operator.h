#pragma once

/// All that time stepping knows of a discretisation  M u_t + L u = N(u) + g(t).

#include "base/field.h"
#include "time/tableau.h"

#include <memory>

namespace ostrovsky::internal {

struct State {
  Field u;
  /// Further unknowns that only the discretisation reads, such as a sponge's time integrals.
  std::vector<double> memory;
};

using Stages = std::vector<Field>;

/// The stage equations of one method and step size, with their linear part factorised.
class StageSystem {
public:
  struct Norms {
    double change; ///< Of the stages in one iteration.
    double size;   ///< Of the new stages.
  };

  virtual ~StageSystem() = default;

  /// Linearises N about `frozen`, or about zero if that is empty.
  virtual void factorize(double step, const Field &frozen) = 0;
  /// Takes in what stays fixed during a step. Call it after `factorize`.
  virtual void begin_step(const State &state, double time) = 0;
  /// Solves once, with what the linearisation leaves of N taken from the present stages.
  virtual Norms iterate_once(Stages &stages, double relaxation) = 0;
  /// The rate at which the stabilisation takes energy from the stages of the last iteration.
  virtual double dissipation(const Stages &stages) const = 0;
  virtual void advance_memory(const State &state, const Stages &stages, State &next) = 0;
  /// The stages of a step of the linearised equation without forcing. Ends the present step.
  virtual void solve_linear(const Field &start, Stages &stages) = 0;
};

class SpatialOperator {
public:
  virtual ~SpatialOperator() = default;

  virtual std::unique_ptr<StageSystem> make_stage_system(const Tableau &tableau) const = 0;
  /// Changes whenever L does, which outdates every factorisation.
  virtual int revision() const = 0;

  virtual Field zero_field() const = 0;
  /// The L² norm.
  virtual double norm(const Field &field) const = 0;
  /// out[i] = Σ_j weights[i·n_in + j] in[j], for up to limits::stages + 1 inputs, which may be
  /// outputs too.
  virtual void combine(const double *weights, const double *const *in, int n_in, double *const *out,
                       int n_out) const = 0;
};

} // namespace ostrovsky::internal
