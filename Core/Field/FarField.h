#pragma once

#include "Helmholtz/Boundary.h"

#include <span>

namespace igapml::field {

/// Minus the scattered pressure's normal derivative, times area, at the points of a boundary around
/// the open fluid: modes x points.
Eigen::MatrixXcd fluxOn(const helmholtz::Solution& solution, const helmholtz::Response& response,
                        const helmholtz::Boundary& boundary);

/// The far field of one response, from Kirchhoff's integral over the body's surface:
///     p0(x) = 1 / (4 pi) * integral of (p d/dn - dp/dn) exp(-i k x . y),
/// with n into the fluid.
class FarField {
public:
  /// The solution and the boundary, which is that of its domain, must outlive it.
  FarField(const helmholtz::Solution& solution, const helmholtz::Response& response,
           const helmholtz::Boundary& boundary);

  /// p0 [Pa m] toward each aspect [degrees] at one elevation. The pattern is band-limited, so many
  /// aspects cost no more than a few hundred.
  [[nodiscard]] Eigen::VectorXcd around(std::span<const double> aspects, double elevation) const;

private:
  /// With phases measured from the domain's origin.
  [[nodiscard]] Eigen::VectorXcd integrate(std::span<const double> aspects, double elevation) const;

  const domain::Domain& domain_;
  const helmholtz::Boundary& boundary_;
  double wavenumber_;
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
