#include "Meshing/Interfaces/Seating.h"

#include "Meshing/Interfaces/Cutting.h"
#include "Spline/Simplex.h"

namespace igapml::meshing {

namespace {

/// In depths: how far from the plane the surface gives way.
constexpr double pressedHeight = 50;
/// The sine of a slope that is nearly the plane's, and of one that is well apart from it.
constexpr double tangentSlope = 0.05;
constexpr double steepSlope = 0.3;

double slopeOf(const Vector3& normal, const Plane& plane) {
  return normal.normalized().cross(plane.normal).norm();
}

bool liesIn(const Tessellation& tessellation, int t, const Plane& plane, double touch) {
  const Triangle corners = tessellation.corners(t);
  for (int k = 0; k < 3; ++k) {
    if (std::abs(plane.heightOf(corners[k])) > touch ||
        slopeOf(tessellation.normals[t][k], plane) > 1e-3) {
      return false;
    }
  }
  return true;
}

/// Whether the surface only just touches the plane, from the water (`side` 1) or from beyond (-1).
/// A gap up to `gap` counts.
bool grazes(const Tessellation& tessellation, const Plane& plane, double side, double touch,
            double gap, double depth) {
  const Eigen::Matrix3Xd places = spline::latticePoints(2, tessellation.faceted() ? 1 : 10);
  double lowest = HUGE_VAL;
  bool flat = false;
  for (int t = 0; t < count(tessellation.triangles); ++t) {
    if (liesIn(tessellation, t, plane, touch)) {
      flat = true;
      continue;
    }
    const Triangle corners = tessellation.corners(t);
    if (side * plane.heightOf(corners[0]) > 2 * longestSide(corners) + gap) {
      continue;
    }
    for (const auto& place : places.colwise()) {
      const Vector3 shares(1 - place.sum(), place[0], place[1]);
      const double height = side * plane.heightOf(tessellation.pointAt(t, shares));
      const Vector3 normal = mixed(tessellation.normals[t], shares);
      lowest = std::min(lowest, height);
      if (height > -depth && height < gap && side * normal.dot(plane.normal) < 0 &&
          slopeOf(normal, plane) < tangentSlope) {
        return true;
      }
    }
  }
  // On an edge or a tip.
  return !flat && lowest > -depth / 2 && lowest < gap;
}

/// Puts the points that are marked exactly in the plane, and the sides between them that are close.
void snapTo(const Plane& plane, const std::vector<bool>& marked, double touch,
            Tessellation& tessellation) {
  for (int point = 0; point < count(marked); ++point) {
    if (marked[point]) {
      tessellation.points[point] = plane.footOf(tessellation.points[point]);
    }
  }
  for (int t = 0; t < count(tessellation.middles); ++t) {
    for (int k = 0; k < 3; ++k) {
      Vector3& middle = tessellation.middles[t][k];
      if (marked[tessellation.triangles[t][k]] && marked[tessellation.triangles[t][after(k)]] &&
          std::abs(plane.heightOf(middle)) < touch) {
        middle = plane.footOf(middle);
      }
    }
  }
}

} // namespace

std::vector<int> cutByPlane(Tessellation& tessellation, const Plane& plane, double touch,
                            double depth) {
  // Sound passes under a body through even a thin gap, unless it can pass through the floor too.
  const double gap = plane.cutsOff() ? 2 * touch : depth / 2;
  for (const double side : {1.0, -1.0}) {
    if (!plane.mirror && (side > 0 || !plane.cutsOff()) &&
        grazes(tessellation, plane, side, touch, gap, depth)) {
      movePoints(tessellation, [&](Vector3& point) {
        const double share =
            std::min(1.0, std::abs(plane.heightOf(point)) / (pressedHeight * depth));
        point -= side * depth * (1 - share) * (1 - share) * plane.normal;
      });
      break;
    }
  }

  // Where the surface is nearly level, a small step up or down would be a large one along it.
  std::vector<bool> marked(tessellation.points.size());
  for (int t = 0; t < count(tessellation.triangles); ++t) {
    for (int k = 0; k < 3; ++k) {
      const int point = tessellation.triangles[t][k];
      const double height = std::abs(plane.heightOf(tessellation.points[point]));
      marked[point] = marked[point] ||
                      (height <= touch &&
                       (slopeOf(tessellation.normals[t][k], plane) > steepSlope ||
                        (plane.mirror ? height <= depth : liesIn(tessellation, t, plane, touch))));
    }
  }
  snapTo(plane, marked, touch, tessellation);

  const double slack = 1e-3 * touch;
  std::vector<int> signs = cutAlong(
      tessellation, [&](const Vector3& point) { return plane.heightOf(point); }, slack,
      [](int) { return true; });
  marked.clear();
  for (const Vector3& point : tessellation.points) {
    marked.push_back(std::abs(plane.heightOf(point)) <= slack);
  }
  snapTo(plane, marked, HUGE_VAL, tessellation);
  return signs;
}

} // namespace igapml::meshing
