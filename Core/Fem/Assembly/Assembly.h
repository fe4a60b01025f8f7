#pragma once

#include "Fem/Assembly/Integrand.h"
#include "Fem/Form.h"

namespace igapml::fem {

/// The entries that the pieces with a `copies` above 0 fill, and the whole diagonal.
linear::Pattern sparsity(const Space& space, std::span<const int> copies);

/// Adds `copies[piece]` times the integral over each piece of its region's integrand, if it has
/// one, to `values`, which follow `pattern`. The stretch is called only for pieces that absorb.
void addIntegrals(const Space& space, std::span<const int> copies, const Integrands& integrands,
                  const Stretch& stretch, const linear::Pattern& pattern,
                  std::span<Complex> values);

} // namespace igapml::fem
