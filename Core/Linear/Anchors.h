#pragma once

#include "Linear/SymmetricMatrix.h"

namespace igapml::linear {

/// A change of unknowns x = T y, in which some count from another, their anchor: x_i = y_i + y_a.
///
/// The points across a thin wall move nearly as one. The stiffness that holds them together is so
/// much larger than the wall's inertia that single precision loses the latter. Once they count from
/// an anchor, that stiffness has cancelled out of the anchor's row, in double precision.
class Anchors {
public:
  Anchors() = default;
  /// For each unknown, its anchor or -1; empty for no change. An anchor has none itself, and the
  /// pattern must couple it to all that its followers couple to.
  explicit Anchors(std::span<const int> anchors) : anchors_(anchors.begin(), anchors.end()) {}

  /// An unknown's anchor, or -1.
  [[nodiscard]] int of(int unknown) const { return anchors_.empty() ? -1 : anchors_[unknown]; }
  /// The same change on some of the unknowns, given in rising order with all their anchors.
  [[nodiscard]] Anchors among(std::span<const int> unknowns) const;

  /// Replaces A by T^T A T. Throws SolverError if the pattern lacks an entry for that.
  void changeMatrix(const Pattern& pattern, std::span<Complex> values) const;
  /// Replaces each column b by T^T b.
  void changeLoads(Eigen::MatrixXcd& loads) const;
  /// Replaces each column y by T y.
  void restore(Eigen::MatrixXcd& solutions) const;

private:
  std::vector<int> anchors_;
};

} // namespace igapml::linear
