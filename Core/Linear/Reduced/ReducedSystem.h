#pragma once

#include "Linear/Inverse.h"

namespace igapml::linear {

/// The LU factor of a sum of small matrices, each times its coefficient.
class DenseFactor {
public:
  DenseFactor(const std::vector<Eigen::MatrixXcd>& matrices, const Eigen::VectorXcd& coefficients);
  [[nodiscard]] Eigen::MatrixXcd solve(const Eigen::MatrixXcd& loads) const;

private:
  Eigen::PartialPivLU<Eigen::MatrixXcd> factor_;
  bool empty_ = true;
};

/// All that is kept of a ReducedBasis. With no vectors, its solutions are zero.
struct ReducedSystem {
  /// The unknowns that it knows, rising, and the basis there.
  std::vector<int> rows;
  Eigen::MatrixXcd basis;
  /// The projected A_j.
  std::vector<Eigen::MatrixXcd> matrices;
  /// What made the factors that it came from.
  Backend backend = Backend::Band;
};

/// A reduced system at one f. It reads loads only on the system's rows, and its solutions are zero
/// elsewhere. They have no residual.
class ReducedInverse final : public Inverse {
public:
  /// The system must outlive it.
  ReducedInverse(const ReducedSystem& system, const Eigen::VectorXcd& coefficients)
      : system_(system), factor_(system.matrices, coefficients) {}

  double solve(Eigen::MatrixXcd& columns, double tolerance) const override;
  [[nodiscard]] Eigen::VectorXcd quadraticForms(std::span<const int> rows,
                                                const Eigen::MatrixXcd& loads) const override;
  [[nodiscard]] bool concurrent() const override { return true; }
  [[nodiscard]] Backend backend() const override { return system_.backend; }

private:
  const ReducedSystem& system_;
  DenseFactor factor_;
};

} // namespace igapml::linear
