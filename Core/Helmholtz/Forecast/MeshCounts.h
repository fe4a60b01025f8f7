#pragma once

#include "Domain/Domain.h"

namespace igapml::helmholtz {

/// The counts that a mesh's cost follows. Those of matrices are for one system: a Fourier mode, or
/// a parity.
struct MeshCounts {
  /// The frequency that the mesh is for [Hz].
  double frequency = 0;
  double dofs = 0;
  double unknowns = 0;
  /// The functions on the open fluid's surfaces.
  double surfaceDofs = 0;
  /// Entries of a matrix's triangle and of its factor, and the real operations that make that.
  double entries = 0;
  double fill = 0;
  double operations = 0;
  /// What the check on two levels keeps for tetrahedra.
  double cellBytes = 0;
  /// For each region, the box around it, in local coordinates.
  std::vector<Eigen::AlignedBox3d> boxes{};

  /// About those of the mesh that the same settings would give at a lower frequency [Hz].
  [[nodiscard]] MeshCounts at(const domain::Domain& domain, double lower) const;
};

/// It assembles nothing. The factor's size comes from a nested dissection that halves the cells
/// again and again, or for a lofted mesh from a formula.
MeshCounts countsOf(const domain::Domain& domain);

} // namespace igapml::helmholtz
