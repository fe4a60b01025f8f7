#pragma once

#include "Meshing/Surface/Tessellation.h"

#include <map>

namespace igapml::meshing {

/// A smooth curve along which a surface has an edge or a seam, from one corner to another.
struct Crease {
  /// A sheet that ends on it. The first is `forward`: it lies to the left, as seen from outside.
  struct Wing {
    int sheet = 0;
    bool forward = true;

    auto operator<=>(const Wing&) const = default;
  };
  /// One side of the tessellation. Of each pair of vectors, the first is at its start.
  struct Piece {
    /// Its start, middle and end.
    Triangle points;
    std::array<Vector3, 2> tangents;
    /// For each wing.
    std::vector<std::array<Vector3, 2>> normals;
  };
  struct Station {
    Vector3 point;
    Vector3 tangent;
    /// That of one wing.
    Vector3 normal;
  };

  std::vector<Piece> pieces;
  /// The length up to each piece, and in all.
  std::vector<double> lengths{0};
  /// An edge has two, which face the same way.
  std::vector<Wing> wings;
  /// Whether it is a seam: a curve where interfaces meet or end.
  bool seam = false;

  [[nodiscard]] Station at(double length, int wing = 0) const;
  /// How far the normal turns across an edge [rad]; negative where it is concave.
  [[nodiscard]] double bendAt(double length) const;
};

/// The stretch of a crease that a triangle's side runs along, if any.
struct Span {
  int crease = -1;
  double from = 0;
  double to = 0;
  int wing = 0;
};

/// Where a tessellation is not smooth.
struct Features {
  std::vector<Crease> creases{};
  /// For the sides that lie on creases, by 3 times the triangle plus the side.
  std::map<int, Span> spans{};
  /// For each triangle, its sheet: a region that no crease divides.
  std::vector<int> sheets{};
  /// For each point, whether creases end or turn there, or the surface comes to a tip.
  std::vector<bool> corners{};
  /// The tips, with the most that a normal there differs from the mean [rad].
  std::vector<std::pair<int, double>> tips{};
  /// How far facets are from a smooth surface through them, as a root mean square.
  double ripple = 0;
};

/// Keeps the kinks that are sharp, or that faces of side `length` could not follow to `tolerance`.
/// Facets get their normals averaged across the other kinks. A side with no twin is on a seam.
Features findFeatures(Tessellation& tessellation, const std::vector<int>& twins, double length,
                      double tolerance);

} // namespace igapml::meshing
