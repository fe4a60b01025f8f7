#include "Domain/Resolution.h"

#include "Base/Error.h"
#include "Base/Text.h"

namespace igapml::domain {
double knob(const char* name, double value) {
  const char* set = std::getenv(name);
  return set ? std::atof(set) : value;
}
namespace {

/// What the mesh aims at. A meridian mesh costs so little that it takes a wider margin.
double aimedError(const Domain& domain) {
  return promisedError(domain.settings.accuracy) * (domain.axial ? knob("AXM", 0.2) : 1);
}

int chooseDegree(const Domain& domain) {
  if (domain.settings.degree > 0) {
    return domain.settings.degree;
  }
  return 2 + static_cast<int>(domain.settings.accuracy) + (domain.axial ? knob("AXP", 1) : 0);
}

/// Splines of degree p carry a wave with an error near (n - 1)^-2p at n elements a wavelength.
double elementsPerPeriod(int degree, double error) {
  return std::max(2.4, 1 + std::pow(knob("EPW", 0.2) / error, 0.5 / degree));
}

} // namespace

Resolution chooseResolution(const Domain& domain, double widestGap) {
  const Settings& settings = domain.settings;
  const double error = aimedError(domain);
  Resolution resolution;
  resolution.degree = chooseDegree(domain);
  const double perPeriod = elementsPerPeriod(resolution.degree, error);
  resolution.elementsPerWavelength = perPeriod;
  resolution.length = settings.soundSpeed / settings.frequency / perPeriod;
  // Even at low frequency the field holds a few harmonics of the normal's direction.
  resolution.turn =
      std::min(2 * pi / (knob("TURN", 4) * perPeriod),
               resolution.length / (widestGap + knob("REACH", 0.0) * domain.thickness));
  resolution.growth = knob("GROW", 3) / perPeriod;
  resolution.edgeGrowth = knob("EGROW", 4) / perPeriod;
  resolution.edgeShare = std::pow(error * knob("EDGE", 30), 0.75);
  resolution.run = domain.axial ? 0 : knob("RUN", 12);
  return resolution;
}

double chooseGap(const Settings& settings, double radius) {
  return settings.gap > 0
             ? settings.gap
             : std::min(settings.soundSpeed / settings.frequency * knob("GAP", 1.0 / 3),
                        knob("GAPR", 0.3) * radius);
}

double warpRate(const Domain& domain, double wavenumber) {
  return knob("WARP", 1.5) * std::log1p(1 / (wavenumber * domain.nearScale));
}

int layerElementsNeeded(const Domain& domain, double wavenumber) {
  const double perPeriod = elementsPerPeriod(domain.gapBasis.degree, aimedError(domain));
  const double waves = wavenumber * domain.thickness / (2 * pi);
  const double base = knob("LAY", 0.6) + knob("LAYD", 0.0) * std::log10(3e-3 / aimedError(domain));
  const double needed =
      perPeriod * (std::max(base, waves) + knob("LAYA", 0.3) * warpRate(domain, wavenumber));
  return static_cast<int>(std::clamp(std::ceil(needed - 0.3), 1.0, 1e6));
}

spline::Basis basisOfKind(const Settings& settings, int degree, const std::vector<double>& breaks) {
  return spline::basisOn(degree, breaks, settings.basis == BasisKind::Nurbs ? 1 : degree);
}

int geometryDegree(const Settings& settings, int degree) {
  return settings.basis == BasisKind::Subparametric ? std::min(degree, 2) : degree;
}

void requireAboveRounding(const Domain& domain, double frequency) {
  constexpr double least = 1e-6;
  const double size = domain.wavenumber(frequency) * domain.radius;
  if (!(size >= least)) {
    throw InputError(text("At ", frequency, " Hz the body has ka = ", roughly(size), "; below ",
                          least,
                          " rounding would spoil its echo. Check the units, or "
                          "solve at a higher frequency: down here the echo grows as its square."));
  }
}

} // namespace igapml::domain
