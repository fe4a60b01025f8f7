#pragma once

#include "Domain/Numbering.h"
#include "Helmholtz/Integrand.h"
#include "Linear/SymmetricMatrix.h"

namespace igapml::helmholtz {

/// The rows and columns, without values, that the pieces with a `copies` above 0 fill.
linear::SymmetricMatrix sparsity(const domain::Domain& domain, const domain::Space& space,
                                 std::span<const int> copies);

/// The places, off the diagonal, of the entries in the rows and columns of some nodes.
std::vector<std::int64_t> couplingsOf(const linear::SymmetricMatrix& pattern,
                                      const std::vector<bool>& nodes);

/// Adds `copies[b]` times the form's integral over each piece b to `values`, which follow
/// `pattern`. Each region's is weighted by its lightness, and its mass by its slowness squared.
void assemble(const domain::Domain& domain, const domain::Space& space, std::span<const int> copies,
              const Stretch& stretch, const Form& form, const linear::SymmetricMatrix& pattern,
              std::span<Complex> values);

} // namespace igapml::helmholtz
