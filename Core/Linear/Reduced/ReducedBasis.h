#pragma once

#include "Linear/Reduced/Expansion.h"
#include "Linear/Reduced/Orthonormal.h"
#include "Linear/Reduced/ReducedSystem.h"

namespace igapml::linear {

/// A family projected on the span V of some expansions: V^H A V y = V^H b, with x = V y. The plain
/// transpose would keep it symmetric, but would give it poles that the family does not have.
class ReducedBasis {
public:
  /// The family must outlive it.
  explicit ReducedBasis(const Family& family);

  [[nodiscard]] Index size() const { return basis_.size(); }
  void add(const Expansion& expansion);

  /// The error is the difference that the last vectors of each expansion make; a residual says
  /// little about it.
  struct Errors {
    /// Its largest, over what is allowed.
    double excess = 0;
    /// A point that would lower it there, and the loads that need it.
    ExpansionPoint next;
  };
  /// `points` are those that it has had.
  [[nodiscard]] Errors errors(const std::vector<ExpansionPoint>& points) const;

  [[nodiscard]] ReducedSystem reduced() const;

private:
  /// Fills the reduced matrices' rows and columns of so many vectors, against all up to them.
  void project(Index first, Index some);
  /// At even steps of f, for each set of loads: the errors in the coordinates, over what is
  /// allowed.
  [[nodiscard]] std::vector<std::vector<Eigen::MatrixXcd>> excesses() const;
  /// V on the family's rows, without the weights.
  [[nodiscard]] Eigen::MatrixXcd onRows() const;

  const Family& family_;
  Orthonormal basis_;
  /// The span of the early vectors, in the coordinates of that basis.
  Orthonormal early_{0};
  /// As in a ReducedSystem.
  std::vector<Eigen::MatrixXcd> matrices_;
  std::vector<Eigen::MatrixXcd> symmetric_;
};

} // namespace igapml::linear
