#pragma once

#include "Meshing/Target.h"

namespace igapml::meshing {

/// Flat triangles around the bodies, with a unit vector at each corner to grow the layer along.
struct Wrapping {
  std::vector<Vector3> points;
  std::vector<Vector3> directions;
  std::vector<Triple> triangles;
};

/// The surface at one distance from the convex hull of some skins. It is smooth and convex.
class Envelope : public Target {
public:
  Envelope(const std::vector<const Skin*>& skins, double gap);

  [[nodiscard]] Foot nearest(const Vector3& point, const Vector3& facing, int sheet) const override;

  /// Triangles that keep the gap, whose rays lead away from every body and never cross. None if no
  /// such rays were found.
  [[nodiscard]] Wrapping wrap(double length, double turn, double mostFaces,
                              const std::function<void()>& meanwhile) const;

private:
  /// The hull's nearest point, or any within `enough`. The search starts from the hull's points in
  /// `simplex`, and leaves the last ones there.
  Vector3 onHull(const Vector3& point, Triangle& simplex, double enough = 0) const;
  [[nodiscard]] Vector3 onHull(const Vector3& point) const;
  [[nodiscard]] Vector3 furthest(const Vector3& direction) const;
  void coverBox(const Bulk& bulk);
  [[nodiscard]] bool leadsAway(const Wrapping& wrapping) const;

  /// The points that span the hull, to within `slack_`.
  Eigen::Matrix<double, Eigen::Dynamic, 3> extremes_;
  double slack_;
  double gap_;
};

/// Turns the directions a little, until no two rays from a triangle cross; false if some still do.
bool spreadRays(Wrapping& wrapping, double curvature);

} // namespace igapml::meshing
