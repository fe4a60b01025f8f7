#include "Domain/Sizing/Resolution.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Domain/Model.h"
#include "Domain/Sizing/Budget.h"
#include "Domain/Sizing/Media.h"

namespace igapml::domain {

namespace {

/// Unlike Domain::meshed, it holds while the cells are still being sized.
bool onCells(const Domain& domain) {
  return domain.cells.dimension > 0;
}

bool hasSolidIn3D(const Domain& domain) {
  return !domain.axial && Model(domain).hasSolid();
}

/// A mesh gains degrees as its aim falls, as the accuracies do.
int raisedDegree(const Domain& domain, int usual) {
  const double decades = fitted::degreeHeadStart - std::log10(domain.tightening.aim);
  const double each =
      domain.axial || onCells(domain) || hasSolidIn3D(domain) ? 1 : fitted::decadesPerVolumeDegree;
  const int highest = domain.axial           ? fitted::highestPlaneDegree
                      : hasSolidIn3D(domain) ? fitted::highestSolidDegree
                                             : fitted::highestVolumeDegree;
  return std::min(usual + static_cast<int>(std::floor(decades / each)), std::max(usual, highest));
}

int usualDegree(const Domain& domain) {
  const int usual = static_cast<int>(domain.settings.accuracy) + (domain.axial ? 3 : 2);
  const double least = usual == 2 ? fitted::higherQuadraticMargin : fitted::higherDegreeMargin;
  // In 3D, solids are checked with one degree less, at which a wall must still not lock.
  if (hasSolidIn3D(domain) && !onCells(domain)) {
    return usual + (wallWidth(domain) > 0 ? 2 : 1);
  }
  return usual + (materialMargin(domain) < least ? 1 : 0);
}

int chooseDegree(const Domain& domain) {
  return domain.settings.degree > 0 ? domain.settings.degree
                                    : raisedDegree(domain, usualDegree(domain));
}

/// The degree that splines are sized for. The weak echo of a slender body's tip needs shorter
/// elements whatever their degree, so the degrees that refinement adds spare few of them.
/// Solids in 3D keep about the same elements from one degree to the next, as their check assumes.
double sizedDegree(const Domain& domain, int degree) {
  return domain.settings.degree > 0 || hasSolidIn3D(domain)
             ? degree
             : std::lerp(usualDegree(domain), degree, domain.axial ? 0 : 0.5);
}

/// Splines of degree p carry a wave with an error near (n - 1)^-2p at n elements a wavelength.
double elementsPerPeriod(double degree, double error) {
  return std::max(fitted::leastElementsPerWavelength,
                  1 + std::pow(fitted::waveError / error, 0.5 / degree));
}

/// Cells in the meridian plane are cheap, and the bodies that need them have hollows that resonate,
/// so they get a wider margin than tetrahedra.
Resolution planeResolution(const Domain& domain) {
  const Settings& settings = domain.settings;
  const double size =
      domain.wavenumber(settings.frequency) * domain.radius * surfaceSlowness(domain);
  const bool higher =
      size > fitted::planeHighDegreeSize || materialMargin(domain) < fitted::higherDegreeMargin;
  const int usual = 4 + static_cast<int>(settings.accuracy) + (higher ? 1 : 0);
  const int degree = settings.degree > 0 ? settings.degree : raisedDegree(domain, usual);
  // The error in phase, near (k h / 2 p)^2p a cell, adds up along the body and between its walls.
  const double error = aimedError(domain) / (1 + size / fitted::planePhaseSize);
  return {degree, pi / (degree * std::pow(error, 0.5 / degree))};
}

} // namespace

double aimedError(const Domain& domain) {
  const double size =
      domain.wavenumber(domain.settings.frequency) * domain.radius / fitted::fullAimSize;
  // Irregular cells scatter a little themselves, which drowns the weak echoes of a long body.
  const double inVolume =
      onCells(domain) ? fitted::cellAim : std::clamp(size * size, fitted::leastVolumeAim, 1.0);
  return wantedError(domain) * materialMargin(domain) *
         (domain.axial ? fitted::axialAim : inVolume);
}

Resolution chooseResolution(const Domain& domain, double widestGap) {
  const double error = aimedError(domain);
  Resolution resolution;
  resolution.degree = chooseDegree(domain);
  const double outside = domain.settings.soundSpeed / domain.settings.frequency;
  resolution.wavelength = outside / surfaceSlowness(domain);
  resolution.drivingWavelength = outside / drivingSlowness(domain);
  resolution.diameter = 2 * domain.radius;
  resolution.penetrable = Model(domain).interfaces()[0].inside.has_value();
  const double perPeriod = elementsPerPeriod(sizedDegree(domain, resolution.degree), error);
  resolution.elementsPerWavelength = perPeriod;
  resolution.length = resolution.wavelength / perPeriod;
  // Even at low frequency the field holds a few harmonics of the normal's direction.
  resolution.turn =
      std::min(2 * pi / (fitted::normalHarmonics * perPeriod), outside / perPeriod / widestGap);
  resolution.growth = fitted::growth / perPeriod;
  // Smooth splines on steeply graded knots gain little from more degrees.
  const double steepness =
      std::pow(domain.tightening.aim, domain.axial ? fitted::growthTightening : 0);
  resolution.edgeGrowth = fitted::edgeGrowth / perPeriod * std::max(0.5, steepness);
  // At a right angle the field goes as r^(2/3), so the error goes as the size to the 4/3.
  resolution.edgeShare = std::pow(fitted::edgeError * error * domain.tightening.edges, 0.75);
  resolution.wall = domain.axial ? 0 : wallWidth(domain);
  if (resolution.wall > 0) {
    resolution.edgeShare *= fitted::wallEdgeShare;
    resolution.wallGrowthShare =
        fitted::wallGrowthShare *
        std::pow(domain.tightening.aim * domain.tightening.edges, fitted::wallGrowthTightening);
  }
  resolution.separatorSpacing = domain.axial ? 0 : fitted::separatorSpacing;
  return resolution;
}

Tightening withOneDegreeLess(const Domain& domain) {
  const Tightening& own = domain.tightening;
  // The aim just beyond which raisedDegree gives one less.
  const double turning =
      1.01 * std::pow(10, fitted::degreeHeadStart -
                              std::floor(fitted::degreeHeadStart - std::log10(own.aim)));
  Tightening looser = own;
  looser.aim = domain.meshed() || wallWidth(domain) == 0
                   ? own.aim * fitted::solidCoarserAim
                   : std::max(own.aim * fitted::wallCoarserAim, turning);
  looser.edges *= own.aim * fitted::solidCoarserAim / looser.aim;
  return looser;
}

double elementsAtOneDegreeLess(const Domain& domain, int degree) {
  return elementsPerPeriod(degree - 1, fitted::lowerGapAim * aimedError(domain)) /
         elementsPerPeriod(degree, aimedError(domain));
}

Resolution cellResolution(const Domain& domain, double hollow) {
  if (domain.axial) {
    return planeResolution(domain);
  }
  const double excess = std::max(1.0, hollow / fitted::harmlessHollow);
  int degree = chooseDegree(domain) + (domain.settings.degree > 0 ? 0 : 1);
  // Solids are checked with one degree less, which a limit on the degree would undo.
  if (domain.settings.degree == 0 && !hasSolidIn3D(domain)) {
    const auto more = static_cast<int>(std::log(excess) / std::log(fitted::hollowPerDegree));
    degree = std::max(degree, std::min(degree + more, fitted::highestHollowDegree));
  }
  // Polynomials of degree p carry a wave with an error near (k h / p)^2p, times a constant.
  const double phase = (fitted::cellPhaseRate * degree + fitted::cellPhase) *
                       std::pow(aimedError(domain) / (excess * excess), 0.5 / degree);
  return {degree, 2 * pi / phase};
}

Resolution usualResolution(const Domain& domain) {
  return domain.meshed() ? cellResolution(domain) : chooseResolution(domain, domain.gap);
}

double Resolution::lengthAlong(double curvatureRadius) const {
  // A creeping wave sheds its energy within about (R^2 wavelength)^(1/3).
  const double creep = std::cbrt(curvatureRadius * curvatureRadius * wavelength);
  return lengthOver(penetrable ? diameter : std::min(diameter, creep));
}

double Resolution::lengthOver(double way) const {
  const double gathered =
      std::pow(way / (fitted::phaseWavelengths * wavelength), fitted::phaseExponent);
  // A wall's bending wave gathers it as if at one degree less.
  const bool bending = wall > 0 && wavelength < drivingWavelength && degree > 1;
  const double more = std::pow(1 + gathered, 0.5 / (degree - (bending ? 1 : 0)));
  return length / (1 + (more - 1) * (1 - 1 / std::max(elementsPerWavelength, 1.0)));
}

double chooseGap(const Settings& settings, double radius) {
  return settings.gap > 0
             ? settings.gap
             : std::min(settings.soundSpeed / settings.frequency / fitted::gapsPerWavelength,
                        fitted::gapPerRadius * radius);
}

double warpRate(const Domain& domain, double wavenumber) {
  return fitted::warpRate * std::log1p(1 / (wavenumber * domain.nearScale));
}

int layerElementsNeeded(const Domain& domain, double wavenumber) {
  const double error = aimedError(domain);
  const double grazing = fitted::grazingPeriods +
                         fitted::grazingPeriodRate * std::log1p(fitted::grazingPeriodScale *
                                                                wavenumber * domain.radius / error);
  // A thick layer carries the wave as well as its decay.
  const double waves =
      fitted::wavePeriods + fitted::wavePeriodRate * wavenumber * domain.thickness / (2 * pi);
  // The warp does not reach the layer's own length, so a thick one must follow the near field too.
  const double nearField = fitted::nearFieldPeriods *
                           std::min(domain.thickness / domain.nearScale, fitted::thickestLayer);
  // A bubble's resonance is damped by the layer alone, and magnifies its error.
  const bool resonant = materialMargin(domain) < fitted::resonantLayerMargin;
  const double warp =
      (resonant ? fitted::resonantWarpPeriods : fitted::warpPeriods) * warpRate(domain, wavenumber);
  const double needed = elementsPerPeriod(domain.layerBasis.degree, error) *
                        (std::max({grazing, waves, nearField}) + warp);
  return static_cast<int>(std::clamp(std::ceil(needed - fitted::layerShortfall), 1.0, 1e6));
}

void warnOfSettings(std::vector<std::string> causes, Domain& domain) {
  Settings automatic = domain.settings;
  automatic.gap = 0;
  if (domain.gap < fitted::narrowestGap * chooseGap(automatic, domain.radius)) {
    causes.emplace_back("the gap is very narrow");
  }
  if (domain.thickness > fitted::thickestLayer * domain.nearScale) {
    causes.emplace_back("the layer is very thick");
  }
  std::string list;
  for (const std::string& cause : causes) {
    list += (list.empty() ? "" : "; ") + cause;
  }
  if (!list.empty()) {
    domain.warnings.push_back(text("The advanced settings may miss the Accuracy of ",
                                   promisedError(domain.settings.accuracy), ": ", list,
                                   ". Compare with their defaults."));
  }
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
                          " rounding would spoil its echo. Check the units, or solve at a higher "
                          "frequency: down here the echo grows as its square."));
  }
}

} // namespace igapml::domain
