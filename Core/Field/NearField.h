#pragma once

#include "Field/Pressures.h"

namespace igapml::field {

inline constexpr double mostNearPoints = 2e7;

/// Throws SizeError if the near field at so many points is over the limit or the free memory.
void requireRoomForPoints(double points);

/// The shown field at any points of the world (x, y, z each): the mesh's own up to the artificial
/// boundary, and Kirchhoff's integral beyond it. Inside a solid or an impenetrable body, or beyond
/// a rigid floor or the sea surface, it is not a number. Over a seabed, a point beyond the mesh is
/// an InputError.
Pressures nearField(const helmholtz::Solution& solution, std::span<const double> points,
                    const Monitor& monitor = {});

} // namespace igapml::field
