#pragma once

#include "Geometry/Body.h"

namespace igapml::geometry {

/// One closed surface of a scene, with what lies just inside it.
struct NestedSurface {
  /// Either connected patches or one shell. A cavity has the material that fills it.
  Body body;
  /// The number of the part that holds it, which comes earlier; -1 in the open fluid.
  int parent = -1;
  /// Whether it is the inner surface of its parent's wall, grown from that one's Thickness. It has
  /// patches laid out like the parent's; or else none, and the mesher grows it.
  bool grown = false;
  /// The number of the body whose surface it is; -1 inside a wall.
  int source = -1;
  /// The parts that it touches or crosses. Where they overlap, the later displaces the earlier.
  std::vector<int> touching{};
};

/// Splits bodies into their closed surfaces, and finds which holds which. A surface within another
/// of the same body bounds a cavity that is full of `surrounding`, or is left out if no sound can
/// reach it; either gives a warning. A solid's cavity has its own Filling instead. Where
/// bodies meet, the smaller comes later. Throws GeometryError, with the place, where two surfaces
/// of one body touch or cross, or where a body lies inside an impenetrable one.
std::vector<NestedSurface> arrange(const std::vector<Body>& bodies, const Material& surrounding,
                                   const Monitor& monitor = {});

inline Eigen::AlignedBox3d bounds(const std::vector<NestedSurface>& parts) {
  Eigen::AlignedBox3d box;
  for (const NestedSurface& part : parts) {
    box.extend(bounds(part.body));
  }
  return box;
}

} // namespace igapml::geometry
