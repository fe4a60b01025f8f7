#pragma once

#include "Spline/Patch.h"

#include <span>

namespace igapml::geometry {

/// Cubic splines through a run of a profile's points (x, r, 0) that has no corner; `box` holds the
/// whole profile. They keep the points' shape: between two points, x and r each stay between their
/// values there, and straight runs stay straight. Only the crest of a finely sampled arc may rise
/// between two points. There is more than one spline if no smooth curve can do all that.
/// An end on the axis is round, unless the outline would turn there by more than `corner` [rad].
std::vector<spline::Patch> curvesThrough(std::span<const Vector3> points,
                                         const Eigen::AlignedBox3d& box, double corner);

} // namespace igapml::geometry
