#pragma once

#include "Helmholtz/Solution.h"
#include "Physics/Background/Background.h"

#include <span>

namespace igapml::helmholtz {

/// An error over a size. No error in nothing counts as none, and any other as a million.
inline double relativeTo(double error, double size) {
  return error == 0 ? 0 : error / std::max(size, 1e-6 * error);
}

/// A quarter of the period of a pattern's fastest harmonic [degrees].
inline double quarterLobe(const domain::Domain& domain, double frequency) {
  return 90 / (domain.wavenumber(frequency) * domain.radius + 2);
}

/// Minus the scattered pressure's normal derivative, times area, at the points of a rule around
/// the open fluid: modes x points. The background is that of the response.
Eigen::MatrixXcd fluxOn(const physics::Background& background, const Response& response,
                        const fem::SurfaceQuadrature& surface);

/// The far field of one response, from the integral in Physics/Background/FarFieldKernel.h.
class FarField {
public:
  /// The background's domain and the rule, which is around its open fluid, must outlive it.
  FarField(const physics::Background& background, const Response& response,
           const fem::SurfaceQuadrature& surface);

  /// p0 [Pa m] toward each aspect [degrees] at one elevation. The pattern is band-limited, so many
  /// aspects cost no more than a few hundred.
  [[nodiscard]] Eigen::VectorXcd around(std::span<const double> aspects, double elevation) const;
  [[nodiscard]] Circle circle(double elevation) const;

private:
  [[nodiscard]] Eigen::VectorXcd integrate(std::span<const double> aspects, double elevation) const;
  [[nodiscard]] int samplesAt(double elevation) const;

  const domain::Domain& domain_;
  const fem::SurfaceQuadrature& surface_;
  double frequency_;
  /// Modes x points.
  Eigen::MatrixXcd pressure_;
  Eigen::MatrixXcd flux_;
};

/// Measures phases from the world's origin and not the domain's, for waves that make the way to or
/// from these aspects so many times.
Eigen::VectorXcd fromWorldOrigin(Eigen::VectorXcd values, const domain::Domain& domain,
                                 double frequency, std::span<const double> aspects,
                                 double elevation, int ways);

/// p0 toward each aspect, if the response has a circle at that elevation.
std::optional<Eigen::VectorXcd> fromCircle(const domain::Domain& domain, const Response& response,
                                           std::span<const double> aspects, double elevation);

/// p0 back toward a source at each aspect, from a response of a monostatic sweep at that elevation.
Eigen::VectorXcd backscatter(const domain::Domain& domain, const Response& response,
                             std::span<const double> aspects, double elevation);

} // namespace igapml::helmholtz
