#pragma once

#include "Domain/Space.h"
#include "Helmholtz/Integrand.h"
#include "Linear/SymmetricMatrix.h"

namespace igapml::helmholtz {

/// The rows and columns, without values, that the blocks with a `copies` above 0 fill.
linear::SymmetricMatrix sparsity(const domain::Space& space, std::span<const int> copies);

/// Adds `copies[b]` times the form's integral over each block b to `values`, which follow
/// `pattern`.
void assemble(const domain::Domain& domain, const domain::Space& space, std::span<const int> copies,
              const Stretch& stretch, const Form& form, const linear::SymmetricMatrix& pattern,
              std::span<Complex> values);

/// Builds the matrices of one space at any frequency.
class Assembler {
public:
  /// Both the domain and the space must outlive it. A block may stand for `copies` of itself.
  Assembler(const domain::Domain& domain, const domain::Space& space, std::vector<int> copies);

  [[nodiscard]] const linear::SymmetricMatrix& pattern() const { return pattern_; }

  /// Ends its use.
  linear::SymmetricMatrix takePattern() { return std::move(pattern_); }

  /// The integrals of grad p . grad v - k^2 p v. With `again`, more frequencies will follow, so the
  /// fluid's part, which does not depend on them, is kept.
  std::vector<Complex> helmholtz(double wavenumber, const Stretch& stretch, bool again);
  /// The integrals of p v / r^2, which Fourier mode m adds m^2 times.
  std::vector<Complex> azimuthal(const Stretch& stretch);

private:
  void add(const std::vector<int>& copies, const Stretch& stretch, const Form& form,
           std::vector<Complex>& values) const;

  const domain::Domain& domain_;
  const domain::Space& space_;
  std::vector<int> fluidCopies_;
  std::vector<int> layerCopies_;
  linear::SymmetricMatrix pattern_;
  /// The fluid's stiffness, plus i times its mass.
  std::vector<Complex> fluid_;
  std::vector<Complex> fluidAzimuthal_;
};

} // namespace igapml::helmholtz
