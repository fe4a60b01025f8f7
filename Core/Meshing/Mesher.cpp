#include "Meshing/Mesher.h"

namespace igapml::meshing {

std::optional<Facing> facingOf(const Neighbours& piece, const Divisions& divisions,
                               const Sizes& sizes) {
  const int outside = divisions.regionOf(piece.outside, piece.outsideBeyond);
  const int inside = divisions.regionOf(piece.inside, piece.insideBeyond);
  if (sizes.filled(outside)) {
    // An impenetrable face may lie flush with a plane that cuts off its body.
    const bool gone = inside == noRegion && sizes.filled(firstInterior + piece.inside);
    return gone ? std::nullopt : std::optional(Facing{{piece.inside, outside}});
  }
  if (outside != noRegion && sizes.filled(inside)) {
    return Facing{{piece.outside, inside}, true};
  }
  return std::nullopt;
}

void refuseNoSurface() {
  throw GeometryError("The body lies wholly beyond the floor or the sea surface, and only touches "
                      "it. Move it, or change FloorLevel or SeaSurfaceLevel.");
}

} // namespace igapml::meshing
