#pragma once

#include "Linear/Distribution.h"
#include "Linear/SymmetricMatrix.h"

#include <span>

namespace igapml::linear {

/// Replaces A by S A S and returns the diagonal of S, which is 1 / sqrt|A_ii| except where a
/// diagonal entry nearly cancels, as that of K - k^2 M does near three elements a wavelength.
/// Throws SolverError for an entry that is not finite or a row of zeros. Each rank gives the
/// entries that it has, and gets the whole of S.
Eigen::VectorXd equilibrate(const Pattern& pattern, std::span<Complex> values,
                            const Distribution& distribution);

/// Right-hand sides of S A S: each is S b over its length, or zero.
class ScaledLoads {
public:
  ScaledLoads() = default;
  /// Throws SolverError for a wrong size or an entry that is not finite.
  ScaledLoads(const Eigen::VectorXd& scale, const Eigen::MatrixXcd& loads);

  [[nodiscard]] Eigen::MatrixXcd takeColumns() { return std::move(columns_); }
  /// Turns solutions for those into solutions of A x = b.
  void restore(const Eigen::VectorXd& scale, Eigen::MatrixXcd& solutions) const;

private:
  Eigen::MatrixXcd columns_;
  Eigen::VectorXd lengths_;
};

/// The length of each column, of which each rank has some rows; infinite if it is not a number.
Eigen::VectorXd lengthsOf(const Eigen::MatrixXcd& columns, const Cluster& cluster = {});

/// Throws the SolverError for a residual that a pivoted factor in double precision left above
/// its tolerance. `solutions` are those of the scaled system.
[[noreturn]] void throwUnconverged(double residual, double tolerance,
                                   const Eigen::MatrixXcd& solutions);

/// Throws the SolverError for a matrix that has no inverse.
[[noreturn]] void throwSingular();

} // namespace igapml::linear
