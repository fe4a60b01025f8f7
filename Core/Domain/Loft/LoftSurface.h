#pragma once

#include "Geometry/Seams.h"

namespace igapml::domain {

/// A surface or meridian to grow a layer from, with its edges and points found.
struct LoftSurface {
  std::vector<spline::Patch> patches;
  geometry::Topology topology;
  /// For each seam and each pole, the most that the normal turns there [rad]; negative if concave.
  std::vector<double> seamTurns;
  std::vector<double> poleTurns;

  /// The convex edges and points that turn too far for one direction to serve all sides.
  std::vector<geometry::Seam> sharpEdges;
  std::vector<geometry::Side> apices;
  /// The topology without those.
  geometry::Topology smooth;
  /// The most that one of those turns [rad]; 0 if there is none.
  double sharpestTurn = 0;
};

LoftSurface makeLoftSurface(std::vector<spline::Patch> patches);

/// Points of a body that are dense enough to stand for its convex hull.
class Outline {
public:
  explicit Outline(const std::vector<spline::Patch>& patches);

  /// The unit vectors to `point` from the points of the body that lie ahead of it, as seen along
  /// `direction`. A wave from such a point would grow in a layer that absorbs that way.
  [[nodiscard]] std::vector<Vector3> fromPointsAhead(const Vector3& point,
                                                     const Vector3& direction) const;
  [[nodiscard]] const std::vector<Vector3>& points() const { return points_; }

private:
  /// A ball around a run of points.
  struct Ball {
    Vector3 centre;
    double radius = 0;
    int first = 0;
    int last = 0;
  };
  std::vector<Vector3> points_;
  std::vector<Ball> balls_;
};

} // namespace igapml::domain
