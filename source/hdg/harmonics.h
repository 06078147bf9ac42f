#pragma once

#include "hdg/linear_terms.h"

namespace ostrovsky::internal {

/// The linear terms of the modes in y, without assembling each. The matrices are linear in
/// γ + δ l², as long as its sign and the kind of the sponges stay the same. So of each run of such
/// wavenumbers only the first and the last are assembled, and the others are blends of the two.
class Harmonics {
public:
  /// One wavenumber: a cosine, and in a periodic domain its sine.
  struct Harmonic {
    int first_mode, modes;
    double wavenumber;
    std::size_t low, high; ///< Into `assembled`.
    double part;           ///< Of `high` in the blend.
  };

  struct Assembled {
    Equation equation;
    Scheme scheme;
    Sponge sponge;
    LinearTerms::Cache cache;
  };

  /// `signs` are those of rotation_signs.
  Harmonics(const Problem &problem, const Stabilization &stabilization,
            const std::vector<int> &signs, const Sponge &sponge);

  std::vector<Harmonic> all;
  std::vector<Assembled> assembled; ///< The first is for the mean over y, and for one dimension.
};

} // namespace ostrovsky::internal
