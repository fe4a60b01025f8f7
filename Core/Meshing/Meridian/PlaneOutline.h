#pragma once

#include "Meshing/Meridian/PlaneRequests.h"
#include "Meshing/Mesher.h"

// The steps of meshMeridianPlane. An area is the open fluid, 0, or the inside of part i, i + 1.

namespace igapml::meshing::plane {

using Meridian = std::vector<spline::Patch>;
using Sources = std::vector<Spacing::Source>;

inline constexpr int noArea = -1;

struct Scene {
  const std::vector<Meridian>& meridians;
  const std::vector<int>& parents;
  const Sizes& sizes;
  const Eigen::Affine3d& toWorld;
  /// The least length that is asked of an edge [m].
  double shortest = 0;

  /// The usual length in an area; infinite where there are no cells.
  [[nodiscard]] double lengthIn(int area) const {
    const double length = area == 0 ? sizes.length
                          : area > 0 && area <= count(sizes.lengthsInside)
                              ? sizes.lengthsInside[area - 1]
                              : 0;
    return length > 0 ? length : HUGE_VAL;
  }
  [[nodiscard]] bool filled(int area) const { return std::isfinite(lengthIn(area)); }
  /// Lengths that rise with distance at this slope grow by sizes.growth from edge to edge.
  [[nodiscard]] double slope() const { return std::log1p(sizes.growth); }
  [[nodiscard]] double turn() const { return std::min(sizes.turn, 0.8); }
};

/// A side of a cell on a meridian, on the axis or on the artificial boundary.
struct Edge {
  /// Bernstein control points.
  Eigen::Matrix3Xd net;
  /// The areas on either side.
  int left = noArea;
  int right = noArea;
  /// Its part; -1 on the axis and on the artificial boundary.
  int part = -1;
  /// On the artificial boundary, the control values of its normal.
  Eigen::Matrix3Xd directions{};
  /// How far it is from its meridian [m].
  double distance = 0;

  [[nodiscard]] Vector3 from() const { return net.col(0); }
  [[nodiscard]] Vector3 to() const { return net.rightCols<1>(); }
  [[nodiscard]] double length() const { return (to() - from()).norm(); }
  [[nodiscard]] bool joins(const Edge& other) const {
    return from() == other.from() || from() == other.to() || to() == other.from() ||
           to() == other.to();
  }
};

using Edges = std::vector<Edge>;

/// The corners of the parts' convex hull, from the axis at the least x to the axis at the most.
std::vector<Vector3> convexOutline(const std::vector<Meridian>& meridians);

/// The artificial boundary around that hull, in the same sense.
Edges outerEdges(const Scene& scene, const std::vector<Vector3>& hull, const Spacing& spacing);

/// What corners, and tips on the axis, ask for.
Sources cornerSources(const Scene& scene);

/// What the edges' turning, their nearness to others and their nearness to the axis ask for.
Sources crowdingSources(const Scene& scene, const Edges& edges);

/// Every edge, short enough to be a side of a good cell. It adds to `sources` on the way.
Edges outline(const Scene& scene, const std::vector<Vector3>& hull, Sources& sources,
              const Monitor& monitor);

[[noreturn]] void refuseCells(const Scene& scene, double cells);

struct Curved {
  Cells cells;
  /// The least ratio of the Jacobian within a cell; not positive unless all are proven valid.
  double smallestJacobian = 1;
  /// What the poor cells ask for.
  Sources sources;
};

/// `ends` holds the numbers of each edge's points, and `areas` each polygon's area. Throws
/// GeometryError unless the triangles fit each other and the edges.
Curved curveTriangles(const Scene& scene, const Edges& edges,
                      const std::vector<std::array<int, 2>>& ends, const Triangles& triangles,
                      const std::vector<int>& areas);

} // namespace igapml::meshing::plane
