#pragma once

#include "Geometry/Body.h"
#include "Geometry/Repair/Conform.h"

#include <set>

namespace igapml::geometry {

/// Gaps are closed up to this share of a body's size.
inline constexpr double gapTolerance = 1e-3;

/// What was done to a file's surfaces, in words for the user.
struct Repairs {
  /// Steps that leave the shape as it is.
  std::set<std::string> harmless;
  /// Steps that change the shape, or leave a part of the file out.
  std::vector<std::string> warnings;
};

/// A connected surface that does not close.
struct LooseSurface {
  /// The item that has a free edge, a point on that edge, and how many items the surface has.
  int source = 0;
  Vector3 point = Vector3::Zero();
  int items = 1;
};

struct Repaired {
  /// The closed surfaces that could be made conforming, turned outward.
  std::vector<spline::Patch> patches;
  /// The patches of closed surfaces that could not.
  std::vector<spline::Patch> unmatched;
  std::vector<LooseSurface> loose;
};

/// Sorts surface patches [m] into closed and loose surfaces, and makes the closed ones conforming
/// where that can be done: at T-junctions, across gaps, and between different paces along an edge.
Repaired repair(const Pieces& given, Repairs& repairs);

/// The faces of spline solids, without those that two share or that have no area.
Pieces boundaryOf(const Pieces& solids, Repairs& repairs);

/// The same without the patches that are copies of earlier ones.
Pieces withoutRepeats(const Pieces& surfaces, Repairs& repairs);

/// The same without both of any two patches that coincide, as where two bodies lie face to face.
Pieces withoutWalls(const Pieces& surfaces);

} // namespace igapml::geometry
