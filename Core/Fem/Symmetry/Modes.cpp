#include "Fem/Symmetry/Modes.h"

#include "Domain/Sizing/Budget.h"
#include "Fem/Symmetry/Symmetry.h"

namespace igapml::fem {

int highestModeOf(const domain::Domain& domain, const Vector3& vector) {
  return static_cast<int>(symmetryOf(domain).highestMode([&] {
    const double across = vector.tail<2>().norm();
    return across < 1e-12 * vector.norm()
               ? 0
               : domain::bandLimit(across * domain.girth, domain::modeTolerance(domain));
  }));
}

Eigen::MatrixXcd withModes(const Eigen::MatrixXcd& field, Index modes) {
  Eigen::MatrixXcd other = Eigen::MatrixXcd::Zero(field.rows(), modes);
  const Index shared = std::min(modes, field.cols());
  other.middleCols((modes - shared) / 2, shared) =
      field.middleCols((field.cols() - shared) / 2, shared);
  return other;
}

Eigen::MatrixXcd azimuthFactors(int azimuths, Index modes) {
  Eigen::VectorXcd roots(azimuths);
  for (int j = 0; j < azimuths; ++j) {
    roots[j] = std::polar(1.0, 2 * pi * j / azimuths);
  }
  return Eigen::MatrixXcd::NullaryExpr(azimuths, modes, [&](Index j, Index column) {
    return roots[(j * (column - highestOf(modes)) % azimuths + azimuths) % azimuths];
  });
}

Eigen::Matrix3d azimuthTurn(int step, int azimuths) {
  return step == 0 ? Eigen::Matrix3d::Identity()
                   : Eigen::AngleAxisd(2 * pi * step / azimuths, Vector3::UnitX()).matrix();
}

Complex sumOfModes(const Eigen::RowVectorXcd& modes, double azimuth) {
  const Complex step = std::polar(1.0, azimuth);
  Complex sum = 0;
  for (const Complex mode : modes.reverse()) {
    sum = sum * step + mode;
  }
  return sum * std::polar(1.0, -azimuth * highestOf(modes.size()));
}

} // namespace igapml::fem
