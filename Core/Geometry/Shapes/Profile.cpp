#include "Geometry/Shapes/Profile.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Geometry/Seams.h"
#include "Geometry/Shapes/ProfileCurve.h"

namespace igapml::geometry {
namespace {

constexpr int mostProfilePoints = 5000;

std::vector<Vector3> profilePoints(const std::vector<double>& pairs) {
  if (count(pairs) % 2 != 0 || count(pairs) < 4 || count(pairs) > 2 * mostProfilePoints) {
    throw InputError(text("Profile has ", count(pairs), " numbers; it needs x, r pairs for 2 to ",
                          mostProfilePoints, " points."));
  }
  Eigen::AlignedBox3d box;
  for (int i = 0; i < count(pairs); i += 2) {
    requireWithin(text("Profile's x at point ", i / 2 + 1), pairs[i], -1e9, 1e9);
    box.extend(Vector3(pairs[i], pairs[i + 1], 0));
  }
  const double tolerance = 4 * joinTolerance * box.diagonal().norm();
  std::vector<Vector3> points;
  for (int i = 0; i < count(pairs); i += 2) {
    const Vector3 point(pairs[i], std::abs(pairs[i + 1]) <= tolerance ? 0 : pairs[i + 1], 0);
    requireWithin(text("Profile's r at point ", i / 2 + 1), point.y(), 0, 1e9);
    // Of points that crowd together on the way to the axis, the one on it stands.
    if (points.empty() || (point - points.back()).norm() > tolerance) {
      points.push_back(point);
    } else if (point.y() == 0) {
      points.back() = point;
    }
  }
  for (int i = 1; i + 1 < count(points); ++i) {
    if (points[i].y() == 0) {
      throw InputError(text("Profile touches the axis at x = ", points[i].x(),
                            "; only its first and last points may have r = 0."));
    }
  }
  if (count(points) < 2 || box.max().y() <= tolerance || box.sizes().x() <= tolerance) {
    throw InputError("Profile encloses no volume; it needs a length in x and a point with r > 0.");
  }
  return points;
}

/// Rows out of order make an outline that crosses itself, and so bounds no body.
void requireSimple(std::vector<Vector3> points) {
  if (points.front() != points.back()) {
    points.insert(points.begin(), Vector3(points.front().x(), 0, 0));
    points.emplace_back(points.back().x(), 0, 0);
  }
  const auto straddles = [&](int line, int other) {
    const Vector3 along = points[line + 1] - points[line];
    const double first = along.cross(points[other] - points[line]).z();
    const double second = along.cross(points[other + 1] - points[line]).z();
    return first * second < 0 &&
           std::min(std::abs(first), std::abs(second)) > 1e-9 * along.squaredNorm();
  };
  for (int a = 0; a + 1 < count(points); ++a) {
    for (int b = 0; b + 1 < a; ++b) {
      if (straddles(a, b) && straddles(b, a)) {
        throw InputError(text("Profile crosses itself between x = ", points[a].x(), " and ",
                              points[a + 1].x(), ". List its points in order along the outline."));
      }
    }
  }
}

} // namespace

spline::Patch segment(const Vector3& from, const Vector3& to) {
  return spline::loft({{}, spline::weighted(from)}, {{}, spline::weighted(to)}, 1);
}

spline::Patch quarterArc(const Vector3& from, const Vector3& corner, const Vector3& to) {
  spline::Patch arc{{spline::Basis{}, spline::uniformBasis(2, 1), spline::Basis{}},
                    Eigen::Matrix4Xd(4, 3)};
  arc.net << spline::weighted(from), spline::weighted(corner, std::sqrt(0.5)), spline::weighted(to);
  return arc;
}

std::vector<spline::Patch> meridianThrough(const std::vector<double>& pairs, double cornerAngle) {
  requireWithin("CornerAngle", cornerAngle, 0, 180);
  const double corner = cornerAngle * radiansPerDegree + 1e-9;
  const std::vector<Vector3> points = profilePoints(pairs);
  requireSimple(points);
  const bool ring = points.front() == points.back();
  Eigen::AlignedBox3d box;
  for (const Vector3& point : points) {
    box.extend(point);
  }
  std::vector<spline::Patch> meridian;
  if (points.front().y() > 0 && !ring) {
    meridian.push_back(segment({points.front().x(), 0, 0}, points.front()));
  }
  for (int start = 0, i = 1; i < count(points); ++i) {
    if (i + 1 == count(points) ||
        angleBetween(points[i] - points[i - 1], points[i + 1] - points[i]) > corner) {
      const auto curves =
          curvesThrough(std::span(points).subspan(start, i - start + 1), box, corner);
      meridian.insert(meridian.end(), curves.begin(), curves.end());
      start = i;
    }
  }
  if (points.back().y() > 0 && !ring) {
    meridian.push_back(segment(points.back(), {points.back().x(), 0, 0}));
  }
  return meridian;
}

std::vector<spline::Patch> revolved(const std::vector<spline::Patch>& meridian) {
  const std::array<Vector3, 4> spokes{Vector3(0, 1, 0), Vector3(0, 0, 1), Vector3(0, -1, 0),
                                      Vector3(0, 0, -1)};
  std::vector<spline::Patch> patches;
  for (const spline::Patch& curve : meridian) {
    for (int quadrant = 0; quadrant < 4; ++quadrant) {
      const Vector3& from = spokes[quadrant];
      const Vector3& to = spokes[(quadrant + 1) % 4];
      const spline::Patch arc = quarterArc(from, from + to, to);
      spline::Patch patch{{arc.bases[1], curve.bases[1], spline::Basis{}},
                          Eigen::Matrix4Xd(4, 3 * curve.size())};
      spline::forEachIndex(patch.extents(), [&](spline::Extents at, int flat) {
        const Vector3 point = curve.point(at[1]);
        patch.net.col(flat) =
            spline::weighted(point.x() * Vector3::UnitX() + point.y() * arc.point(at[0]),
                             arc.weight(at[0]) * curve.weight(at[1]));
      });
      patches.push_back(std::move(patch));
    }
  }
  return patches;
}

} // namespace igapml::geometry
