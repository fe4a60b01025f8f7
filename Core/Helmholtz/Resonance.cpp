#include "Helmholtz/Resonance.h"

#include "Base/Text.h"
#include "Domain/Sizing/Calibration.h"
#include "Domain/Sizing/Media.h"
#include "Domain/Sizing/Weaknesses.h"
#include "Fem/RoughNorms.h"

namespace igapml::helmholtz {
namespace {

/// k times the integral of |p0|^2 over all directions.
double radiated(const fem::SurfaceQuadrature& surface, const physics::Background& background,
                const physics::Scattering::Field& field) {
  const Eigen::MatrixXcd flux = field.flux.size() > 0
                                    ? surface.sampled({field.flux}) * surface.sizes().asDiagonal()
                                    : background.on(surface, false).derivative;
  return std::abs(surface.sampled({field.trace}).conjugate().cwiseProduct(flux).sum().imag());
}

} // namespace

double resonanceError(const physics::Scattering& scattering, const physics::Background& background,
                      const physics::Scattering::Field& field) {
  const domain::Domain& domain = background.domain;
  if (!domain::mayRing(domain)) {
    return 0;
  }
  const Eigen::VectorXd squares = field.unknowns.rowwise().squaredNorm();
  // The sum of rho0/rho k^2 times the integral of |p|^2: the energy stored, and that absorbed.
  Complex energy = 0;
  for (const int region : scattering.model.regions()) {
    const auto [wavenumber, lightness] = scattering.model.fluid(region, background.frequency);
    energy += lightness * Complex(std::norm(wavenumber), (wavenumber * wavenumber).imag()) *
              (fem::roughIntegralOnCells(domain, region, squares) +
               (region == meshing::openFluid
                    ? 0
                    : fem::roughIntegralInside(scattering.space, region, squares)));
  }
  const double k = domain.wavenumber(background.frequency);
  const fem::SurfaceQuadrature& surface = scattering.openSurface().quadrature;
  // What falls on a weak or thin body leaves it without being scattered.
  const double intercepted = k * std::pow(background.strength(), 2) * surface.sizes().sum() / 4;
  const double leaving =
      std::max({radiated(surface, background, field), intercepted, 1e-300}) + energy.imag();
  const double crossing =
      domain::fitted::crossingQuality * k * domain::surfaceSlowness(domain) * domain.radius;
  return domain::mistuning(domain, k) * std::max(0.0, 2 * energy.real() / leaving - crossing);
}

Probes sweepProbes(const physics::Background& wave) {
  const domain::Domain& domain = wave.domain;
  Probes probes;
  if (domain::mayRing(domain)) {
    // Waves that circle an axis are excited from near broadside, and those that run along it from a
    // slant.
    const double endOn = std::atan2(domain.axes(1, 0), domain.axes(0, 0)) / radiansPerDegree;
    for (const double turn : {79, 137}) {
      physics::Source probe{wave.excitation};
      probe.excitation.aspect = endOn + turn;
      probes.push_back(physics::makeBackground(domain, probe, wave.frequency));
    }
  }
  return probes;
}

std::string resonanceWarning(const std::vector<double>& frequencies) {
  constexpr int mostNamed = 5;
  std::string list;
  for (int n = 0; n < std::min(mostNamed, count(frequencies)); ++n) {
    list += text(n > 0 ? ", " : "", frequencies[n]);
  }
  return text(
      "At ", list, " Hz",
      count(frequencies) > mostNamed ? text(" and ", count(frequencies) - mostNamed, " more") : "",
      " a fluid body or a cavity rings, which magnifies the mesh's error, so the Accuracy may be "
      "missed there. Check with EstimateError, or raise ElementsPerWavelength.");
}

} // namespace igapml::helmholtz
