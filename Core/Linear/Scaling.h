#pragma once

#include "Linear/SymmetricMatrix.h"

#include <span>

namespace igapml::linear {

/// Replaces A by S A S and returns the diagonal of S, which is 1 / sqrt|A_ii| except where a
/// diagonal entry nearly cancels, as that of K - k^2 M does near three elements a wavelength.
/// Throws SolverError for an entry that is not finite or a row of zeros.
Eigen::VectorXd equilibrate(const Pattern& pattern, std::span<Complex> values);

/// Right-hand sides of S A S: each is S b over its length, or zero.
class ScaledLoads {
public:
  ScaledLoads() = default;
  /// Throws SolverError for a wrong size or an entry that is not finite.
  ScaledLoads(const Eigen::VectorXd& scale, const Eigen::MatrixXcd& loads);

  [[nodiscard]] const Eigen::MatrixXcd& columns() const { return columns_; }
  /// Turns solutions for `columns` into solutions of A x = b.
  void restore(const Eigen::VectorXd& scale, Eigen::MatrixXcd& solutions) const;

private:
  Eigen::MatrixXcd columns_;
  Eigen::VectorXd lengths_;
};

/// The length of the longest column; infinite if any is not a number.
double longestColumn(const Eigen::MatrixXcd& columns);

/// Throws the SolverError for a residual that a pivoted factor in double precision left above
/// its tolerance. `solutions` are those of the scaled system.
[[noreturn]] void throwUnconverged(double residual, double tolerance,
                                   const Eigen::MatrixXcd& solutions);

/// Throws the SolverError for a matrix that has no inverse.
[[noreturn]] void throwSingular();

} // namespace igapml::linear
