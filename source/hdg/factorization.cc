#include "hdg/factorization.h"

#include "base/interruption.h"
#include "hdg/condensation.h"

namespace ostrovsky::internal {
namespace {

/// Stores a complex matrix by columns, and returns where it ends.
double *store(const Eigen::MatrixXcd &matrix, double *target) {
  return std::copy_n(reinterpret_cast<const double *>(matrix.data()), 2 * matrix.size(), target);
}

} // namespace

Factorization::Factorization(const Discretization &discretization,
                             const Harmonics::Harmonic &harmonic, int count_of_shifts)
    : harmonic(harmonic), trace_solver(make_trace_solver(
                              discretization.trace_solver,
                              {discretization.space,
                               discretization.low(harmonic).scheme.orientation, count_of_shifts})),
      discretization(discretization), space(discretization.space),
      low(discretization.low(harmonic)), high(discretization.high(harmonic)) {}

void Factorization::condense_one_for_all(const Shifts &shifts, PortMatrices &port_matrices) {
  CellOperator cell = low.cell_operator(0);
  if (harmonic.part != 0)
    cell.matrix +=
        static_cast<long double>(harmonic.part) * (high.cell_operator(0).matrix - cell.matrix);
  double *forward = forward_matrices.data();
  double *backward = backward_matrices.data();
  for (std::size_t shift = 0; shift < shifts.size(); ++shift) {
    const CondensedCell condensed = condense(cell, shifts[shift], discretization.penalty().tau);
    forward = store(condensed.output_from_load, store(condensed.from_load, forward));
    backward = store(condensed.from_traces, backward);
    port_matrices[shift][0] = condensed.ports;
  }
}

const double *Factorization::matrices_of(int batch, Field &scratch) const {
  const std::size_t start = batch * scratch.size();
  const double *first = &low.cell_matrices(discretization.penalty())[start];
  if (harmonic.part == 0)
    return first;
  const std::array<double, 2> weights{1 - harmonic.part, harmonic.part};
  const std::array<const double *, 2> in{first,
                                         &high.cell_matrices(discretization.penalty())[start]};
  double *out = scratch.data();
  space.kernel.combine(scratch.size(), weights.data(), in.data(), 2, &out, 1);
  return out;
}

bool Factorization::put_memory_terms(int batch, std::complex<double> shift, Field &work) const {
  const Layout &layout = space.layout;
  bool any = false;
  for (int lane = 0; lane < layout.lanes && layout.cell_at(batch, lane) < layout.cells; ++lane) {
    const CellMemory &memory = low.cell_operator(layout.cell_at(batch, lane)).memory;
    const CellMemory &other = high.cell_operator(layout.cell_at(batch, lane)).memory;
    if (memory.bc.size() > 0 && !std::exchange(any, true))
      std::fill(work.begin(), work.end(), 0.0);
    const std::complex<double> first = -1.0 / (shift + memory.fading_towards(other, harmonic.part));
    const std::complex<double> second = first * first;
    for (Eigen::Index i = 0; i < memory.bc.size(); ++i) {
      const std::complex<double> term =
          first * (memory.bc(i) + harmonic.part * (other.bc(i) - memory.bc(i))) +
          second * (memory.bkc(i) + harmonic.part * (other.bkc(i) - memory.bkc(i)));
      work[2 * i * layout.lanes + lane] = term.real();
      work[(2 * i + 1) * layout.lanes + lane] = term.imag();
    }
  }
  return any;
}

void Factorization::condense_by_batches(const Shifts &shifts, const Field &jacobian,
                                        PortMatrices &port_matrices) {
  const Layout &layout = space.layout;
  const std::size_t n = space.shapes;
  const std::size_t size = n + port::count;
  const std::size_t lanes = layout.lanes;
  Field blend(size * size * lanes);
  const double *masses = discretization.cell_masses();
  Field work(2 * size * size * lanes);
  for (int batch = 0; batch < layout.batches; ++batch)
    for (int shift = 0; shift < int(shifts.size()); ++shift) {
      Interruption::allow();
      const std::size_t start = batch * lanes;
      const std::size_t target = (std::size_t(batch) * int(shifts.size()) + shift) * 2 * n * lanes;
      space.kernel.condense({space.shapes, reinterpret_cast<const double *>(&shifts[shift]),
                             matrices_of(batch, blend),
                             jacobian.empty() ? nullptr : &jacobian[start * (n + 2) * (n + 2)],
                             masses == nullptr ? nullptr : masses + start * n * n,
                             &space.cell_sizes[start], put_memory_terms(batch, shifts[shift], work),
                             work.data(), &forward_matrices[target * size],
                             &backward_matrices[target * port::count]});
      for (int lane = 0; lane < layout.lanes && layout.cell_at(batch, lane) < layout.cells; ++lane)
        for (int out = 0; out < port::count; ++out)
          for (int in = 0; in < port::count; ++in) {
            const double *entry = &work[2 * ((n + in) * size + n + out) * lanes + lane];
            port_matrices[shift][layout.cell_at(batch, lane)][out][in] = {entry[0], entry[lanes]};
          }
    }
}

void Factorization::compute(const Shifts &shifts, const Field &jacobian) {
  const int n = space.shapes;
  const int count = static_cast<int>(shifts.size());
  const bool shared = low.coefficients.alike && jacobian.empty();
  const Layout layout = shared ? Layout(1, 1) : space.layout;
  forward_matrices.resize(layout.size(count * 2 * n * (n + port::count)));
  backward_matrices.resize(layout.size(count * 2 * n * port::count));
  PortMatrices port_matrices(count, std::vector<PortMatrix>(layout.cells));
  if (shared)
    condense_one_for_all(shifts, port_matrices);
  else
    condense_by_batches(shifts, jacobian, port_matrices);
  trace_solver->factorize(port_matrices);
}

} // namespace ostrovsky::internal
