#pragma once

#include "Helmholtz/Traces.h"

#include <memory>

namespace igapml::helmholtz {

/// The surfaces around one region, where the unknown changes from the scattered pressure within
/// the region to the total pressure on and beyond them. The difference, the lift, is the incident
/// wave's L2 projection on their nodes, and zero at all others.
class Skin {
public:
  /// Both the domain and the space must outlive it.
  Skin(const domain::Domain& domain, const domain::Space& space, int region);
  ~Skin();
  Skin(const Skin&) = delete;
  Skin& operator=(const Skin&) = delete;

  const Boundary boundary;
  const Traces traces;

  /// Each must be called once before the members below it; then, on the axial path, many threads
  /// may use those at once.
  void prepareProjection();
  /// The coefficients (nodes x columns) of the functions that have these integrals against the
  /// nodes', all in one Fourier mode.
  [[nodiscard]] Eigen::MatrixXcd project(Eigen::MatrixXcd moments, int mode) const;

  void prepareCoupling();
  /// The nodes of the space that a lift reaches; those of `traces` come first.
  [[nodiscard]] const std::vector<int>& reached() const { return reached_; }
  /// The region's part of the matrix: reached nodes x those of `traces`.
  [[nodiscard]] SparseRows coupling(double wavenumber, int mode) const;

private:
  struct Projection;

  const domain::Domain& domain_;
  const domain::Space& space_;
  int region_;
  std::unique_ptr<Projection> projection_;
  std::vector<int> reached_;
  /// With the stiffness as its values; the other two lists have the same order.
  SparseRows stiffness_;
  Eigen::VectorXd mass_;
  Eigen::VectorXd azimuthal_;
};

} // namespace igapml::helmholtz
