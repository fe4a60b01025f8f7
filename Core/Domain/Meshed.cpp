#include "Domain/Routes.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Domain/Breaks.h"
#include "Domain/Budget.h"
#include "Domain/Faces.h"
#include "Domain/Media.h"
#include "Domain/PlaneSizes.h"
#include "Domain/Resolution.h"
#include "Domain/Space.h"
#include "Domain/Validity.h"
#include "Meshing/Mesher.h"

namespace igapml::domain {
namespace {

double nodesPerCell(int degree, bool axial) {
  return axial ? degree * degree / 2.0 : degree * degree * degree / 5.0;
}

/// The figures are fitted to measured errors.
meshing::Sizes cellSizes(Domain& domain) {
  const Settings& settings = domain.settings;
  const double error = aimedError(domain);
  const Resolution resolution = cellResolution(domain);
  const double needed = resolution.elementsPerWavelength;
  meshing::Sizes sizes;
  sizes.degree = resolution.degree;
  domain.fineness = settings.elementsPerWavelength > 0 ? settings.elementsPerWavelength : needed;
  const double scale = needed / domain.fineness;
  if (scale > 1.001 || sizes.degree == 1) {
    domain.warnings.push_back(text("The advanced settings may miss the Accuracy of ",
                                   promisedError(settings.accuracy), ": cells of degree ",
                                   sizes.degree, " need ", roughly(needed),
                                   " elements a wavelength. Compare with their defaults."));
  }

  const double wavelength = settings.soundSpeed / settings.frequency;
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
  sizes.gap = domain.gap;
  const double turn = settings.accuracy == Accuracy::Fine ? 0.65 : 0.75;
  sizes.turn = std::min({1.0, turn * scale, 1.25 / domain.fineness});
  // The edges of a hollow's mouth tune it. Fine already warns that edges limit it.
  const double edge = settings.accuracy == Accuracy::Fine ? 1.4 : 1;
  sizes.edgeShare = std::min(1.0, edge * sizes.degree * std::sqrt(error) * scale);
  sizes.growth = std::min(1.5, scale);
  sizes.tolerance = promisedError(settings.accuracy) *
                    std::min(wavelength / (2 * pi), domain.radius) * std::min(1.0, scale * scale);
  sizes.mostCells = mostUnknownsOnCells(domain) / nodesPerCell(sizes.degree, domain.axial);
  if (domain.axial) {
    gradePlane(domain, scale, sizes);
  }
  return sizes;
}

/// A lower bound, from the skin of fluid that any mesh has over the parts' length.
double leastUnknowns(const meshing::Sizes& sizes, const Domain& domain) {
  const double across = std::max(1.0, sizes.gap / sizes.length) * sizes.degree;
  return 2 * domain.radius / sizes.length * sizes.degree * std::pow(across, domain.axial ? 1 : 2);
}

void growLayer(int degree, Domain& domain) {
  const Settings& settings = domain.settings;
  domain.nearScale = domain.gap;
  domain.layerBasis.degree = degree;
  const int needed = layerElementsNeeded(domain, domain.wavenumber(settings.frequency));
  const int elements = settings.layerElements > 0 ? settings.layerElements : needed;
  if (elements < needed || domain.thickness > thickestLayer * domain.nearScale) {
    domain.warnings.push_back(text("The advanced settings may miss the Accuracy of ",
                                   promisedError(settings.accuracy),
                                   ": the layer is very thick, or has under ", needed,
                                   " elements. Compare with their defaults."));
  }
  domain.layerBasis = spline::uniformBasis(degree, elements);
  domain.gapBasis = spline::uniformBasis(degree, 1);

  const meshing::Cells& cells = domain.cells;
  const CellSides sides(cells);
  for (const auto& nodes : cells.outerFaces.colwise()) {
    const Eigen::Matrix3Xd points = cells.points(Eigen::all, nodes);
    const Eigen::Matrix3Xd outer = points + domain.thickness * cells.directions(Eigen::all, nodes);
    domain.blocks.push_back(
        {spline::loft(sides.patch(points), sides.patch(outer), 2),
         {domain.axial ? Role::Azimuth : Role::Surface, Role::Surface, Role::Layer}});
    if (const auto where = findFold(domain.blocks.back())) {
      throw GeometryError(text("The layer folds over itself near ", place(domain.toWorld(*where)),
                               ". Choose another Gap or Accuracy."));
    }
  }
  domain.figures.numbers["LayerElements"] = elements;
}

void warnOfUnusedSettings(Domain& domain) {
  const Settings& s = domain.settings;
  if (s.refinement > 0 || s.gapElements > 0 || s.basis != BasisKind::Nurbs) {
    domain.warnings.emplace_back("This body cannot be lofted, so Refinement, GapElements and Basis "
                                 "are not used. Set Degree and ElementsPerWavelength instead.");
  }
  Settings automatic = s;
  automatic.gap = 0;
  if (domain.gap < 0.25 * chooseGap(automatic, domain.radius)) {
    domain.warnings.emplace_back("The Gap is very narrow, so the Accuracy may be missed.");
  }
}

} // namespace

Domain meshed(Domain domain, const std::vector<geometry::Part>& parts, const Monitor& monitor) {
  chooseWidths(0, domain);
  if (!domain.axial && domain.settings.gap == 0) {
    // A narrower gap than a lofted one saves cells, and loses nothing.
    domain.gap = std::min(domain.gap, domain.settings.soundSpeed / domain.settings.frequency / 5);
  }
  warnOfUnusedSettings(domain);
  const meshing::Sizes sizes = cellSizes(domain);
  requireRoomForCells(leastUnknowns(sizes, domain), domain);

  Eigen::Affine3d toWorld(Eigen::Translation3d(domain.origin));
  toWorld.linear() = domain.axes;
  std::vector<std::vector<spline::Patch>> meridians;
  std::vector<int> parents;
  for (int p = 0; domain.axial && p < count(parts); ++p) {
    meridians.push_back(parts[p].body.patches);
    parents.push_back(parts[p].parent);
  }
  meshing::Mesh mesh = domain.axial
                           ? meshing::meshMeridianPlane(meridians, parents, sizes, toWorld, monitor)
                           : meshing::meshVolume(parts, sizes, toWorld, monitor);
  domain.cells = std::move(mesh.cells);
  domain.warnings.insert(domain.warnings.end(), mesh.warnings.begin(), mesh.warnings.end());
  if (!domain.axial && domain.settings.accuracy == Accuracy::Fine &&
      mesh.figures.numbers["SharpVertices"] > 0) {
    domain.warnings.emplace_back("On tetrahedra around sharp edges, Fine keeps an error of 1e-3, "
                                 "and may miss 3e-4. Use EstimateError to check.");
  }
  domain.slack = 5 * mesh.figures.numbers["SurfaceDistance"];
  domain.figures.numbers.merge(mesh.figures.numbers);

  monitor.progress(0.8, "Growing the layer");
  growLayer(sizes.degree, domain);
  const int unknowns = makeSpace(domain, domain.layerBasis).size();
  requireRoomForCells(unknowns, domain);
  domain.figures.numbers.insert({{"Unknowns", unknowns},
                                 {"Cells", domain.cells.size()},
                                 {"Degree", sizes.degree},
                                 {"GapElements", 0},
                                 {"ElementsPerWavelength", domain.fineness}});
  domain.figures.words["Route"] = "Meshed";
  return domain;
}

} // namespace igapml::domain
