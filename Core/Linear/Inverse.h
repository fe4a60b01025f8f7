#pragma once

#include "Linear/Analysis.h"

namespace igapml::linear {

/// What stands for the inverse of a matrix A: its factor, or a reduced model.
class Inverse {
public:
  virtual ~Inverse() = default;

  /// Replaces each column b by the solution x, and returns the residual that it was solved to.
  virtual double solve(Eigen::MatrixXcd& columns, double tolerance) const = 0;

  /// b^T A^-1 b for each column b of `loads`, whose row i belongs to unknown `rows[i]`; b is zero
  /// elsewhere.
  [[nodiscard]] virtual Eigen::VectorXcd quadraticForms(std::span<const int> rows,
                                                        const Eigen::MatrixXcd& loads) const = 0;

  /// B^T A^-1 B for such loads B, with the factor's rounding; the caller must measure that error.
  /// Nothing if there is no much faster way than to solve for them.
  [[nodiscard]] virtual std::optional<RoughForms>
  roughForms(std::span<const int> /*rows*/, const Eigen::MatrixXcd& /*loads*/) const {
    return std::nullopt;
  }

  /// Whether many threads may use it at once.
  [[nodiscard]] virtual bool concurrent() const = 0;
  /// What made its factor.
  [[nodiscard]] virtual Backend backend() const = 0;
};

} // namespace igapml::linear
