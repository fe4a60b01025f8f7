#include "Field/Verification/Comparison.h"

#include "Fem/Symmetry/Modes.h"
#include "Fem/Symmetry/Symmetry.h"

#include <Eigen/LU>

namespace igapml::field {

Comparison::Comparison(const domain::Domain& domain, Index modes, const ExactField& exact)
    : symmetry_(fem::symmetryOf(domain)), exact_(exact),
      turns_(fem::azimuthFactors(symmetry_.azimuths([&] { return modes + 8; }), modes)) {}

Comparison::Errors Comparison::add(fem::Samples samples, const Eigen::VectorXd& weights) {
  symmetry_.addAzimuth(samples);
  const bool volume = count(samples.tangents) == 3;
  for (Eigen::MatrixXcd& derivatives : samples.derivatives) {
    derivatives = volume ? Eigen::MatrixXcd(turns_ * derivatives) : Eigen::MatrixXcd();
  }
  Errors errors{turns_ * samples.values, weights};
  const auto steps = static_cast<int>(azimuths());
  for (Index q = 0; q < weights.size(); ++q) {
    // On a surface, the unit normal completes the frame.
    Eigen::Matrix3d jacobian;
    jacobian.leftCols<2>() << samples.tangents[0].col(q), samples.tangents[1].col(q);
    jacobian.col(2) = volume ? Vector3(samples.tangents[2].col(q))
                             : jacobian.col(0).cross(jacobian.col(1)).normalized();
    const double measure = errors.measures[q] *= std::abs(jacobian.determinant()) / steps;
    const Eigen::Matrix3d toGradient = jacobian.inverse().transpose();
    for (int j = 0; j < steps; ++j) {
      const Eigen::Matrix3d turn = fem::azimuthTurn(j, steps);
      const physics::Pressure truth = exact_(turn * samples.points.col(q));
      errors.values(j, q) -= truth.value;
      norms.head<2>() +=
          measure * Eigen::Array2d(std::norm(errors.values(j, q)), std::norm(truth.value));
      if (volume) {
        const auto& along = samples.derivatives;
        const ComplexVector3 own(along[0](j, q), along[1](j, q), along[2](j, q));
        norms[2] += measure * (turn * toGradient * own - truth.gradient).squaredNorm();
        norms[3] += measure * truth.gradient.squaredNorm();
      }
    }
  }
  return errors;
}

} // namespace igapml::field
