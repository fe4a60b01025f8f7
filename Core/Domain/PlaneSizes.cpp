#include "Domain/PlaneSizes.h"

#include "Domain/Media.h"

namespace igapml::domain {

Resolution planeResolution(const Domain& domain) {
  const Settings& settings = domain.settings;
  const double size =
      domain.wavenumber(settings.frequency) * domain.radius * surfaceSlowness(domain);
  const int usual =
      4 + static_cast<int>(settings.accuracy) + (size > 10 || materialMargin(domain) < 0.2 ? 1 : 0);
  const int degree = settings.degree > 0 ? settings.degree : usual;
  // The error in phase, near (k h / 2 p)^2p a cell, adds up along the body and between its walls.
  const double error = aimedError(domain) / (1 + size / 3);
  return {degree, pi / (degree * std::pow(error, 0.5 / degree))};
}

void gradePlane(const Domain& domain, double scale, meshing::Sizes& sizes) {
  const double promise = promisedError(domain.settings.accuracy);
  // The edges of a cavity's mouth tune it, and a resonance magnifies that error by its quality.
  const double error = std::min(aimedError(domain), 2e-3 * promise);
  sizes.edgeShare = std::min(1.0, 2 * sizes.degree * sizes.degree * std::pow(error, 0.75) * scale);
  sizes.turn = std::min(1.0, 1.25 / domain.fineness);
  // A cell that is 1 / g of its length from an edge errs by exp(-2 p acosh(1 + 2 / g)).
  const double steepest = 2 / (std::cosh(std::log(error) / (2 * sizes.degree)) - 1);
  sizes.growth = std::min(1.5, std::min(1.0, steepest) * scale);
  const double wavelength = domain.settings.soundSpeed / domain.settings.frequency;
  sizes.tolerance = 0.01 * promise * std::min(1.0, scale * scale) *
                    std::min(wavelength / (2 * pi), domain.radius);
}

} // namespace igapml::domain
