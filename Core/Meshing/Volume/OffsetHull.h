#pragma once

#include "Geometry/Contact/ConvexHulls.h"
#include "Meshing/Divisions.h"
#include "Meshing/Surface/Target.h"

namespace igapml::meshing {

/// Flat triangles around the bodies, with a unit vector at each corner to grow the layer along.
struct OuterSurface {
  std::vector<Vector3> points;
  std::vector<Vector3> directions;
  std::vector<Triple> triangles;
};

/// The surface at one distance from the convex hull of some tessellations. It is smooth and convex.
/// The hull holds their shadows on the planes, so the surface meets those squarely. It has a seam
/// there, and ends where a plane cuts it off.
class OffsetHull : public Target {
public:
  OffsetHull(const std::vector<const Tessellation*>& tessellations, double gap,
             const Divisions& divisions);

  /// About what it encloses, as far as the mirrors.
  double volume = 0;

  [[nodiscard]] ClosestPoint nearest(const Vector3& point, const Vector3& facing,
                                     int sheet) const override;

  /// Triangles that keep the gap, whose rays lead away from every body and never cross. None if no
  /// such rays were found.
  [[nodiscard]] OuterSurface wrap(double length, double turn, double mostFaces,
                                  const std::function<void()>& meanwhile) const;

private:
  void coverBox(const Bulk& bulk);
  void divideAt(const Plane& plane);
  /// For each corner, how much further out it must be for the rays around it to lead away from the
  /// whole hull.
  [[nodiscard]] std::vector<double> shortfallsOf(const OuterSurface& outer) const;

  /// That of the bodies, to within `slack_`.
  geometry::ConvexHull hull_;
  double slack_;
  double gap_;
  std::vector<Plane> planes_;
};

/// Turns the directions a little, until no two rays from a triangle cross; false if some still do.
/// Those that start in a plane stay in it. Rays may converge if they would meet only beyond
/// `reach`.
bool spreadRays(OuterSurface& outer, double curvature, double reach,
                const std::vector<Plane>& planes);

} // namespace igapml::meshing
