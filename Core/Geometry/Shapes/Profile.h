#pragma once

#include "Spline/Patch.h"

namespace igapml::geometry {

/// A straight piece of meridian between two points.
spline::Patch segment(const Vector3& from, const Vector3& to);
/// A quarter of an ellipse, whose tangents at the ends meet at `corner`.
spline::Patch quarterArc(const Vector3& from, const Vector3& corner, const Vector3& to);

/// The meridian through x, r pairs: cubic splines, as in ProfileCurve.h, between the points where
/// it turns by more than `cornerAngle` [degrees]. An end off the axis is closed by a flat disc.
std::vector<spline::Patch> meridianThrough(const std::vector<double>& pairs, double cornerAngle);

/// The exact surface that a meridian sweeps about x, in four quadrants.
std::vector<spline::Patch> revolved(const std::vector<spline::Patch>& meridian);

} // namespace igapml::geometry
