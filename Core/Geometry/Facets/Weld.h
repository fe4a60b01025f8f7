#pragma once

#include "Geometry/Shell.h"

#include <vector>

namespace igapml::geometry {

/// Triangles that know their neighbours. Side 3 t + c runs from corner c of triangle t to the next.
struct Welded {
  static constexpr int open = -1;
  static constexpr int crowded = -2;

  Facets facets;
  /// For each side, the other one on its edge, or why there is no such one.
  std::vector<int> twins;
  /// How many triangles were left out as copies of others.
  int repeats = 0;

  [[nodiscard]] static int next(int side) { return side % 3 == 2 ? side - 2 : side + 1; }
  /// The number of the point where a side starts.
  [[nodiscard]] int from(int side) const { return facets.triangles.data()[side]; }
  [[nodiscard]] int to(int side) const { return from(next(side)); }
  [[nodiscard]] Vector3 middle(int side) const {
    return (facets.points.col(from(side)) + facets.points.col(to(side))) / 2;
  }
  /// The triangle's longest side if it is no wider than `width` [m], or else -1.
  [[nodiscard]] int sliverSide(int triangle, double width) const;
};

/// Merges the points that are within `tolerance` [m], and drops the triangles that this leaves
/// with no area. If `only` is not empty, it marks the points that may be merged.
Welded weld(const Facets& facets, double tolerance, const std::vector<bool>& only = {});

/// Removes slivers from a closed, oriented surface, where it can, by turning their longest edges.
void flipSlivers(Welded& surface, double width);

} // namespace igapml::geometry
