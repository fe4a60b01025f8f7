#include "Geometry/Shapes/SweptSurfaces.h"

namespace igapml::geometry {

spline::Patch arc(const Vector3& centre, const Vector3& x, const Vector3& y, double from,
                  double to) {
  // Files round pi, and a quarter turn should still be one span.
  const int spans = std::max(1, static_cast<int>(std::ceil(std::abs(to - from) / (pi / 2) - 1e-3)));
  const double half = (to - from) / (2 * spans);
  spline::Patch curve{{spline::Basis{}, spline::uniformBasis(2, spans, 2), spline::Basis{}},
                      Eigen::Matrix4Xd(4, 2 * spans + 1)};
  for (int i = 0; i <= 2 * spans; ++i) {
    const double angle = from + i * half;
    const double weight = i % 2 == 0 ? 1 : std::cos(half);
    curve.net.col(i) =
        spline::weighted(centre + (std::cos(angle) * x + std::sin(angle) * y) / weight, weight);
  }
  return curve;
}

spline::Patch turned(const spline::Patch& curve, const Vector3& origin, const Vector3& axis,
                     double from, double to) {
  const spline::Patch circle = arc(Vector3::Zero(), Vector3::UnitX(), Vector3::UnitY(), from, to);
  spline::Patch patch{{circle.bases[1], curve.bases[1], spline::Basis{}},
                      Eigen::Matrix4Xd(4, circle.size() * curve.size())};
  spline::forEachIndex(patch.extents(), [&](spline::Extents at, int flat) {
    const Vector3 foot = origin + axis * axis.dot(curve.point(at[1]) - origin);
    const Vector3 spoke = curve.point(at[1]) - foot;
    const Vector3 around = circle.point(at[0]);
    patch.net.col(flat) =
        spline::weighted(foot + around.x() * spoke + around.y() * axis.cross(spoke),
                         circle.weight(at[0]) * curve.weight(at[1]));
  });
  return patch;
}

} // namespace igapml::geometry
