#pragma once

#include "Meshing/Meridian/Arcs.h"
#include "Meshing/Meridian/PlaneRequests.h"
#include "Meshing/Mesher.h"

// The steps of meshMeridianPlane.

namespace igapml::meshing::plane {

using Sources = std::vector<Spacing::Source>;

struct Scene {
  const std::vector<Meridian>& meridians;
  const std::vector<int>& parents;
  const Sizes& sizes;
  const Eigen::Affine3d& toWorld;
  /// The least length that is asked of an edge [m].
  double shortest = 0;
  const std::vector<Arc>& arcs;
  const std::optional<Plane>& plane;

  /// The usual length on the artificial boundary.
  [[nodiscard]] double outerLength() const {
    return std::min(sizes.length, sizes.lengthIn(plane ? plane->beyond : noRegion));
  }
  /// Lengths that rise with distance at this slope grow by sizes.growth from edge to edge.
  [[nodiscard]] double slope() const { return std::log1p(sizes.growth); }
  [[nodiscard]] double turn() const { return std::min(sizes.turn, 0.8); }
};

/// A side of a cell on a meridian, on the axis or on the artificial boundary.
struct Edge {
  /// Bernstein control points.
  Eigen::Matrix3Xd net;
  /// The regions on either side.
  int left = noRegion;
  int right = noRegion;
  /// Its part and its interface; both are -1 off the parts.
  int part = -1;
  int tag = -1;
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
/// With a plane, it holds their shadow on that, and has a corner where the shadow ends.
std::vector<Vector3> convexOutline(const std::vector<Arc>& arcs, const std::optional<Plane>& plane);

/// The artificial boundary around that hull, in the same sense.
Edges outerEdges(const Scene& scene, const std::vector<Vector3>& hull, const Spacing& spacing);

/// Where fluid narrows between things that only just touch.
std::vector<Graze> grazesOf(const Scene& scene);
/// What corners, junctions, and tips on the axis, ask for.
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

/// `ends` holds the numbers of each edge's points, and `regions` each polygon's region. Throws
/// GeometryError unless the triangles fit each other and the edges.
Curved curveTriangles(const Scene& scene, const Edges& edges,
                      const std::vector<std::array<int, 2>>& ends, const Triangles& triangles,
                      const std::vector<int>& regions);

} // namespace igapml::meshing::plane
