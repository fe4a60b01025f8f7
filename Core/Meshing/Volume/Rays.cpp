#include "Meshing/Volume/OffsetHull.h"

namespace igapml::meshing {

// The Jacobian of x + t d, with both linear over a triangle, is a + b t + c t^2 and is linear over
// the triangle too. With a, b and c positive at the corners it has no zero where Re t >= 0.
// A slightly negative c adds one zero, on the real axis, which the stretched t never meets.
bool spreadRays(OuterSurface& outer, double curvature, double reach,
                const std::vector<Plane>& planes) {
  std::vector<Vector3>& rays = outer.directions;
  const auto allowed = [&](int point, Vector3 vector) {
    for (const Plane& plane : planes) {
      if (plane.holds(outer.points[point])) {
        vector -= vector.dot(plane.normal) * plane.normal;
      }
    }
    return vector;
  };
  for (int point = 0; point < count(rays) && !planes.empty(); ++point) {
    rays[point] = allowed(point, rays[point]).normalized();
  }
  for (int sweep = 0; sweep < 500; ++sweep) {
    bool spread = true;
    for (const Triple& triangle : outer.triangles) {
      const Triangle x = cornersOf(outer.points, triangle);
      const Vector3 area = areaVector(x);
      // Moves the three rays as little as makes a value, of the given derivatives, large enough.
      const auto require = [&](double value, const Triangle& derivatives, double usual) {
        if (value > 0.02 * usual) {
          return;
        }
        spread = false;
        const double squares = derivatives[0].squaredNorm() + derivatives[1].squaredNorm() +
                               derivatives[2].squaredNorm();
        for (int k = 0; k < 3; ++k) {
          Vector3& ray = rays[triangle[k]];
          ray = (ray + (0.2 * usual - 1.3 * value) / (squares + 1e-300) *
                           allowed(triangle[k], derivatives[k]))
                    .normalized();
        }
      };
      double leastB = HUGE_VAL;
      for (int k = 0; k < 3; ++k) {
        Triangle d = cornersOf(rays, triangle);
        Triangle derivatives{Vector3::Zero(), Vector3::Zero(), Vector3::Zero()};
        derivatives[k] = area;
        require(area.dot(d[k]), derivatives, area.norm());
        d = cornersOf(rays, triangle);
        Vector3 mixedArea = Vector3::Zero();
        for (int j = 0; j < 3; ++j) {
          const Vector3 opposite = x[before(j)] - x[after(j)];
          mixedArea += opposite.cross(d[j]);
          derivatives[j] = d[k].cross(opposite);
        }
        derivatives[k] += mixedArea;
        leastB = std::min(leastB, std::max(0.0, mixedArea.dot(d[k])));
        require(mixedArea.dot(d[k]), derivatives, curvature * area.norm());
      }
      const Triangle d = cornersOf(rays, triangle);
      Triangle derivatives;
      for (int k = 0; k < 3; ++k) {
        derivatives[k] = d[after(k)].cross(d[before(k)]);
        derivatives[k] -= derivatives[k].dot(d[k]) * d[k];
      }
      require(areaVector(d).dot(d[0]) + (area.norm() / reach + leastB) / (2 * reach), derivatives,
              curvature * curvature * area.norm());
    }
    if (spread) {
      return true;
    }
  }
  return false;
}

} // namespace igapml::meshing
