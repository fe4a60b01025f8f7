#pragma once

#include "Fem/Assembly/Integrand.h"
#include "Fem/Form.h"
#include "Linear/Division.h"

namespace igapml::fem {

/// The entries that the pieces with a `copies` above 0 fill, and the whole diagonal, as far as they
/// are in the share.
linear::Pattern sparsity(const Space& space, std::span<const int> copies,
                         const linear::Share& share = {});

/// The entries of a matrix that a rank has, which follow the `sparsity` of its share.
struct Entries {
  const linear::Pattern& pattern;
  std::span<Complex> values;
  const linear::Share& share;
};

/// Adds `copies[piece]` times the integral over each piece of its region's integrand, if it has
/// one. The stretch is called only for pieces that absorb.
void addIntegrals(const Space& space, std::span<const int> copies, const Integrands& integrands,
                  const Stretch& stretch, const Entries& entries);

} // namespace igapml::fem
