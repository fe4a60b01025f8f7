#include "Domain/Sizing/CellSizes.h"

#include "Domain/Sizing/Budget.h"
#include "Domain/Sizing/Media.h"
#include "Domain/Sizing/Resolution.h"

#include <algorithm>

namespace igapml::domain {
namespace {

// These two set how the sizes follow curves and edges. `scale` is the cells' length over the usual
// one.

void gradeVolume(const Domain& domain, double scale, meshing::Sizes& sizes) {
  const bool fine = domain.settings.accuracy == Accuracy::Fine;
  sizes.turn = std::min({1.0, (fine ? 0.65 : 0.75) * scale, 1.25 / domain.fineness});
  // The edges of a hollow's mouth tune it. Fine already warns that edges limit it.
  sizes.edgeShare =
      std::min(1.0, (fine ? 1.4 : 1) * sizes.degree * std::sqrt(aimedError(domain)) * scale);
  sizes.growth = std::min(1.5, scale);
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
  sizes.tolerance *= 0.01;
}

} // namespace

meshing::Sizes cellSizes(const Domain& domain) {
  const Resolution resolution = cellResolution(domain);
  meshing::Sizes sizes;
  sizes.degree = resolution.degree;
  sizes.gap = domain.gap;
  const double wavelength = domain.settings.soundSpeed / domain.settings.frequency;
  // Even at low frequency the field varies over the body.
  const auto lengthIn = [&](double slowness) {
    return std::min(wavelength / slowness, 1.5 * domain.radius) / domain.fineness;
  };
  double slowness = 1;
  for (int p = 0; p < count(domain.parts); ++p) {
    const bool fluid = domain.parts[p].material.fluid();
    sizes.lengthsInside.push_back(
        fluid ? lengthIn(domain.medium(meshing::firstInterior + p).slowness) : 0);
    slowness = fluid ? slowness : std::max(slowness, surfaceSlowness(domain, p));
  }
  // Across a gap that is wider than the body, cells may lengthen until they meet the wavelength.
  sizes.length =
      std::max(lengthIn(slowness),
               std::min(wavelength / surfaceSlowness(domain), domain.gap) / domain.fineness);

  const double scale = resolution.elementsPerWavelength / domain.fineness;
  sizes.tolerance = promisedError(domain.settings.accuracy) *
                    std::min(wavelength / (2 * pi), domain.radius) * std::min(1.0, scale * scale);
  (domain.axial ? gradePlane : gradeVolume)(domain, scale, sizes);
  const double nodesPerCell =
      domain.axial ? std::pow(sizes.degree, 2) / 2 : std::pow(sizes.degree, 3) / 5;
  sizes.mostCells = mostUnknownsOnCells(domain) / nodesPerCell;
  return sizes;
}

} // namespace igapml::domain
