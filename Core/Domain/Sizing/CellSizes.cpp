#include "Domain/Sizing/CellSizes.h"

#include "Domain/Model.h"
#include "Domain/Numbering.h"
#include "Domain/Sizing/Budget.h"
#include "Domain/Sizing/Calibration.h"
#include "Domain/Sizing/Media.h"

#include <algorithm>

namespace igapml::domain {
namespace {

// These two set how the sizes follow curves and edges. `scale` is the cells' length over the usual
// one.

void gradeVolume(const Domain& domain, double scale, meshing::Sizes& sizes) {
  const bool fine = domain.settings.accuracy == Accuracy::Fine;
  sizes.turn = std::min({1.0, (fine ? fitted::fineCellTurn : fitted::cellTurn) * scale,
                         fitted::turnPerWavelength / domain.fineness});
  // The edges of a hollow's mouth tune it. At Fine, error control finds those that matter.
  sizes.edgeShare =
      std::min(1.0, (fine ? fitted::fineEdgeRelief : 1) * sizes.degree *
                        std::sqrt(aimedError(domain) * domain.tightening.edges) * scale);
  sizes.growth = std::min(fitted::mostCellGrowth, scale);
  sizes.longestShare = fitted::longestCellShare;
}

void gradePlane(const Domain& domain, double scale, meshing::Sizes& sizes) {
  // The edges of a cavity's mouth tune it, and a resonance magnifies that error by its quality.
  const double error = std::min(aimedError(domain), fitted::planeEdgeAim * wantedError(domain));
  sizes.edgeShare = std::min(1.0, fitted::planeEdgeShare * sizes.degree * sizes.degree *
                                      std::pow(error * domain.tightening.edges, 0.75) * scale);
  sizes.turn = std::min(1.0, fitted::turnPerWavelength / domain.fineness);
  // A cell that is 1 / g of its length from an edge errs by exp(-2 p acosh(1 + 2 / g)).
  const double steepest = 2 / (std::cosh(std::log(error) / (2 * sizes.degree)) - 1);
  sizes.growth = std::min(fitted::mostCellGrowth, std::min(1.0, steepest) * scale);
  sizes.tolerance *= fitted::planeToleranceShare;
}

} // namespace

meshing::Sizes cellSizes(const Domain& domain, const Resolution& resolution) {
  meshing::Sizes sizes;
  sizes.degree = resolution.degree;
  sizes.gap = domain.gap;
  const double wavelength = domain.settings.soundSpeed / domain.settings.frequency;
  // Even at low frequency the field varies over the body.
  const auto lengthIn = [&](double slowness) {
    return std::min(wavelength / slowness, fitted::longestWavelengthPerRadius * domain.radius) /
           domain.fineness;
  };
  double slowness = 1;
  double thinnest = HUGE_VAL;
  const Model model(domain);
  for (int p = 0; p < count(domain.parts); ++p) {
    const Part& part = domain.parts[p];
    sizes.lengthsInside.push_back(
        part.material.penetrable() ? lengthIn(slownessOf(domain, meshing::firstInterior + p)) : 0);
    sizes.solidWidths.push_back(part.width);
    thinnest = part.width > 0 ? std::min(thinnest, part.width) : thinnest;
  }
  sizes.lengthsAlong.assign(domain.parts.size(), HUGE_VAL);
  for (const Interface& surface : model.interfaces()) {
    const double along = surfaceSlowness(domain, surface.tag);
    const bool onSolid =
        domain.solid(surface.outside) || (surface.inside && domain.solid(*surface.inside));
    slowness = surface.inside || onSolid ? slowness : std::max(slowness, along);
    if (double& length = sizes.lengthsAlong[surface.part];
        onSolid || (surface.inside && surface.zone >= 0)) {
      length = std::min(length, lengthIn(along));
    }
  }
  // Across a gap that is wider than the body, cells may lengthen until they meet the wavelength.
  sizes.length =
      std::max(lengthIn(slowness),
               std::min(wavelength / surfaceSlowness(domain), domain.gap) / domain.fineness);

  const double scale = resolution.elementsPerWavelength / domain.fineness;
  sizes.tolerance = wantedError(domain) *
                    std::min({wavelength / (2 * pi), domain.radius, thinnest}) *
                    std::min(1.0, scale * scale);
  sizes.toleranceShare = domain.tightening.aim;
  (domain.axial ? gradePlane : gradeVolume)(domain, scale, sizes);
  for (const auto& [x, y, z, length] : domain.tightening.spots) {
    sizes.spots.push_back({{x, y, z}, length});
  }
  sizes.mostCells = mostUnknownsOnCells(domain) / nodesPerCell(domain.axial ? 2 : 3, sizes.degree);
  return sizes;
}

} // namespace igapml::domain
