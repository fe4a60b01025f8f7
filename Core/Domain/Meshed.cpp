#include "Domain/Routes.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Domain/Faces.h"
#include "Domain/Frame.h"
#include "Domain/Layer/Validity.h"
#include "Domain/Numbering.h"
#include "Domain/Scene/Scene.h"
#include "Domain/Sizing/Breaks.h"
#include "Domain/Sizing/Budget.h"
#include "Domain/Sizing/CellSizes.h"
#include "Domain/Sizing/Hollows.h"
#include "Domain/Sizing/Media.h"
#include "Domain/Sizing/Resolution.h"
#include "Meshing/Mesher.h"
#include "Meshing/Mirrors/Search.h"

namespace igapml::domain {
namespace {

/// A lower bound, from the thin coat of fluid that any mesh has over the parts' length.
double leastUnknowns(const meshing::Sizes& sizes, const Domain& domain) {
  const double across = std::max(1.0, sizes.gap / sizes.length) * sizes.degree;
  return 2 * domain.radius / sizes.length * sizes.degree * std::pow(across, domain.axial ? 1 : 2);
}

void growLayer(int degree, Domain& domain) {
  const Settings& settings = domain.settings;
  domain.nearScale = domain.gap;
  domain.layerBasis.degree = degree;
  const int elements = settings.layerElements > 0
                           ? settings.layerElements
                           : layerElementsNeeded(domain, domain.wavenumber(settings.frequency));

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
    if (domain.seabed() >= 0 &&
        domain.toWorld(points.rowwise().mean()).z() < domain.settings.floorLevel) {
      domain.blocks.back().region = domain.seabed();
    }
    if (const auto where = findFold(domain.blocks.back())) {
      throw GeometryError(text("The layer folds over itself near ", place(domain.toWorld(*where)),
                               ". Choose another Gap or Accuracy."));
    }
  }
  domain.figures.numbers["LayerElements"] = elements;
}

void warnOfCellSettings(const Resolution& needed, Domain& domain) {
  const Settings& s = domain.settings;
  if (s.refinement > 0 || s.gapElements > 0 || s.basis != BasisKind::Nurbs) {
    domain.warnings.emplace_back("This body cannot be lofted, so Refinement, GapElements and Basis "
                                 "are not used. Set Degree and ElementsPerWavelength instead.");
  }
  std::vector<std::string> causes;
  if (needed.elementsPerWavelength > 1.001 * domain.fineness) {
    causes.push_back(text("cells of degree ", needed.degree, " need ",
                          roughly(needed.elementsPerWavelength), " elements a wavelength"));
  }
  if (const int layer = layerElementsNeeded(domain, domain.wavenumber(s.frequency));
      spline::elementCount(domain.layerBasis) < layer) {
    causes.push_back(text("the layer needs ", layer, " elements"));
  }
  warnOfSettings(std::move(causes), domain);
}

/// Uses those of the mirrors that are exact enough for these sizes. They are in the planes normal
/// to `axes`.
Domain onCells(Domain domain, const std::vector<geometry::NestedSurface>& parts, const Scene& scene,
               const std::vector<meshing::FoundMirror>& mirrors, const std::vector<int>& axes,
               const Monitor& monitor) {
  chooseWidths(0, domain);
  if (!domain.axial && domain.settings.gap == 0) {
    // A narrower gap than a lofted one saves cells, and loses nothing.
    domain.gap = std::min(domain.gap, domain.settings.soundSpeed / domain.settings.frequency /
                                          fitted::cellGapsPerWavelength);
  }
  const Resolution needed = cellResolution(domain, hollowWidth(parts, domain));
  const double chosen = domain.settings.elementsPerWavelength;
  domain.fineness = chosen > 0 ? chosen : needed.elementsPerWavelength;
  const double tolerance = cellSizes(domain, needed).tolerance;
  meshing::Divisions divisions = scene.divisions();
  double asymmetry = 0;
  for (int m = 0; m < count(mirrors); ++m) {
    if (mirrors[m].within(tolerance)) {
      divisions.mirrors.push_back(
          {axes[m], mirrors[m].images, mirrors[m].furthest / (2 * domain.radius)});
      domain.mirrors[axes[m]] = true;
      asymmetry = std::hypot(asymmetry, mirrors[m].distance);
    }
  }
  // Mirrors leave room for more cells.
  const meshing::Sizes sizes = cellSizes(domain, needed);
  requireRoom(needOfCells(leastUnknowns(sizes, domain), domain), domain);

  const Eigen::Affine3d toWorld = worldMap(domain);
  std::vector<std::vector<spline::Patch>> meridians;
  std::vector<int> parents;
  for (int p = 0; domain.axial && p < count(parts); ++p) {
    meridians.push_back(parts[p].body.patches);
    parents.push_back(parts[p].parent);
  }
  meshing::Mesh mesh =
      domain.axial
          ? meshing::meshMeridianPlane(meridians, parents, sizes, toWorld, monitor, divisions)
          : meshing::meshVolume(parts, sizes, toWorld, monitor, divisions);
  domain.tags = scene.tagsOf(mesh, domain.warnings);
  domain.cells = std::move(mesh.cells);
  domain.cells.tags.resize(domain.tags.empty() ? 0 : domain.cells.tags.size());
  checkInterfaces(domain);
  domain.warnings.insert(domain.warnings.end(), mesh.warnings.begin(), mesh.warnings.end());
  mesh.surfaceDistance = std::hypot(mesh.surfaceDistance, asymmetry);
  domain.slack += fitted::slackPerDistance * mesh.surfaceDistance;
  domain.figures.numbers.insert({{"SmallestJacobian", mesh.smallestJacobian},
                                 {"SurfaceDistance", mesh.surfaceDistance},
                                 {"MeshAttempts", mesh.attempts}});
  if (mesh.sharpVertices) {
    domain.figures.numbers["SharpVertices"] = *mesh.sharpVertices;
  }

  monitor.progress(0.8, "Growing the layer");
  growLayer(sizes.degree, domain);
  warnOfCellSettings(needed, domain);
  const int unknowns = numberDofs(domain, domain.layerBasis).size();
  const Need need = needOfCells(unknowns, domain);
  requireRoom(need, domain);
  domain.figures.numbers.insert({{"Unknowns", unknowns},
                                 {"Memory", need.onEachRank() / 1e9},
                                 {"Cells", domain.cells.size()},
                                 {"Degree", sizes.degree},
                                 {"GapElements", 0},
                                 {"ElementsPerWavelength", domain.fineness}});
  return domain;
}

/// Those that the Accuracy allows. They do not depend on the tightening, so finer meshes share the
/// frame in which their spots are given.
std::vector<meshing::FoundMirror> mirrorsOf(const Domain& domain,
                                            const std::vector<geometry::NestedSurface>& parts,
                                            const Scene& scene, const Monitor& monitor) {
  const Settings& settings = domain.settings;
  // A wall cannot end at a plane, and a condition's patch need not be symmetric.
  if (settings.symmetry != Symmetry::Automatic || domain.axial || !scene.bare() ||
      std::ranges::any_of(parts, &geometry::NestedSurface::grown)) {
    return {};
  }
  const double tolerance = promisedError(settings.accuracy) *
                           std::min(1 / domain.wavenumber(settings.frequency), domain.radius);
  const std::optional<meshing::Plane> floor = scene.divisions().plane;
  return meshing::findMirrors(parts, cellResolution(domain).degree, tolerance,
                              floor ? floor->normal : Vector3::Zero(), monitor);
}

} // namespace

Domain meshed(Domain domain, const std::vector<geometry::NestedSurface>& parts, const Scene& scene,
              const Monitor& monitor) {
  // The sizes depend on the kind of cell, before there is any.
  domain.cells.dimension = domain.axial ? 2 : 3;
  const std::vector<meshing::FoundMirror> mirrors = mirrorsOf(domain, parts, scene, monitor);
  if (mirrors.empty()) {
    return onCells(std::move(domain), parts, scene, {}, {}, monitor);
  }
  std::vector<meshing::Plane> planes;
  std::ranges::transform(mirrors, std::back_inserter(planes), &meshing::FoundMirror::plane);
  std::vector<geometry::NestedSurface> aligned = parts;
  const std::vector<int> axes = alignFrame(planes, aligned, domain);
  const Scene alignedScene(domain, aligned);
  try {
    return onCells(domain, aligned, alignedScene, mirrors, axes, monitor);
  } catch (const GeometryError&) {
    // The cuts may leave slivers that the whole does not have.
    return onCells(domain, aligned, alignedScene, {}, {}, monitor);
  }
}

} // namespace igapml::domain
