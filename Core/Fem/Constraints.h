#pragma once

#include "Linear/SymmetricMatrix.h"

namespace igapml::fem {

/// Degrees of freedom that are held at zero. They keep their numbers and their diagonal entries:
/// cutting their couplings and their loads holds them, and leaves the matrix symmetric.
class Constraints {
public:
  void hold(int dof);
  [[nodiscard]] bool holds(int dof) const { return dof < count(held_) && held_[dof]; }
  [[nodiscard]] bool empty() const { return held_.empty(); }

  /// The same, numbered by their places in a list of dofs.
  [[nodiscard]] Constraints among(std::span<const int> dofs) const;

  /// The places in a pattern of the entries to cut.
  [[nodiscard]] std::vector<std::int64_t> couplingsIn(const linear::Pattern& pattern) const;
  /// Sets those entries to zero.
  void cut(const linear::Pattern& pattern, std::span<Complex> values) const;
  /// Sets their loads to zero. Row i of `loads` belongs to `dofs[i]`.
  void unload(std::span<const int> dofs, Eigen::MatrixXcd& loads) const;

private:
  /// Up to the last that is held.
  std::vector<bool> held_;
};

} // namespace igapml::fem
