#include "Meshing/Surface/Surfaces.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Meshing/Interfaces/Interfaces.h"
#include "Meshing/Surface/Blunting.h"
#include "Meshing/Surface/Roughness.h"
#include "Spline/Glue.h"

#include <algorithm>
#include <utility>

namespace igapml::meshing {

double Surfaces::Surface::distance() const {
  double squares = 0;
  double area = 0;
  for (const Fit& fit : fits) {
    squares += fit.area * fit.distance * fit.distance;
    area += fit.area;
  }
  return std::sqrt(squares / area);
}

Surfaces::Surfaces(const std::vector<geometry::NestedSurface>& parts, Sizes sizes,
                   const Divisions& divisions, const Eigen::Affine3d& toWorld,
                   const Monitor& monitor)
    : volumes(parts.size()), sizes_(std::move(sizes)), plane_(divisions.plane),
      planes_(divisions.planes()), toWorld_(toWorld), monitor_(monitor), spots_(sizes_.spots) {
  for (const std::vector<int>& cluster : clustersOf(parts, divisions)) {
    add(parts, cluster, divisions);
  }
  if (all.empty()) {
    refuseNoSurface();
  }
}

void Surfaces::add(const std::vector<geometry::NestedSurface>& parts,
                   const std::vector<int>& cluster, const Divisions& divisions) {
  const auto usualOn = [&](int part, int outside) {
    // A wall has the same faces on its inner surface.
    const int inner = part + 1 < count(parts) && parts[part + 1].grown ? part + 1 : part;
    return std::min({sizes_.lengthIn(firstInterior + part), sizes_.lengthIn(outside),
                     sizes_.lengthAlong(part), sizes_.lengthAlong(inner)});
  };
  std::vector<Tessellation> own;
  std::map<int, double> widths;
  std::vector<int> twins;
  double roughness = 0;
  double shortest = HUGE_VAL;
  for (const int part : cluster) {
    monitor_.progress(0, "Following the surface");
    Tessellation& tessellation =
        own.emplace_back(tessellationOf(parts[part].body, sizes_.degree, monitor_));
    twins = twinSides(tessellation.triangles);
    if (twins.empty()) {
      throw GeometryError(text("The surface through ", place(toWorld_ * tessellation.points[0]),
                               " does not close, or meets itself along an edge. Repair it."));
    }
    const Bulk bulk = bulkOf({&tessellation});
    const double width = widths[part] = bulk.width();
    const double usual = usualOn(part, divisions.regionOf(parts[part].parent, false));
    volumes[part] = bulk.volume;
    if (tessellation.faceted()) {
      roughness = std::max(roughness,
                           smoothRoughness(tessellation, twins, std::min(usual / 4, width / 10)));
    }
    shortest = std::min({shortest, usual, sizes_.turn * width / 2});
  }

  Tessellation tessellation = Divider{parts, sizes_, divisions, toWorld_, monitor_}.divide(
      cluster, std::move(own), interfaces);
  if (tessellation.triangles.empty()) {
    return;
  }
  if (count(cluster) > 1 || !planes_.empty() || divisions.zonesOf(cluster[0]) != nullptr) {
    twins = twinsWithinTags(tessellation);
  }
  Features features = findFeatures(tessellation, twins, shortest, sizes_.tolerance);
  std::vector<Sheet> sheets(std::ranges::max(features.sheets) + 1);
  for (int t = 0; t < count(features.sheets); ++t) {
    Sheet& sheet = sheets[features.sheets[t]];
    if (sheet.usual == 0) {
      const Sides& sides = interfaces[tessellation.tags[t]];
      const int zone = sides.zones[0];
      const double usual = usualOn(sides.part, sides.outside);
      const double width = widths.contains(sides.part) ? widths[sides.part] : HUGE_VAL;
      sheet = {tessellation.tags[t], usual, sizes_.edgeShare * std::min(usual, width),
               sizes_.filled(sides.inside()),
               zone == bareZone
                   ? parts[sides.part].body.material.kind == geometry::MaterialKind::Soft
                   : divisions.zonesOf(sides.part)->conditions[zone].kind ==
                         geometry::ConditionKind::Soft};
    }
    cellsCaused_ += 2 * areaVector(tessellation.corners(t)).norm() / (sheet.usual * sheet.usual);
  }
  const double tolerance = std::max({sizes_.tolerance, 2 * features.ripple, roughness});
  all.push_back({std::make_unique<PartTarget>(std::move(tessellation), std::move(features)),
                 std::move(sheets), tolerance, roughness});
  all.back().target->mirrors = divisions.mirrors;
  gradeTowardEdges(all.back());
}

void Surfaces::refine(const Surface& surface, int face, double share) {
  const Triangle corners = surface.remesher->cornersOf(surface.remesher->faces[face]);
  const double length = share * longestSide(corners) / 1.35;
  for (int k = 0; k < 3; ++k) {
    spots_.push_back({corners[k], length});
    spots_.push_back({(corners[k] + corners[after(k)]) / 2, length});
  }
}

void Surfaces::refineAt(const std::vector<Spot>& places) {
  spline::PointIndex index(1e-12);
  for (const Spot& spot : places) {
    index.insert(spot.point);
  }
  for (const Surface& surface : all) {
    for (int f = 0; f < count(surface.fits); ++f) {
      const Triple& corners = surface.remesher->faces[f].corners;
      if (std::count_if(corners.begin(), corners.end(), [&](int corner) {
            return index.find(surface.curved.points.col(corner)) >= 0;
          }) >= 2) {
        refine(surface, f, 0.65);
      }
    }
  }
}

std::pair<int, int> Surfaces::refineCrowded(bool fitted, bool forRoom) {
  std::vector<Vector3> points;
  std::vector<Triple> triangles;
  std::vector<std::pair<const Surface*, int>> owners;
  for (const Surface& surface : all) {
    const int first = count(points);
    for (int v = 0; v < count(surface.remesher->vertices); ++v) {
      points.push_back(fitted ? Vector3(surface.curved.points.col(v))
                              : surface.remesher->vertices[v].point);
    }
    for (int f = 0; f < count(surface.remesher->faces); ++f) {
      const auto [a, b, c] = surface.remesher->faces[f].corners;
      triangles.push_back({first + a, first + b, first + c});
      owners.emplace_back(&surface, f);
    }
  }
  const geometry::BoxTree tree = treeOver(points, triangles);
  std::pair<int, int> found;
  for (const auto& [t, other] : crossingsOf(points, triangles, tree)) {
    refine(*owners[t].first, owners[t].second, 0.6);
    refine(*owners[other].first, owners[other].second, 0.6);
    lastCrossing_ = points[triangles[t][0]];
    ++found.first;
  }
  // A face that bulges into the fluid must leave most of the way to the next surface free.
  for (int t = 0; t < count(triangles) && forRoom; ++t) {
    const auto [surface, face] = owners[t];
    const Triple& own = triangles[t];
    const Vector3 middle = centroid(cornersOf(points, own));
    const Vector3 normal = areaVector(cornersOf(points, own)).normalized();
    const ClosestPoint closest =
        surface->target->nearest(middle, normal, surface->remesher->faces[face].sheet);
    const double height = (closest.point - middle).dot(normal);
    if ((surface->sheets[surface->remesher->faces[face].sheet].filled ? std::abs(height) : height) <
        1e-9) {
      continue;
    }
    const Vector3 end = middle + 2.5 * height * normal;
    double room = 1;
    // Faces that end at a plane are left to the grading toward their seam.
    for (const Plane& plane : planes_) {
      const double from = plane.heightOf(middle);
      if (from * plane.heightOf(end) < 0 &&
          std::ranges::none_of(own, [&](int v) { return plane.holds(points[v]); })) {
        room = std::min(room, from / (from - plane.heightOf(end)));
      }
    }
    tree.overlapping(Eigen::AlignedBox3d(middle).extend(end), [&](int o) {
      if (std::none_of(own.begin(), own.end(), [&](int v) { return holds(triangles[o], v); })) {
        room = std::min(room, piercing(cornersOf(points, triangles[o]), middle, end).value_or(1));
      }
    });
    if (room < 1) {
      refine(*surface, face, std::clamp(std::sqrt(room), 0.5, 0.75));
      ++found.second;
    }
  }
  return found;
}

int Surfaces::refineMisfits(const Surface& surface) {
  // While the whole is close enough, only a face that is far off matters.
  const double limit = (surface.distance() > surface.tolerance ? 1 : 8) * surface.tolerance;
  int found = 0;
  for (int f = 0; f < count(surface.fits); ++f) {
    const Fit& fit = surface.fits[f];
    if (fit.distance > limit || fit.stretch < 0.1) {
      refine(surface, f, std::clamp(0.85 * std::cbrt(limit / fit.distance), 0.5, 0.7));
      ++found;
    }
  }
  return found;
}

void Surfaces::adapt() {
  const Spacing spacing(spots_, sizes_.growth);
  for (Surface& surface : all) {
    std::vector<double> usual;
    std::ranges::transform(surface.sheets, std::back_inserter(usual), &Sheet::usual);
    surface.remesher->adapt(spacing, usual, sizes_.mostCells / 3,
                            [&] { monitor_.progress(0.2, "Meshing the surface"); });
  }
}

bool Surfaces::tessellationCrosses() const {
  return std::ranges::any_of(all, [](const Surface& surface) {
    const Tessellation& fine = surface.target->tessellation;
    return !crossingsOf(fine.points, fine.triangles, treeOver(fine.points, fine.triangles)).empty();
  });
}

bool Surfaces::follow(const std::function<bool()>& instead) {
  // Refining clears faces that cross by being coarse, but multiplies those on a true crossing.
  // A body that ends at a mirror gives up sooner, since it can still be meshed whole.
  const int mostRises = all[0].target->mirrors.empty() ? 5 : 3;
  for (int round = 0, fitted = 0, last = 0, rises = 0;
       round < 14 && fitted < 6 && rises < mostRises; ++round) {
    adapt();
    const auto [crossings, tight] = refineCrowded(false, round < 7);
    rises += crossings > std::exchange(last, crossings) ? 1 : 0;
    if (rises == 2 && crossings > 0 && tessellationCrosses() && instead()) {
      return true;
    }
    if (crossings + tight > 0) {
      continue;
    }
    int misfits = 0;
    for (Surface& surface : all) {
      surface.curved =
          curveFaces(*surface.remesher, *surface.target, sizes_.degree, sizes_.tolerance);
      surface.fits = measureFits(surface.curved, *surface.remesher, *surface.target, sizes_.degree);
      misfits += fitted < 3 ? refineMisfits(surface) : 0;
    }
    ++fitted;
    if (refineCrowded(true, false).first + misfits == 0) {
      return true;
    }
  }
  return instead();
}

bool Surfaces::blunt() {
  for (int round = 0;; ++round) {
    adapt();
    int misfits = 0;
    for (Surface& surface : all) {
      std::optional<CurvedSurface> curved =
          blunted(*surface.remesher, *surface.target, sizes_.degree, surface.tolerance);
      if (!curved) {
        return false;
      }
      surface.curved = std::move(*curved);
      surface.fits = measureFits(surface.curved, *surface.remesher, *surface.target, sizes_.degree);
      misfits += round < 3 && surface.distance() > surface.tolerance ? refineMisfits(surface) : 0;
    }
    if (misfits == 0) {
      return refineCrowded(true, false).first == 0;
    }
  }
}

void Surfaces::mesh() {
  if (!all[0].remesher) {
    for (Surface& surface : all) {
      surface.remesher.emplace(*surface.target, sizes_.turn);
    }
    adapt();
    for (const Surface& surface : all) {
      gradeTowardBends(surface);
    }
  }
  std::vector<Spot> spots = spots_;
  std::vector<Remesher> coarse;
  // Facets are better mended by a wrap, which is the caller's to make. Blunting would move the
  // seams off a mirror.
  bool mayBlunt = false;
  for (const Surface& surface : all) {
    coarse.push_back(*surface.remesher);
    mayBlunt =
        mayBlunt || (!surface.target->tessellation.faceted() && surface.target->mirrors.empty());
  }
  const auto swapMeshes = [&] {
    std::swap(spots, spots_);
    for (int s = 0; s < count(all); ++s) {
      std::swap(*all[s].remesher, coarse[s]);
    }
  };
  const auto bluntCoarse = [&] {
    if (std::exchange(mayBlunt, false)) {
      swapMeshes();
      if (blunt()) {
        bluntedAt_ = lastCrossing_;
        return true;
      }
      swapMeshes();
    }
    return false;
  };
  if (bluntedAt_ ? blunt() : follow(bluntCoarse)) {
    return;
  }
  throw AwkwardSurface(text("The surface crosses itself near ", place(toWorld_ * lastCrossing_),
                            ", or comes too close to itself or to another to be meshed. Repair it, "
                            "widen the gap or thicken the part there."));
}

} // namespace igapml::meshing
