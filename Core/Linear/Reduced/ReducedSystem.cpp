#include "Linear/Reduced/ReducedSystem.h"

#include "Linear/Reduced/Products.h"

namespace igapml::linear {

DenseFactor::DenseFactor(const std::vector<Eigen::MatrixXcd>& matrices,
                         const Eigen::VectorXcd& coefficients) {
  if (matrices.empty() || matrices[0].size() == 0) {
    return;
  }
  Eigen::MatrixXcd sum = coefficients[0] * matrices[0];
  for (int j = 1; j < count(matrices); ++j) {
    sum += coefficients[j] * matrices[j];
  }
  factor_.compute(sum);
  empty_ = false;
}

Eigen::MatrixXcd DenseFactor::solve(const Eigen::MatrixXcd& loads) const {
  return empty_ ? loads : factor_.solve(loads).eval();
}

double ReducedInverse::solve(Eigen::MatrixXcd& columns, double /*tolerance*/) const {
  const Eigen::MatrixXcd loads = columns(system_.rows, Eigen::all);
  columns.setZero();
  columns(system_.rows, Eigen::all) =
      times(system_.basis, factor_.solve(transposedTimes(system_.basis, loads)));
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
  const Eigen::MatrixXcd projected = transposedTimes(system_.basis, placed);
  return projected.cwiseProduct(factor_.solve(projected)).colwise().sum();
}

} // namespace igapml::linear
