#include "Linear/Reduced/Family.h"

#include "Linear/Hardware.h"
#include "Linear/Reduced/Chebyshev.h"

namespace igapml::linear {

std::vector<Eigen::MatrixXcd> LoadCurves::powersAt(double low, double high, double centre,
                                                   double reach, int powers) const {
  powers = std::min(powers, count(coordinates));
  const Eigen::MatrixXd shares =
      Chebyshev{low, high, count(coordinates)}.toPowers(centre, reach, powers);
  std::vector<Eigen::MatrixXcd> sums(powers, 0 * coordinates[0]);
  for (int power = 0; power < powers; ++power) {
    for (int point = 0; point < count(coordinates); ++point) {
      sums[power] += shares(point, power) * coordinates[point];
    }
  }
  return sums;
}

std::vector<Complex> Family::matrixAt(double f) const {
  const auto size = static_cast<Index>(pattern->columns.size());
  std::vector<Complex> values = hugeVector<Complex>(size);
  values.resize(size);
  const Eigen::VectorXcd factors = coefficients(f);
  for (int j = 0; j < count(matrices); ++j) {
    Eigen::VectorXcd::Map(values.data(), size) +=
        factors[j] * Eigen::VectorXcd::Map(matrices[j].data(), size);
  }
  return values;
}

Eigen::MatrixXcd Family::product(int j, const MatrixView& weighted) const {
  return multiply(*pattern, matrices[j], weights.cwiseInverse().asDiagonal() * weighted);
}

} // namespace igapml::linear
