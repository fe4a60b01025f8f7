#pragma once

#include "Helmholtz/Parity.h"
#include "Helmholtz/Problem.h"
#include "Linear/SparseSolver.h"

namespace igapml::helmholtz {

/// Backscatter at every aspect in 3D. A plane wave's load b is band-limited in aspect, so a few
/// loads give all others, and p0 = (b^T A^-1 b + the incident wave's own integral) / 4 pi.
/// With a lift l, that integral is -b^T l.
class VolumeSweep {
public:
  VolumeSweep(const Problem& problem, const Job& job);

  /// Takes up the loads' part in one parity, and says whether it is worth solving for.
  bool select(const Parity& parity);
  /// Adds that parity's backscatter.
  void solve(linear::SparseSolver& solver, Ledger& ledger);

  [[nodiscard]] Eigen::VectorXcd backscatter() const { return sums_ / (4 * pi); }

private:
  linear::Cluster cluster_;
  double tolerance_;
  /// The nodes that a load reaches.
  const std::vector<int>& nodes_;
  /// The loads of sources at even aspects, sources x those nodes, and the largest's norm.
  Eigen::MatrixXcd loads_;
  double scale_ = 0;
  /// Sources x the twice as many aspects that the backscatter needs.
  Eigen::MatrixXd weights_;
  Eigen::VectorXcd sums_;

  /// Of the parity: its size, its unknowns on the boundary, its loads there, and how each
  /// aspect's load is made of those.
  int unknowns_ = 0;
  std::vector<int> rows_;
  Eigen::MatrixXcd basis_;
  Eigen::MatrixXcd shares_;
};

} // namespace igapml::helmholtz
