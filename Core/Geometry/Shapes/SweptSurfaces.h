#pragma once

#include "Spline/Patch.h"

// Exact surfaces from curves. A curve here runs along direction 1, as a meridian does.

namespace igapml::geometry {

/// centre + cos(t) x + sin(t) y, for t between two angles [rad] at most a turn apart.
spline::Patch arc(const Vector3& centre, const Vector3& x, const Vector3& y, double from,
                  double to);

/// The surface that a curve sweeps as it turns between two angles about a line. `axis` is a unit
/// vector.
spline::Patch turned(const spline::Patch& curve, const Vector3& origin, const Vector3& axis,
                     double from, double to);

} // namespace igapml::geometry
