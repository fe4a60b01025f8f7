#pragma once

#include "Linear/Reduced/Expansion.h"
#include "Linear/Reduced/Orthonormal.h"
#include "Linear/Reduced/ReducedSystem.h"

namespace igapml::linear {

/// A family projected on the span V of some expansions: V^T A V y = V^T b, with x = V y. The plain
/// transpose keeps it symmetric, and so reciprocal.
class Projection {
public:
  /// The family must outlive it.
  explicit Projection(const Family& family);

  [[nodiscard]] Index size() const { return basis_.size(); }
  void add(const Expansion& expansion);

  /// Where the error is the largest, and that over what is allowed. It is the difference that the
  /// last vectors of each expansion make; a residual says little about it.
  struct Worst {
    double f = 0;
    double excess = 0;
  };
  [[nodiscard]] Worst worst() const;

  [[nodiscard]] ReducedSystem reduced() const;

private:
  /// V on the family's rows, without the weights.
  [[nodiscard]] Eigen::MatrixXcd onRows() const;

  const Family& family_;
  Orthonormal basis_;
  /// The early vectors' coordinates.
  Eigen::MatrixXcd early_;
  std::vector<Eigen::MatrixXcd> matrices_;
};

} // namespace igapml::linear
