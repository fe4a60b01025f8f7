#pragma once

#include "Base/Monitor.h"
#include "Geometry/Body.h"
#include "Geometry/BoxTree.h"
#include "Meshing/Triangle.h"

namespace igapml::meshing {

/// A closed surface, or several interfaces that meet, as fine triangles, quadratic unless they are
/// facets. Every kind of surface is meshed from this one form.
struct Tessellation {
  std::vector<Vector3> points;
  std::vector<Triple> triangles;
  /// For each triangle, the surface's unit normal at each corner.
  std::vector<Triangle> normals;
  /// For each triangle, the surface's point halfway along each side; none for facets.
  std::vector<Triangle> middles;
  /// For each triangle, its patch or trimmed face.
  std::vector<int> patches;
  /// For each triangle, a number that is the same all over one interface; or empty.
  std::vector<int> tags{};

  [[nodiscard]] bool faceted() const { return middles.empty(); }
  [[nodiscard]] Triangle corners(int t) const { return cornersOf(points, triangles[t]); }
  /// The surface's point with these barycentric coordinates.
  [[nodiscard]] Vector3 pointAt(int t, const Vector3& shares) const;
  void flip(int t);
};

/// `turn` is the most that the normal may turn along a side [rad].
Tessellation splineTessellation(const std::vector<spline::Patch>& patches, double turn);
Tessellation solidTessellation(const geometry::Shell& shell, double turn, const Monitor& monitor);
/// Each corner has the normal of its facet.
Tessellation facetTessellation(const geometry::Facets& facets);
/// The turn that is fine enough for cells of a degree.
inline double tessellationTurn(int degree) {
  return degree <= 4 ? 0.16 : 0.1;
}
/// Of one closed surface of any kind, with that turn.
Tessellation tessellationOf(const geometry::Body& surface, int degree, const Monitor& monitor);

/// For side k of triangle t, at 3 t + k, the same for the side that runs the other way along it.
/// Empty unless the triangles close.
std::vector<int> twinSides(const std::vector<Triple>& triangles);

/// The same, but -1 for a side on a seam: where the tag changes, or where other than two meet.
std::vector<int> twinsWithinTags(const Tessellation& tessellation);

/// The triangles that are wanted, and only their points.
Tessellation keptOf(const Tessellation& tessellation, const std::vector<bool>& wanted);

/// For each triangle, whether it repeats a corner or has the corners of another.
std::vector<bool> collapsedAmong(const std::vector<Triple>& triangles);

/// Mends what Open CASCADE leaves where a face narrows to a point: pairs of triangles that lie back
/// to back, and holes whose sides are no longer than `longest`.
Tessellation withoutSlivers(const Tessellation& tessellation, double longest);

/// Pairs of a triangle and one that a side of it passes through. `tree` holds their boxes.
std::vector<std::pair<int, int>> crossingsOf(const std::vector<Vector3>& points,
                                             const std::vector<Triple>& triangles,
                                             const geometry::BoxTree& tree);
geometry::BoxTree treeOver(const std::vector<Vector3>& points,
                           const std::vector<Triple>& triangles);

struct Bulk {
  double area = 0;
  double volume = 0;
  /// Of the surface, by area.
  Vector3 centre;
  Eigen::Matrix3d principalAxes;
  /// Those axes, or the coordinates' where they fit as well, and the box along them.
  Eigen::Matrix3d axes;
  Eigen::AlignedBox3d box;

  /// The middle one of the box's three lengths.
  [[nodiscard]] double width() const {
    return box.sizes().sum() - box.sizes().minCoeff() - box.sizes().maxCoeff();
  }
};

Bulk bulkOf(const std::vector<const Tessellation*>& tessellations);

} // namespace igapml::meshing
