#include "Linear/Reduced/ReducedSystem.h"

#include "Linear/Reduced/Products.h"

// LAPACK's, which are several times faster than Eigen's.
// NOLINTBEGIN(readability-identifier-naming)
extern "C" void zgetrf_(const int* rows, const int* columns, igapml::Complex* matrix,
                        const int* stride, int* pivots, int* status);
extern "C" void zgetrs_(const char* turn, const int* size, const int* columns,
                        const igapml::Complex* factor, const int* stride, const int* pivots,
                        igapml::Complex* loads, const int* loadStride, int* status,
                        std::size_t turnLength);
// NOLINTEND(readability-identifier-naming)

namespace igapml::linear {

Eigen::MatrixXcd sumOf(const std::vector<Eigen::MatrixXcd>& matrices,
                       const Eigen::VectorXcd& coefficients) {
  const Index size = matrices.empty() ? 0 : matrices[0].rows();
  Eigen::MatrixXcd sum = Eigen::MatrixXcd::Zero(size, size);
  for (int j = 0; j < count(matrices); ++j) {
    sum += coefficients[j] * matrices[j];
  }
  return sum;
}

DenseFactor::DenseFactor(Eigen::MatrixXcd matrix)
    : factor_(std::move(matrix)), pivots_(factor_.rows()) {
  if (const int size = count(pivots_); size > 0) {
    // A singular matrix shows later, in solutions that are not finite.
    int status = 0;
    zgetrf_(&size, &size, factor_.data(), &size, pivots_.data(), &status);
  }
}

Eigen::MatrixXcd DenseFactor::solve(Eigen::MatrixXcd loads, bool transposed) const {
  if (loads.size() > 0) {
    const int size = count(pivots_);
    const auto columns = static_cast<int>(loads.cols());
    int status = 0;
    zgetrs_(transposed ? "T" : "N", &size, &columns, factor_.data(), &size, pivots_.data(),
            loads.data(), &size, &status, 1);
  }
  return loads;
}

double ReducedInverse::solve(Eigen::MatrixXcd& columns, double /*tolerance*/) const {
  const Eigen::MatrixXcd loads = columns(system_.rows, Eigen::all);
  const Eigen::MatrixXcd y = factor_.solve(adjointTimes(system_.basis, loads));
  Eigen::MatrixXcd x = times(system_.basis, y);
  if (symmetric_.size() > 0) {
    // With this, the product with any other load is the stationary one, as in quadraticForms.
    const Eigen::MatrixXcd residuals = transposedTimes(system_.basis, loads) - times(symmetric_, y);
    x += times(system_.basis, factor_.solve(residuals, true).conjugate()).conjugate();
  }
  columns.setZero();
  columns(system_.rows, Eigen::all) = x;
  return 0;
}

Eigen::VectorXcd ReducedInverse::quadraticForms(std::span<const int> rows,
                                                const Eigen::MatrixXcd& loads) const {
  Eigen::MatrixXcd placed = Eigen::MatrixXcd::Zero(count(system_.rows), loads.cols());
  for (int i = 0; i < count(rows); ++i) {
    const auto place = std::ranges::lower_bound(system_.rows, rows[i]);
    if (place != system_.rows.end() && *place == rows[i]) {
      placed.row(place - system_.rows.begin()) += loads.row(i);
    }
  }
  auto [weights, projected] = transposedAndAdjointTimes(system_.basis, placed);
  const Eigen::MatrixXcd y = factor_.solve(std::move(projected));
  if (symmetric_.size() > 0) {
    // 2 b^T x - x^T A x is stationary at the solution, so it errs by the square of x's error.
    weights = 2 * weights - times(symmetric_, y);
  }
  return weights.cwiseProduct(y).colwise().sum();
}

} // namespace igapml::linear
