#pragma once

#include "Linear/Inverse.h"

namespace igapml::linear {

/// Of small matrices, each times its coefficient; empty if there are none.
Eigen::MatrixXcd sumOf(const std::vector<Eigen::MatrixXcd>& matrices,
                       const Eigen::VectorXcd& coefficients);

/// An LU factor.
class DenseFactor {
public:
  explicit DenseFactor(Eigen::MatrixXcd matrix);
  [[nodiscard]] Eigen::MatrixXcd solve(Eigen::MatrixXcd loads, bool transposed = false) const;

private:
  Eigen::MatrixXcd factor_;
  std::vector<int> pivots_;
};

/// All that is kept of a ReducedBasis. With no vectors, its solutions are zero.
struct ReducedSystem {
  /// The unknowns that it knows, rising, and the basis there.
  std::vector<int> rows;
  Eigen::MatrixXcd basis;
  /// V^H A_j V, and if products are wanted, V^T A_j V.
  std::vector<Eigen::MatrixXcd> matrices;
  std::vector<Eigen::MatrixXcd> symmetric;
  /// What made the factors that it came from.
  Backend backend = Backend::Band;
};

/// A reduced system at one f. It reads loads only on the system's rows, and its solutions are zero
/// elsewhere. They have no residual.
class ReducedInverse final : public Inverse {
public:
  /// The system must outlive it.
  ReducedInverse(const ReducedSystem& system, const Eigen::VectorXcd& coefficients)
      : system_(system), factor_(sumOf(system.matrices, coefficients)),
        symmetric_(sumOf(system.symmetric, coefficients)) {}

  double solve(Eigen::MatrixXcd& columns, double tolerance) const override;
  [[nodiscard]] Eigen::VectorXcd quadraticForms(std::span<const int> rows,
                                                const Eigen::MatrixXcd& loads) const override;
  [[nodiscard]] bool concurrent() const override { return true; }
  [[nodiscard]] Backend backend() const override { return system_.backend; }

private:
  const ReducedSystem& system_;
  DenseFactor factor_;
  Eigen::MatrixXcd symmetric_;
};

} // namespace igapml::linear
