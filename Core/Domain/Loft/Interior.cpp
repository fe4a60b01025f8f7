#include "Domain/Loft/Interior.h"

#include "Base/Error.h"
#include "Domain/Layer/Validity.h"
#include "Domain/Sizing/Media.h"
#include "Geometry/Samples.h"

namespace igapml::domain {
namespace {

using Surface = std::vector<spline::Patch>;

/// The lines from a meridian end on a stretch of the axis: shorter and squarer than lines to one
/// point, which would also couple them all and widen the band.
Surface spineOf(const Surface& meridian, const Surface& mesh) {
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
  Surface spine = mesh;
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
Surface innerEnd(const std::vector<LoftSurface>& lofts, const std::vector<Surface>& meshes,
                 int part) {
  if (part + 1 < count(lofts)) {
    return meshes[part + 1];
  }
  if (geometry::isMeridian(meshes[part][0])) {
    return spineOf(lofts[part].patches, meshes[part]);
  }
  const Vector3 centre = spline::bounds(lofts[part].patches).center();
  Surface point = meshes[part];
  for (spline::Patch& patch : point) {
    patch = spline::withPoints(patch, centre.replicate(1, patch.size()));
  }
  return point;
}

std::vector<Surface> surfacesOf(const std::vector<LoftSurface>& lofts) {
  std::vector<Surface> surfaces;
  surfaces.reserve(lofts.size());
  for (const LoftSurface& loft : lofts) {
    surfaces.push_back(loft.patches);
  }
  return surfaces;
}

bool laidOutAlike(const LoftSurface& first, const LoftSurface& second) {
  return first.topology == second.topology &&
         std::equal(first.patches.begin(), first.patches.end(), second.patches.begin(),
                    second.patches.end(), [](const spline::Patch& a, const spline::Patch& b) {
                      return a.bases == b.bases && a.net.row(3).isApprox(b.net.row(3), 1e-13);
                    });
}

/// The lines from one patch to another, on a grid.
Eigen::Matrix3Xd linesBetween(const spline::Patch& inner, const spline::Patch& outer,
                              const spline::Parameters& grid) {
  return spline::positions(outer, grid) - spline::positions(inner, grid);
}

} // namespace

void requireLoftableInside(const std::vector<LoftSurface>& lofts, const Domain& domain) {
  const std::vector<Surface> surfaces = surfacesOf(lofts);
  for (int part = 0; part < count(lofts) && domain.parts[part].material.fluid(); ++part) {
    const bool shell = part + 1 < count(lofts);
    if (shell && !laidOutAlike(lofts[part], lofts[part + 1])) {
      throw GeometryError("The bodies cannot be lofted: one lies in another of unlike shape.");
    }
    const Surface inner = innerEnd(lofts, surfaces, part);
    for (int p = 0; p < count(inner); ++p) {
      const spline::Parameters grid = geometry::spread(inner[p].bases, 12);
      const Eigen::Matrix3Xd lines = unitColumns(linesBetween(inner[p], surfaces[part][p], grid));
      const auto squareness = [&](const spline::Patch& end) {
        return lines.cwiseProduct(geometry::normals(end, grid)).colwise().sum().minCoeff();
      };
      // In 3D, cells fill a slender body more cheaply and more accurately than slanting lines.
      if (!(squareness(surfaces[part][p]) > (shell || !domain.axial ? 0.5 : 0.2)) ||
          (shell && !(squareness(inner[p]) > 0.5))) {
        throw GeometryError("The body's inside cannot be lofted: it is too far from round.");
      }
    }
  }
}

ChordSizes measureSurfaces(const std::vector<LoftSurface>& lofts, const Resolution& resolution,
                           const Domain& domain, std::vector<SizeFunction>& across) {
  std::vector<ChordSizes> all;
  for (const LoftSurface& loft : lofts) {
    all.push_back(measureSurface(loft, resolution, domain));
    for (int c = 0; c < count(all[0].chordSizes) && count(all) > 1; ++c) {
      all[0].chordSizes[c].follow(all.back().chordSizes[c]);
    }
  }
  const std::vector<Surface> surfaces = surfacesOf(lofts);
  across.clear();
  for (int part = 0; part < count(lofts) && domain.parts[part].material.fluid(); ++part) {
    const Surface inner = innerEnd(lofts, surfaces, part);
    double depth = 0;
    for (int p = 0; p < count(inner); ++p) {
      depth = std::max(
          depth, linesBetween(inner[p], surfaces[part][p], geometry::spread(inner[p].bases, 12))
                     .colwise()
                     .norm()
                     .maxCoeff());
    }
    const double size = resolution.lengthOver(2 * std::min(domain.girth, domain.radius)) *
                        surfaceSlowness(domain) /
                        domain.medium(meshing::firstInterior + part).slowness;
    SizeFunction sizeFunction{spline::evenlySpaced(16), std::vector(16, depth / 16),
                              std::vector(16, size)};
    sizeFunction.splitEnds();
    sizeFunction.gradeFrom(1, all[part].smallestSize, resolution.edgeGrowth);
    if (part + 1 < count(lofts)) {
      sizeFunction.gradeFrom(0, all[part + 1].smallestSize, resolution.growth / 2);
    }
    across.push_back(std::move(sizeFunction));
  }
  return std::move(all[0]);
}

void loftInteriors(const std::vector<LoftSurface>& lofts, const std::vector<Surface>& meshes,
                   Domain& domain) {
  for (int part = 0; part < count(lofts) && domain.parts[part].material.fluid(); ++part) {
    const Surface inner = innerEnd(lofts, meshes, part);
    const bool shell = part + 1 < count(lofts);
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
