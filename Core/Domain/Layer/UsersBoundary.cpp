#include "Domain/Layer/UsersBoundary.h"

#include "Base/Error.h"
#include "Base/Parallel.h"
#include "Base/Text.h"
#include "Domain/Layer/Validity.h"
#include "Spline/Refine.h"

#include <Eigen/LU>

#include <algorithm>

namespace igapml::domain {

UsersBoundary::UsersBoundary(std::vector<spline::Patch> patches, const Outline& body,
                             const Domain& domain)
    : surface_(makeLoftSurface(std::move(patches))) {
  for (int p = 0; p < count(surface_.patches); ++p) {
    const spline::Patch& patch = surface_.patches[p];
    std::vector<double> along = spline::evenlySpaced(count(surface_.patches) > 100 ? 3 : 12);
    along.front() = 1e-2;
    along.back() = 1 - 1e-2;
    const Eigen::Matrix3Xd points = spline::positions(patch, {along, along, {0.5}});
    const Eigen::Matrix3Xd normals = geometry::normals(patch, {along, along, {0.5}});
    spline::forEachIndex({count(along), count(along), 1}, [&](spline::Extents at, int q) {
      tangents_.push_back({p, along[at[0]], along[at[1]], points.col(q), normals.col(q)});
    });
  }
  Vector3 tightest = Vector3::Zero();
  for (const Tangent& tangent : tangents_) {
    double clearance = HUGE_VAL;
    double distance = HUGE_VAL;
    for (const Vector3& point : body.points()) {
      clearance = std::min(clearance, tangent.normal.dot(tangent.point - point));
      distance = std::min(distance, (tangent.point - point).squaredNorm());
    }
    tightest = clearance < narrowest_ ? tangent.point : tightest;
    narrowest_ = std::min(narrowest_, clearance);
    widest_ = std::max(widest_, std::sqrt(distance));
  }
  if (!(narrowest_ > 1e-4 * domain.radius)) {
    throw GeometryError(text("The artificial boundary is not valid near ",
                             place(domain.toWorld(tightest)),
                             ": the body reaches beyond its tangent plane there. It must be "
                             "convex, and enclose the body with room to spare."));
  }
}

std::optional<std::vector<spline::Patch>>
UsersBoundary::matched(const LoftSurface& body, const std::vector<spline::Patch>& mesh) const {
  if (surface_.topology != body.topology || surface_.patches.size() != mesh.size()) {
    return std::nullopt;
  }
  std::vector<spline::Patch> outer;
  for (int p = 0; p < count(mesh); ++p) {
    const spline::Parameters grid = spline::greville(mesh[p].bases);
    const Eigen::Matrix3Xd points = spline::positions(surface_.patches[p], grid);
    outer.push_back(spline::withPoints(mesh[p], spline::interpolate(mesh[p], points)));
    // Lines that leave the body at a slant would need a finer mesh than was chosen.
    const Eigen::Matrix3Xd lines = unitColumns(points - spline::positions(mesh[p], grid));
    const double leastCosine =
        lines.cwiseProduct(geometry::normals(body.patches[p], grid)).colwise().sum().minCoeff();
    if (leastCosine < 0.3 || findFold({spline::loft(mesh[p], outer.back(), 2)})) {
      return std::nullopt;
    }
  }
  return outer;
}

Vector3 UsersBoundary::hit(const Vector3& from, const Vector3& direction) const {
  // A convex surface is met near where the first of its tangent planes is.
  std::vector<std::pair<double, const Tangent*>> firstOf(surface_.patches.size(),
                                                         {HUGE_VAL, nullptr});
  for (const Tangent& tangent : tangents_) {
    if (const double slope = tangent.normal.dot(direction); slope > 1e-6) {
      const double distance = tangent.normal.dot(tangent.point - from) / slope;
      const double aside = (from + distance * direction - tangent.point).norm();
      firstOf[tangent.patch] = std::min(firstOf[tangent.patch], {distance + 0.1 * aside, &tangent});
    }
  }
  std::sort(firstOf.begin(), firstOf.end());
  std::pair<double, Vector3> best{HUGE_VAL, from};
  for (int i = 0; i < std::min(12, count(firstOf)) && firstOf[i].second != nullptr; ++i) {
    const Tangent& start = *firstOf[i].second;
    Vector3 unknowns(start.u, start.v, firstOf[i].first);
    for (int step = 0; step < 30; ++step) {
      auto [point, jacobian] =
          spline::evaluate(surface_.patches[start.patch], unknowns[0], unknowns[1]);
      const Vector3 miss = from + unknowns[2] * direction - point;
      if (miss.norm() < best.first && unknowns[2] > 0) {
        best = {miss.norm(), point};
      }
      if (best.first < 1e-13 * (widest_ + point.norm())) {
        return best.second;
      }
      jacobian.col(2) = -direction;
      unknowns += jacobian.fullPivLu().solve(miss);
      unknowns.head<2>() = unknowns.head<2>().cwiseMax(0).cwiseMin(1);
    }
  }
  return best.second;
}

spline::Patch UsersBoundary::projected(const Sheet& sheet) const {
  const spline::Parameters grid = spline::greville(sheet.base.bases);
  Eigen::Matrix3Xd points = spline::positions(sheet.base, grid);
  const Eigen::Matrix3Xd directions = spline::positions(sheet.direction, grid);
  parallelFor(sheet.base.size(),
              [&](int q) { points.col(q) = hit(points.col(q), directions.col(q).normalized()); });
  // Interpolation would ripple beside an edge; control points on the surface round it off.
  return spline::withPoints(
      sheet.base, surface_.sharpestTurn > 0 ? points : spline::interpolate(sheet.base, points));
}

} // namespace igapml::domain
