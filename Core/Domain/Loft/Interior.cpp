#include "Domain/Loft/Interior.h"

#include "Domain/Layer/Validity.h"
#include "Domain/Model.h"
#include "Domain/Sizing/Calibration.h"
#include "Domain/Sizing/Media.h"
#include "Geometry/Samples.h"

namespace igapml::domain {
namespace {

using Patchwork = std::vector<spline::Patch>;

/// The lines from a meridian end on a stretch of the axis: shorter and squarer than lines to one
/// point, which would also couple them all and widen the band.
Patchwork spineOf(const Patchwork& meridian, const Patchwork& mesh) {
  const Eigen::AlignedBox3d box = spline::bounds(meridian);
  const double half = box.sizes().x() / 2;
  const double reach = std::max(0.3, 1 - box.max().y() / half);
  const auto chordOf = [](const spline::Patch& curve) -> Vector3 {
    return curve.point(curve.size() - 1) - curve.point(0);
  };
  double length = 0;
  for (const spline::Patch& curve : meridian) {
    length += chordOf(curve).norm();
  }
  const double sense =
      meridian.back().point(meridian.back().size() - 1).x() > meridian[0].point(0).x() ? 1 : -1;
  Patchwork spine = mesh;
  double passed = 0;
  for (int p = 0; p < count(mesh); ++p) {
    const Vector3 chord = chordOf(meridian[p]);
    for (int i = 0; i < mesh[p].size(); ++i) {
      const Vector3 point = mesh[p].point(i);
      // A little of the way along keeps the lines from a flat end apart.
      const double way = (passed + chord.normalized().dot(point - meridian[p].point(0))) / length;
      const double x =
          std::lerp(point.x() - box.center().x(), sense * half * (2 * way - 1), 0.2 * (1 - reach));
      spine[p].setPoint(i, {box.center().x() + reach * x, 0, 0});
    }
    passed += chord.norm();
  }
  return spine;
}

/// Where the lines across a fluid part start, for its loft surface in the bases of `meshes`.
Patchwork innerEnd(const std::vector<LoftSurface>& surfaces, const std::vector<Patchwork>& meshes,
                   int part) {
  if (part + 1 < count(surfaces)) {
    return meshes[part + 1];
  }
  if (geometry::isMeridian(meshes[part][0])) {
    return spineOf(surfaces[part].patches, meshes[part]);
  }
  const Vector3 centre = spline::bounds(surfaces[part].patches).center();
  Patchwork point = meshes[part];
  for (spline::Patch& patch : point) {
    patch = spline::withPoints(patch, centre.replicate(1, patch.size()));
  }
  return point;
}

std::vector<Patchwork> patchworksOf(const std::vector<LoftSurface>& surfaces) {
  std::vector<Patchwork> patchworks;
  patchworks.reserve(surfaces.size());
  for (const LoftSurface& surface : surfaces) {
    patchworks.push_back(surface.patches);
  }
  return patchworks;
}

bool laidOutAlike(const LoftSurface& first, const LoftSurface& second) {
  return first.topology == second.topology &&
         std::equal(first.patches.begin(), first.patches.end(), second.patches.begin(),
                    second.patches.end(), [](const spline::Patch& a, const spline::Patch& b) {
                      return a.bases == b.bases && a.net.row(3).isApprox(b.net.row(3), 1e-13);
                    });
}

/// The parts that sound enters: all, or all but the innermost.
int fluidParts(const Domain& domain) {
  return count(Model(domain).regions()) - 1;
}

/// The lines from one patch to another, on a grid.
Eigen::Matrix3Xd linesBetween(const spline::Patch& inner, const spline::Patch& outer,
                              const spline::Parameters& grid) {
  return spline::positions(outer, grid) - spline::positions(inner, grid);
}

} // namespace

std::optional<Obstacle> findObstacleInside(const std::vector<LoftSurface>& surfaces,
                                           const Domain& domain) {
  const std::vector<Patchwork> patchworks = patchworksOf(surfaces);
  for (int part = 0; part < fluidParts(domain); ++part) {
    const bool shell = part + 1 < count(surfaces);
    if (shell && !laidOutAlike(surfaces[part], surfaces[part + 1])) {
      return Obstacle{.reason =
                          "The bodies cannot be lofted: one lies in another of unlike shape."};
    }
    const Patchwork inner = innerEnd(surfaces, patchworks, part);
    for (int p = 0; p < count(inner); ++p) {
      const spline::Parameters grid = geometry::spread(inner[p].bases, 12);
      const Eigen::Matrix3Xd lines = unitColumns(linesBetween(inner[p], patchworks[part][p], grid));
      const auto squareness = [&](const spline::Patch& end) {
        return lines.cwiseProduct(geometry::normals(end, grid)).colwise().sum().minCoeff();
      };
      // In 3D, cells fill a slender body more cheaply and more accurately than slanting lines.
      if (!(squareness(patchworks[part][p]) >
            (shell || !domain.axial ? fitted::leastInteriorCosine : fitted::leastSpineCosine)) ||
          (shell && !(squareness(inner[p]) > fitted::leastInteriorCosine))) {
        return Obstacle{.reason = "The body's inside cannot be lofted: it is too far from round."};
      }
    }
  }
  return std::nullopt;
}

ChordSizes measureSurfaces(const std::vector<LoftSurface>& surfaces, const Resolution& resolution,
                           const Domain& domain, std::vector<SizeFunction>& across) {
  std::vector<ChordSizes> all;
  for (const LoftSurface& surface : surfaces) {
    all.push_back(measureSurface(surface, resolution, domain));
    if (all.back().crease) {
      return all.back();
    }
    for (int c = 0; c < count(all[0].sizes) && count(all) > 1; ++c) {
      all[0].sizes[c].follow(all.back().sizes[c]);
    }
  }
  const std::vector<Patchwork> patchworks = patchworksOf(surfaces);
  across.clear();
  for (int part = 0; part < fluidParts(domain); ++part) {
    const Patchwork inner = innerEnd(surfaces, patchworks, part);
    double depth = 0;
    for (int p = 0; p < count(inner); ++p) {
      depth = std::max(
          depth, linesBetween(inner[p], patchworks[part][p], geometry::spread(inner[p].bases, 12))
                     .colwise()
                     .norm()
                     .maxCoeff());
    }
    const double size = resolution.lengthOver(2 * std::min(domain.girth, domain.radius)) *
                        surfaceSlowness(domain) / slownessOf(domain, meshing::firstInterior + part);
    SizeFunction wanted{spline::evenlySpaced(16), std::vector(16, depth / 16),
                        std::vector(16, size)};
    wanted.splitEnds();
    wanted.gradeFrom(1, all[part].smallestSize, resolution.edgeGrowth);
    if (part + 1 < count(surfaces)) {
      wanted.gradeFrom(0, all[part + 1].smallestSize, resolution.growth / 2);
    }
    across.push_back(std::move(wanted));
  }
  return std::move(all[0]);
}

void loftInteriors(const std::vector<LoftSurface>& surfaces, const std::vector<Patchwork>& meshes,
                   Domain& domain) {
  for (int part = 0; part < fluidParts(domain); ++part) {
    const Patchwork inner = innerEnd(surfaces, meshes, part);
    const bool shell = part + 1 < count(surfaces);
    for (int p = 0; p < count(inner); ++p) {
      domain.blocks.push_back(
          {spline::loft(inner[p], meshes[part][p], 2),
           {domain.axial ? Role::Azimuth : Role::Surface, Role::Surface, Role::Gap},
           shell,
           shell ? part + 1 : 0,
           meshing::firstInterior + part});
    }
  }
}

} // namespace igapml::domain
