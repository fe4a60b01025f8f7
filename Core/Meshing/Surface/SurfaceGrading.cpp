#include "Meshing/Surface/Surfaces.h"

#include <algorithm>

namespace igapml::meshing {
namespace {

/// The sharpest edges get this share of the length at a right-angled one.
constexpr double sharpestShare = 0.7;

/// How many times longer than wide the faces on a tight bend may be.
constexpr double mostElongation = 3;

/// The cells at an edge that turns by more than this are drawn toward it [rad].
constexpr double leastFocusedBend = 0.7;
/// Where solids meet, the stress is about as singular as the pressure at such an edge [rad].
constexpr double bendOfSolids = 0.8;
/// A face beside a narrow wedge may turn by this many times its angle. The cell on it then keeps
/// about a tenth of its Jacobian at the seam.
constexpr double turnPerWedge = 10;

/// The field near an edge that turns by `bend` goes as r^power. This is the share of the usual
/// length that leaves the same error as `share` does at a right angle.
double shareAtEdge(double bend, double share) {
  const double power = pi / (pi + bend);
  return std::max(sharpestShare * share,
                  std::pow(std::pow(share, 2. / 3) / (3 - 3 * power), 1 / power));
}

/// How far it is from a convex edge across the fluid to a facing wall, as a share of `reach`.
double roomAtEdge(const Tessellation& tessellation, const geometry::BoxTree& tree,
                  const std::vector<Plane>& planes, const Crease& edge, double along,
                  double reach) {
  const Vector3 point = edge.at(along).point;
  double room = 1;
  for (const int wing : {0, 1}) {
    const Vector3 own = edge.at(along, wing).normal;
    const Vector3 other = edge.at(along, 1 - wing).normal;
    // Leaning into the slot, since its far lip may be no higher than this one.
    const Vector3 ray = (own - 0.3 * (other - other.dot(own) * own)).normalized();
    const Vector3 start = point + 0.02 * reach * ray;
    const Vector3 end = point + reach * ray;
    tree.overlapping(Eigen::AlignedBox3d(start).extend(end), [&](int t) {
      if (tessellation.normals[t][0].dot(own) < -0.7) {
        room = std::min(room, piercing(tessellation.corners(t), start, end).value_or(1));
      }
    });
    for (const Plane& plane : planes) {
      // Its own image faces it.
      if (const double height = plane.heightOf(point);
          plane.mirror && height > inPlane && own.dot(plane.normal) < -0.92) {
        room = std::min(room, 2 * height / reach);
      }
    }
  }
  return room;
}

} // namespace

const Plane* Surfaces::mirrorAlong(const Crease& crease) const {
  const Vector3 middle = crease.at(crease.lengths.back() / 2).point;
  const auto found = std::ranges::find_if(
      planes_, [&](const Plane& plane) { return plane.mirror && plane.holds(middle); });
  return found == planes_.end() ? nullptr : &*found;
}

Surfaces::Junction Surfaces::junctionAt(const Surface& surface, const Crease& seam,
                                        double along) const {
  // Each sheet leaves the seam at an angle about it, between the regions before it and after.
  struct Ray {
    double angle = 0;
    std::array<int, 2> regions{};
    bool soft = false;
  };
  const auto [point, tangent, normal] = seam.at(along);
  const Vector3 first = normal.cross(tangent);
  const auto angleOf = [&, &tangent = tangent](const Vector3& away) {
    return std::atan2(tangent.cross(first).dot(away), first.dot(away));
  };
  std::vector<Ray> rays;
  const Plane* mirror = mirrorAlong(seam);
  // A sheet that meets only its own image may be smooth there.
  Junction junction{mirror != nullptr && count(seam.wings) == 1 ? 0 : bendOfRim};
  for (int wing = 0; wing < count(seam.wings); ++wing) {
    const Sheet& sheet = surface.sheets[seam.wings[wing].sheet];
    const Sides& sides = interfaces[sheet.tag];
    const Vector3 away = seam.at(along, wing).normal.cross(tangent);
    rays.push_back(seam.wings[wing].forward
                       ? Ray{angleOf(away), {sides.inside(), sides.outside}, sheet.soft}
                       : Ray{angleOf(-away), {sides.outside, sides.inside()}, sheet.soft});
  }
  for (int wing = 0; mirror != nullptr && wing < count(seam.wings); ++wing) {
    Ray image = rays[wing];
    image.angle = std::remainder(2 * angleOf(mirror->normal.cross(tangent)) - image.angle, 2 * pi);
    std::swap(image.regions[0], image.regions[1]);
    rays.push_back(image);
  }
  const bool onPlane = mirror == nullptr && plane_ && plane_->holds(point);
  const int sheets = count(rays);
  for (const double side : {1.0, -1.0}) {
    if (const double angle = onPlane ? angleOf(side * plane_->normal.cross(tangent)) : 0;
        onPlane && std::none_of(rays.begin(), rays.begin() + sheets, [&](const Ray& ray) {
          return std::abs(std::remainder(ray.angle - angle, 2 * pi)) < 1e-4;
        })) {
      rays.push_back({angle, {noRegion, noRegion}, plane_->soft});
    }
  }
  std::ranges::sort(rays, {}, &Ray::angle);
  double open = 0;
  for (int r = 0; r < count(rays); ++r) {
    const Ray& next = rays[(r + 1) % count(rays)];
    const double width = next.angle - rays[r].angle + (r + 1 == count(rays) ? 2 * pi : 0);
    const int region = std::max(rays[r].regions[1], next.regions[0]);
    if (!sizes_.filled(region)) {
      continue;
    }
    const bool solid = std::isfinite(sizes_.solidWidth(region));
    // Between a soft side and a hard one, the field is that of a wedge twice as wide.
    const double wedge = (rays[r].soft != next.soft && !solid ? 2 : 1) * width;
    open += region == openFluid || (onPlane && region == plane_->beyond) ? width : 0;
    junction.bend = std::min(pi, std::max({junction.bend, wedge - pi, open - pi,
                                           solid && sheets > 2 ? bendOfSolids : 0}));
    if (width < junction.narrowest && !solid) {
      junction.narrowest = width;
      junction.flanks = {rays[r].regions[0], next.regions[1]};
    }
  }
  return junction;
}

double Surfaces::bendAt(const Surface& surface, const Crease& crease, double along) const {
  if (crease.seam) {
    return junctionAt(surface, crease, along).bend;
  }
  const double bend = crease.bendAt(along);
  return surface.sheets[crease.wings[0].sheet].filled ? std::abs(bend) : bend;
}

void Surfaces::gradeTowardEdges(const Surface& surface) {
  const auto lengthAt = [&](const Sheet& sheet, double bend) {
    return std::min(sheet.usual, shareAtEdge(std::max(bend, 1e-3), sizes_.edgeShare) *
                                     sheet.atEdge / sizes_.edgeShare);
  };
  const Tessellation& tessellation = surface.target->tessellation;
  const geometry::BoxTree tree = surface.target->features.creases.empty()
                                     ? geometry::BoxTree()
                                     : treeOver(tessellation.points, tessellation.triangles);
  for (const Crease& crease : surface.target->features.creases) {
    const double whole = crease.lengths.back();
    Sheet sheet = surface.sheets[std::ranges::min(crease.wings, {}, [&](const Crease::Wing& wing) {
                                   return surface.sheets[wing.sheet].atEdge;
                                 }).sheet];
    // Around a small patch, the field varies over that.
    if (crease.seam && crease.pieces.front().points[0] == crease.pieces.back().points[2]) {
      sheet.atEdge = std::min(sheet.atEdge, sizes_.edgeShare * whole / 2);
    }
    for (double along = 0; along < whole && cellsCaused_ <= sizes_.mostCells;) {
      double length = lengthAt(sheet, bendAt(surface, crease, along));
      // At the lip of a slot the field varies over the slot's width, and may resonate.
      if (!crease.seam && crease.bendAt(along) > leastFocusedBend) {
        length *= std::max(0.35, roomAtEdge(tessellation, tree, planes_, crease, along,
                                            0.7 * sheet.atEdge / sizes_.edgeShare));
      }
      const double step = std::min({length, 2 * sheet.atEdge, whole}) / 4;
      if (length < sheet.usual) {
        spots_.push_back({crease.at(along).point, length});
        cellsCaused_ += 10 * step / length;
      }
      along += step;
    }
    const bool betweenTwo =
        crease.seam && (count(crease.wings) > 1 || mirrorAlong(crease) == nullptr);
    if (const Junction middle = betweenTwo ? junctionAt(surface, crease, whole / 2) : Junction();
        middle.narrowest < grazingAngle) {
      Graze& graze = grazes.emplace_back(Graze{crease.at(whole / 2).point, middle.flanks});
      for (int& region : graze.regions) {
        region = region == noRegion && plane_ ? plane_->beyond : region;
      }
    }
  }
  // A tip disturbs the field less than an edge that turns as far.
  const Sheet& finest = *std::ranges::min_element(surface.sheets, {}, &Sheet::atEdge);
  for (const auto& [point, spread] : surface.target->features.tips) {
    spots_.push_back({tessellation.points[point], lengthAt(finest, spread)});
  }
}

std::vector<std::array<bool, 3>> Surfaces::sharpCorners(const Surface& surface) const {
  std::vector<std::array<bool, 3>> sharp;
  for (const Remesher::Face& face : surface.remesher->faces) {
    std::array<bool, 3>& own = sharp.emplace_back();
    for (int k = 0; k < 3; ++k) {
      if (const Span& span = face.spans[k]; span.crease >= 0) {
        own[k] = bendAt(surface, surface.target->features.creases[span.crease], span.from) >
                 leastFocusedBend;
      }
    }
  }
  return sharp;
}

void Surfaces::gradeTowardBends(const Surface& surface) {
  for (const Remesher::Face& face : surface.remesher->faces) {
    const Triangle corners = surface.remesher->cornersOf(face);
    const Sheet& sheet = surface.sheets[face.sheet];
    double tightest = HUGE_VAL;
    for (int k = 0; k < 3; ++k) {
      // However tight a bend is, it needs no shorter edges along it than a sharp one.
      const double radius = (corners[k] - corners[after(k)]).norm() / (face.turns[k] + 1e-9);
      const double length = std::max(mostElongation * radius * sizes_.turn, sheet.atEdge);
      if (face.turns[k] > 0.4 * sizes_.turn && length < sheet.usual) {
        spots_.push_back({corners[k], length});
      }
      tightest = std::min(tightest, face.spans[k].crease < 0 ? radius : HUGE_VAL);
    }
    for (const Span& span : face.spans) {
      const Crease* seam =
          span.crease < 0 ? nullptr : &surface.target->features.creases[span.crease];
      if (seam == nullptr || !seam->seam) {
        continue;
      }
      const double wedge = junctionAt(surface, *seam, (span.from + span.to) / 2).narrowest;
      const double length = std::max(turnPerWedge * wedge * tightest, 0.02 * sheet.usual);
      const int steps = 1 + static_cast<int>(2 * std::abs(span.to - span.from) / length);
      for (int step = 0; step <= steps && length < sheet.usual; ++step) {
        spots_.push_back(
            {seam->at(std::lerp(span.from, span.to, 1.0 * step / steps)).point, length});
      }
    }
  }
}

} // namespace igapml::meshing
