#include "Field/BlockField.h"

#include "Domain/Numbering.h"
#include "Helmholtz/Boundary.h"

namespace igapml::field {

BlockField::BlockField(const helmholtz::Solution& solution, int block)
    : bases_(
          domain::fieldBases(solution.domain, solution.domain.blocks[block], solution.layerBasis)),
      weights_(domain::fieldWeights(solution.domain.blocks[block], bases_)),
      weighted_(helmholtz::asReal(solution.field[block].transpose()) * weights_.asDiagonal()) {}

Eigen::MatrixXcd BlockField::values(const spline::Grid& grid, const spline::Frames& frames) const {
  return helmholtz::asComplex(grid.apply(weighted_) * frames.weights.cwiseInverse().asDiagonal());
}

Eigen::MatrixXcd BlockField::slopes(const spline::Grid& grid, const spline::Frames& frames,
                                    const Eigen::MatrixXcd& values, int direction) const {
  return helmholtz::asComplex(grid.apply(weighted_, direction) *
                              frames.weights.cwiseInverse().asDiagonal()) -
         values * frames.weightDerivatives.row(direction).asDiagonal();
}

Eigen::MatrixXcd azimuthFactors(int azimuths, Index modes) {
  Eigen::VectorXcd roots(azimuths);
  for (int j = 0; j < azimuths; ++j) {
    roots[j] = std::polar(1.0, 2 * pi * j / azimuths);
  }
  return Eigen::MatrixXcd::NullaryExpr(azimuths, modes, [&](Index j, Index column) {
    return roots[(j * (column - modes / 2) % azimuths + azimuths) % azimuths];
  });
}

Eigen::VectorXcd azimuthSlopes(Index modes) {
  const auto highest = static_cast<double>(modes - 1) / 2;
  return imaginaryUnit * Eigen::VectorXd::LinSpaced(modes, -highest, highest);
}

} // namespace igapml::field
