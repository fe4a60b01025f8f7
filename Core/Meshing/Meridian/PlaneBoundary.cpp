#include "Geometry/Samples.h"
#include "Meshing/Meridian/PlaneOutline.h"
#include "Spline/Simplex.h"

#include <algorithm>

// The artificial boundary is made of parabolas, each tangent at both ends to the curve that is one
// gap outside the convex hull. They are convex and, at any degree, exact.

namespace igapml::meshing::plane {
namespace {

/// A place where an edge may end.
struct Station {
  Vector3 point;
  /// Of the normal, from -x toward +y.
  double angle = 0;
  /// The number of edges that the spacing asks for up to here.
  double edges = 0;
  bool inPlane = false;

  [[nodiscard]] Vector3 normal() const {
    return {angle == pi / 2 ? 0 : -std::cos(angle), angle > 0 && angle < pi ? std::sin(angle) : 0,
            0};
  }
};

/// The corner of a hull at which its shadow on a plane ends.
int shadowOn(const Plane& plane, const std::vector<Vector3>& hull) {
  const auto corner = std::ranges::max_element(
      hull, {}, [&](const Vector3& point) { return plane.heightOf(point) == 0 ? point.y() : -1; });
  return static_cast<int>(corner - hull.begin());
}

std::vector<Station> stationsAround(const Scene& scene, const std::vector<Vector3>& hull,
                                    const Spacing& spacing) {
  const double gap = scene.sizes.gap;
  std::vector<Station> stations{{hull.front() - gap * Vector3::UnitX()}};
  Station last = stations.front();
  const int shadow = scene.plane ? shadowOn(*scene.plane, hull) : -1;
  const auto advance = [&](const Vector3& base, double angle, bool landmark) {
    Station next{base, angle};
    next.point += gap * next.normal();
    next.edges = last.edges + (next.point - last.point).norm() /
                                  spacing.at((next.point + last.point) / 2, scene.outerLength());
    last = next;
    const double progress = std::max(next.edges - stations.back().edges,
                                     (angle - stations.back().angle) / scene.turn());
    if (progress > (landmark ? 1e-3 : 0.05)) {
      stations.push_back(next);
    }
  };
  for (int corner = 0; corner < count(hull); ++corner) {
    const bool end = corner + 1 == count(hull);
    const Vector3 side = end ? Vector3(0, -1, 0) : Vector3(hull[corner + 1] - hull[corner]);
    const double ahead = std::atan2(std::abs(side.x()), side.y());
    const double angle = std::max(last.angle, corner < shadow ? std::min(ahead, pi / 2) : ahead);
    const double length = end ? 0 : side.norm();
    const bool flat = length > 0.1 * std::min(gap, scene.outerLength());
    const auto turnTo = [&](double goal) {
      const double start = last.angle;
      const int steps = static_cast<int>(std::ceil(16 * (goal - start) / scene.turn()));
      for (int step = 1; step <= steps; ++step) {
        advance(hull[corner], std::lerp(start, goal, 1.0 * step / steps), flat && step == steps);
      }
    };
    if (corner == shadow) {
      turnTo(pi / 2);
      // The boundary meets the plane squarely, and an edge must end there.
      if (std::max(last.edges - stations.back().edges,
                   (last.angle - stations.back().angle) / scene.turn()) < 0.02) {
        stations.pop_back();
      }
      last = stations.emplace_back(
          Station{hull[corner] + gap * Vector3::UnitY(), pi / 2, last.edges, true});
    }
    turnTo(angle);
    for (double along = 0; along < length;) {
      along = std::min(length, along + spacing.at(last.point, scene.outerLength()) / 16);
      advance(hull[corner] + along / length * side, angle, flat && along == length);
    }
  }
  stations.back() = {hull.back() + gap * Vector3::UnitX(), pi, last.edges};
  return stations;
}

struct Parabola {
  Parabola(const Station& from, const Station& to) : turn(to.angle - from.angle) {
    const Vector3 chord = to.point - from.point;
    length = chord.norm();
    const double first = std::max(0.0, std::asin(-from.normal().dot(chord) / length));
    const double second = std::max(0.0, std::asin(to.normal().dot(chord) / length));
    const double least = std::min(first, second);
    tangent = least > 1e-9 && std::max(first, second) <= 2 * least;
    share = tangent ? std::sin(second) / (std::sin(first) + std::sin(second)) : 0.5;
    apex =
        tangent
            ? Vector3(from.point + from.normal().cross(Vector3::UnitZ()) * length *
                                       std::sin(second) / std::sin(first + second))
            : Vector3(from.point + chord / 2 + std::tan(least) / 2 * Vector3::UnitZ().cross(chord));
  }

  double turn = 0;
  double length = 0;
  /// If not, it would crowd its turn at one end, so it makes a slight kink there instead.
  bool tangent = false;
  /// The first leg's share of the control polygon.
  double share = 0;
  Vector3 apex;
};

/// The stations that make the fewest and most even edges, by dynamic programming.
std::vector<int> chooseStations(const Scene& scene, const std::vector<Station>& stations) {
  std::vector<double> costs(stations.size(), HUGE_VAL);
  std::vector<int> previous(stations.size());
  costs[0] = 0;
  for (int j = 1; j < count(stations); ++j) {
    for (int i = j - 1; i >= 0; --i) {
      const Parabola arc(stations[i], stations[j]);
      const double load = std::max({stations[j].edges - stations[i].edges, arc.turn / scene.turn(),
                                    arc.turn * arc.length / (2 * scene.sizes.gap)});
      if (load > 1.05 && i + 1 < j) {
        break;
      }
      const bool fair =
          arc.tangent || (arc.turn < 0.02 && arc.turn * arc.length < 0.25 * scene.sizes.gap);
      const double cost = costs[i] + (fair ? 1 : 10 + 1000 * arc.turn) + 0.5 * load * load;
      if (cost < costs[j]) {
        costs[j] = cost;
        previous[j] = i;
      }
      if (stations[i].inPlane) {
        break;
      }
    }
  }
  std::vector<int> chosen{count(stations) - 1};
  while (chosen.back() > 0) {
    chosen.push_back(previous[chosen.back()]);
  }
  std::ranges::reverse(chosen);
  return chosen;
}

} // namespace

std::vector<Vector3> convexOutline(const std::vector<Arc>& arcs,
                                   const std::optional<Plane>& plane) {
  std::vector<Vector3> points;
  for (const Arc& arc : arcs) {
    const spline::Patch& piece = arc.curve;
    const int intervals =
        piece.size() == 2 ? 1 : std::max(256, 4 * spline::elementCount(piece.bases[1]));
    const Eigen::Matrix3Xd along =
        spline::positions(piece, geometry::spread(piece.bases, intervals));
    points.insert(points.end(), along.colwise().begin(), along.colwise().end());
  }
  const double widest = std::ranges::max(points, {}, [](const Vector3& p) { return p.y(); }).y();
  const Vector3 shadow(plane ? plane->offset * plane->normal.x() : 0, widest, 0);
  if (plane) {
    for (Vector3& point : points) {
      point.x() = std::abs(point.x() - shadow.x()) < 1e-12 * widest ? shadow.x() : point.x();
    }
    points.push_back(shadow);
  }
  std::ranges::sort(points, {}, [](const Vector3& p) { return std::pair(p.x(), p.y()); });
  points.emplace_back(points.back().x(), 0, 0);
  std::vector<Vector3> hull{{points.front().x(), 0, 0}};
  const double noise = 1e-12 * std::max((points.back() - hull.front()).norm(), plane ? widest : 0);
  for (const Vector3& point : points) {
    while (count(hull) > 1) {
      const Vector3 chord = point - hull[hull.size() - 2];
      const Vector3 toLast = hull.back() - hull[hull.size() - 2];
      if (chord.cross(toLast).z() > noise * chord.norm() ||
          (toLast.dot(point - hull.back()) < 0 && chord.cross(toLast).z() > 0)) {
        break;
      }
      hull.pop_back();
    }
    hull.push_back(point);
  }
  if (plane) {
    // It may lie within a side, or be as good as another corner.
    std::erase_if(hull,
                  [&](const Vector3& corner) { return (corner - shadow).norm() <= 1e3 * noise; });
    hull.insert(std::find_if(hull.begin() + 1, hull.end() - 1,
                             [&](const Vector3& corner) { return corner.x() > shadow.x(); }),
                shadow);
  }
  return hull;
}

Edges outerEdges(const Scene& scene, const std::vector<Vector3>& hull, const Spacing& spacing) {
  const std::vector<Station> stations = stationsAround(scene, hull, spacing);
  const std::vector<int> chosen = chooseStations(scene, stations);
  const int degree = scene.sizes.degree;
  const Eigen::MatrixXd quadratic = spline::bernstein(1, 2, spline::latticePoints(1, degree));
  const Eigen::MatrixXd toControl = spline::latticeToBernstein(1, degree);
  Edges edges;
  for (int e = 1; e < count(chosen); ++e) {
    const Station& from = stations[chosen[e - 1]];
    const Station& to = stations[chosen[e]];
    const Parabola arc(from, to);
    Eigen::Matrix3d corners;
    corners << from.point, arc.apex, to.point;
    Eigen::Matrix3Xd normals(3, degree + 1);
    for (int i = 0; i <= degree; ++i) {
      normals.col(i) = (degree - i) * arc.share * from.normal() + i * (1 - arc.share) * to.normal();
    }
    const int region = scene.plane && scene.plane->heightOf((from.point + to.point) / 2) < 0
                           ? scene.plane->beyond
                           : openFluid;
    if (region == noRegion) {
      continue;
    }
    Edge edge{corners * quadratic * toControl, noRegion, region, -1, -1,
              unitColumns(normals) * toControl};
    edge.net.col(0) = from.point;
    edge.net.col(degree) = to.point;
    edge.directions.col(0) = from.normal();
    edge.directions.col(degree) = to.normal();
    edges.push_back(std::move(edge));
  }
  return edges;
}

} // namespace igapml::meshing::plane
