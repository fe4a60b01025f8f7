#pragma once

#include "Helmholtz/Assembly.h"

namespace igapml::helmholtz {

/// For each node, whether it is on a soft surface, where the total pressure is zero.
std::vector<bool> softNodes(const domain::Domain& domain, const domain::Space& space);

/// Builds the matrices of one space at any frequency. Soft nodes couple to no other.
class Assembler {
public:
  /// Both the domain and the space must outlive it. A piece may stand for `copies` of itself.
  Assembler(const domain::Domain& domain, const domain::Space& space, std::vector<int> copies);

  [[nodiscard]] const linear::SymmetricMatrix& pattern() const { return pattern_; }
  /// Ends its use.
  linear::SymmetricMatrix takePattern() { return std::move(pattern_); }

  /// The integrals of grad p . grad v - k^2 p v, with those over impedance surfaces. With `again`,
  /// more frequencies will follow, so the fluid's part, which does not depend on them, is kept.
  std::vector<Complex> helmholtz(double wavenumber, const Stretch& stretch, bool again);

  /// The integrals of p v / r^2, which Fourier mode m adds m^2 times.
  std::vector<Complex> azimuthal(const Stretch& stretch);

private:
  void addImpedance(int part);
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
  /// Places in the pattern, and what each gets for a wavenumber of 1.
  std::vector<std::pair<std::int64_t, Complex>> admittances_;
  std::vector<std::int64_t> softCouplings_;
};

} // namespace igapml::helmholtz
