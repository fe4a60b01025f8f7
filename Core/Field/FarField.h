#pragma once

#include "Fem/SurfaceQuadrature.h"
#include "Helmholtz/Solution.h"

#include <span>

namespace igapml::field {

/// Minus the scattered pressure's normal derivative, times area, at the points of a rule around
/// the open fluid: modes x points.
Eigen::MatrixXcd fluxOn(const helmholtz::Solution& solution, const helmholtz::Response& response,
                        const fem::SurfaceQuadrature& surface);

/// The far field of one response, from the integral in Physics/Background/FarFieldKernel.h.
class FarField {
public:
  /// The solution and the rule, which is around its open fluid, must outlive it.
  FarField(const helmholtz::Solution& solution, const helmholtz::Response& response,
           const fem::SurfaceQuadrature& surface);

  /// p0 [Pa m] toward each aspect [degrees] at one elevation. The pattern is band-limited, so many
  /// aspects cost no more than a few hundred.
  [[nodiscard]] Eigen::VectorXcd around(std::span<const double> aspects, double elevation) const;

private:
  const domain::Domain& domain_;
  const fem::SurfaceQuadrature& surface_;
  double frequency_;
  /// Modes x points.
  Eigen::MatrixXcd pressure_;
  Eigen::MatrixXcd flux_;
};

/// p0 back toward a source at each aspect, from a response of a monostatic sweep.
Eigen::VectorXcd backscatter(const helmholtz::Solution& solution,
                             const helmholtz::Response& response, std::span<const double> aspects);

/// In dB re 1 m^2; a perfect null gives a very low, finite level.
double targetStrength(Complex farField, double amplitude);

} // namespace igapml::field
