#include "Geometry/Symmetry/Coaxial.h"

#include "Geometry/Shapes/Profile.h"
#include "Geometry/Symmetry/Meridians.h"
#include "Geometry/Symmetry/Revolution.h"

#include <algorithm>

namespace igapml::geometry {
namespace {

using Meridian = std::vector<spline::Patch>;

/// The pieces as a chain that sweeps the whole `area`; empty if they make none.
Meridian wholeMeridian(const Meridian& pieces, double tolerance, double area) {
  for (const bool ring : {false, true}) {
    Meridian chain = chainMeridian(pieces, tolerance, ring);
    const Samples samples = gaussSamples(chain, 4);
    if (std::abs(2 * pi * samples.points.row(1).dot(samples.areas) - area) <= 0.01 * area) {
      return chain;
    }
  }
  return {};
}

double shortestPiece(const Meridian& meridian) {
  double shortest = meridian.empty() ? 0 : HUGE_VAL;
  for (const spline::Patch& piece : meridian) {
    shortest = std::min(shortest, gaussSamples({piece}, 1).areas.sum());
  }
  return shortest;
}

/// Of a part that turns about x, whose `samples` are in the same frame; empty if none is found.
Meridian meridianOfPart(const Body& body, const Samples& samples, double tolerance) {
  const double area = samples.areas.sum();
  const double join = 2 * joinTolerance * bounds(body).diagonal().norm();
  const double tight = std::min(tolerance, join);
  Meridian best = wholeMeridian(meridianSeams(body.patches, tight), tight, area);
  if (!best.empty()) {
    return best;
  }
  const Vector3 centre(centroid(samples).x(), 0, 0);
  const Eigen::VectorXd radii = (samples.points.colwise() - centre).colwise().norm();
  if (radii.maxCoeff() - radii.minCoeff() <= tolerance) {
    const Vector3 x = radii.dot(samples.areas) / area * Vector3::UnitX();
    const Vector3 y(0, x.x(), 0);
    return {quarterArc(centre - x, centre - x + y, centre + y),
            quarterArc(centre + y, centre + x + y, centre + x)};
  }
  // Any half-plane will do, but one that clips a patch's corner would force short edges.
  for (int trial = 0; trial < 6; ++trial) {
    const Eigen::Affine3d turn(Eigen::AngleAxisd(0.1 + 2.39996 * trial, Vector3::UnitX()));
    Meridian found =
        wholeMeridian(meridianSlices(transformed(body, turn).patches, tolerance), 2 * join, area);
    if (shortestPiece(found) > 1.5 * shortestPiece(best)) {
      best = std::move(found);
    }
  }
  return best;
}

} // namespace

std::optional<Coaxial> findCoaxial(const std::vector<NestedSurface>& parts, double tolerance,
                                   const std::vector<Vector3>& preferred) {
  if (parts.empty()) {
    return std::nullopt;
  }
  std::vector<Samples> each;
  Index total = 0;
  for (const NestedSurface& part : parts) {
    if (!part.body.shells.empty()) {
      return std::nullopt;
    }
    // Or a small enough part would pass whatever its shape.
    tolerance = std::min(tolerance, 1e-3 * bounds(part.body).diagonal().norm());
    each.push_back(gaussSamples(part.body.patches, count(part.body.patches) > 200 ? 1 : 4));
    total += each.back().areas.size();
  }
  Samples all{Eigen::Matrix3Xd(3, total), Eigen::Matrix3Xd(3, total), Eigen::VectorXd(total)};
  for (const Samples& samples : each) {
    const Index size = samples.areas.size();
    total -= size;
    all.points.middleCols(total, size) = samples.points;
    all.normals.middleCols(total, size) = samples.normals;
    all.areas.segment(total, size) = samples.areas;
  }
  for (const Eigen::Matrix3d& axes :
       findAxes(parts.front().body.patches, all, tolerance, preferred)) {
    Coaxial found{centroid(all), axes, {}};
    const Eigen::Affine3d toLocal = axes.transpose() * Eigen::Translation3d(-found.centre);
    for (int p = 0; p < count(parts); ++p) {
      const Samples local{toLocal * each[p].points, toLocal.linear() * each[p].normals,
                          each[p].areas};
      found.meridians.push_back(
          meridianOfPart(transformed(parts[p].body, toLocal), local, tolerance));
    }
    if (std::ranges::none_of(found.meridians, &Meridian::empty)) {
      return found;
    }
  }
  return std::nullopt;
}

} // namespace igapml::geometry
