#include "Helmholtz/FarField.h"

#include "Domain/Sizing/Budget.h"
#include "Fem/Symmetry/Modes.h"
#include "Helmholtz/Sweep/Harmonics.h"
#include "Physics/Background/FarFieldKernel.h"

namespace igapml::helmholtz {

Eigen::VectorXcd fromWorldOrigin(Eigen::VectorXcd values, const domain::Domain& domain,
                                 double frequency, std::span<const double> aspects,
                                 double elevation, int ways) {
  const double wavenumber = domain.wavenumber(frequency);
  for (int a = 0; a < count(aspects); ++a) {
    values[a] *=
        std::polar(1.0, -ways * wavenumber * unitVector(aspects[a], elevation).dot(domain.origin));
  }
  return values;
}

Eigen::MatrixXcd fluxOn(const physics::Background& background, const Response& response,
                        const fem::SurfaceQuadrature& surface) {
  if (!response.flux.empty()) {
    return surface.sampled(response.flux) * surface.sizes().asDiagonal();
  }
  // A saved solution may have been cut off at another mode.
  return fem::withModes(background.on(surface, false).derivative.transpose(),
                        response.trace[0].cols())
      .transpose();
}

FarField::FarField(const physics::Background& background, const Response& response,
                   const fem::SurfaceQuadrature& surface)
    : domain_(background.domain), surface_(surface), frequency_(response.frequency),
      pressure_(surface.sampled(response.trace)), flux_(fluxOn(background, response, surface)) {}

Eigen::VectorXcd FarField::integrate(std::span<const double> aspects, double elevation) const {
  return physics::farFieldOf(domain_, frequency_, surface_, pressure_, flux_, aspects, elevation);
}

int FarField::samplesAt(double elevation) const {
  const double reach =
      domain_.wavenumber(frequency_) * domain_.radius * std::cos(elevation * radiansPerDegree);
  // A multiple of four, so that each has its opposite, and its mirror images in the world's axes.
  return (domain::bandLimit(1.01 * reach, 1e-10) + 3) / 2 * 4;
}

Circle FarField::circle(double elevation) const {
  return {elevation, integrate(evenAspects(samplesAt(elevation)), elevation)};
}

Eigen::VectorXcd FarField::around(std::span<const double> aspects, double elevation) const {
  Eigen::VectorXcd values = count(aspects) <= samplesAt(elevation)
                                ? integrate(aspects, elevation)
                                : interpolateAspects(circle(elevation).values, aspects);
  return fromWorldOrigin(std::move(values), domain_, frequency_, aspects, elevation, 1);
}

std::optional<Eigen::VectorXcd> fromCircle(const domain::Domain& domain, const Response& response,
                                           std::span<const double> aspects, double elevation) {
  const auto circle = std::ranges::find(response.circles, elevation, &Circle::elevation);
  if (circle == response.circles.end()) {
    return std::nullopt;
  }
  return fromWorldOrigin(interpolateAspects(circle->values, aspects), domain, response.frequency,
                         aspects, elevation, 1);
}

Eigen::VectorXcd backscatter(const domain::Domain& domain, const Response& response,
                             std::span<const double> aspects, double elevation) {
  return fromWorldOrigin(interpolateAspects(response.backscatter, aspects), domain,
                         response.frequency, aspects, elevation, 2);
}

} // namespace igapml::helmholtz
