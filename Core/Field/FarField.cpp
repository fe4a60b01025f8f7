#include "Field/FarField.h"

#include "Domain/Sizing/Budget.h"
#include "Field/Shown.h"
#include "Helmholtz/Sweep/Harmonics.h"
#include "Physics/Background/FarFieldKernel.h"

namespace igapml::field {
namespace {

/// Measures phases from the world's origin, for a wave that makes the way so many times.
Eigen::VectorXcd fromWorldOrigin(Eigen::VectorXcd values, const domain::Domain& domain,
                                 double wavenumber, std::span<const double> aspects,
                                 double elevation, int ways) {
  for (int a = 0; a < count(aspects); ++a) {
    values[a] *=
        std::polar(1.0, -ways * wavenumber * unitVector(aspects[a], elevation).dot(domain.origin));
  }
  return values;
}

} // namespace

Eigen::MatrixXcd fluxOn(const helmholtz::Solution& solution, const helmholtz::Response& response,
                        const fem::SurfaceQuadrature& surface) {
  if (!response.flux.empty()) {
    return surface.sampled(response.flux) * surface.sizes().asDiagonal();
  }
  const Eigen::MatrixXcd exact =
      backgroundOf(solution, response.frequency)->on(surface, false).derivative;
  // A saved solution may have been cut off at another mode.
  Eigen::MatrixXcd flux = Eigen::MatrixXcd::Zero(response.trace[0].cols(), surface.size());
  const Index modes = std::min(flux.rows(), exact.rows());
  flux.middleRows((flux.rows() - modes) / 2, modes) =
      exact.middleRows((exact.rows() - modes) / 2, modes);
  return flux;
}

FarField::FarField(const helmholtz::Solution& solution, const helmholtz::Response& response,
                   const fem::SurfaceQuadrature& surface)
    : domain_(solution.domain), surface_(surface), frequency_(response.frequency),
      pressure_(surface.sampled(response.trace)), flux_(fluxOn(solution, response, surface)) {}

Eigen::VectorXcd FarField::around(std::span<const double> aspects, double elevation) const {
  const auto integrate = [&](std::span<const double> toward) {
    return physics::farFieldOf(domain_, frequency_, surface_, pressure_, flux_, toward, elevation);
  };
  const double wavenumber = domain_.wavenumber(frequency_);
  const double reach = wavenumber * domain_.radius * std::cos(elevation * radiansPerDegree);
  const int samples = 2 * domain::bandLimit(1.01 * reach, 1e-10) + 3;
  Eigen::VectorXcd values =
      count(aspects) <= samples
          ? integrate(aspects)
          : helmholtz::interpolateAspects(integrate(helmholtz::evenAspects(samples)), aspects);
  return fromWorldOrigin(std::move(values), domain_, wavenumber, aspects, elevation, 1);
}

Eigen::VectorXcd backscatter(const helmholtz::Solution& solution,
                             const helmholtz::Response& response, std::span<const double> aspects) {
  return fromWorldOrigin(helmholtz::interpolateAspects(response.backscatter, aspects),
                         solution.domain, solution.domain.wavenumber(response.frequency), aspects,
                         solution.settings.excitation.elevation, 2);
}

double targetStrength(Complex farField, double amplitude) {
  return 20 * std::log10(std::max(std::abs(farField / amplitude), 1e-50));
}

} // namespace igapml::field
