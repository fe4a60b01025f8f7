#pragma once

#include "Geometry/Samples.h"

// The steps that findRevolution and findCoaxial share. Tolerances are in metres.

namespace igapml::geometry {

/// A frame whose first axis is `axis`; it keeps the world's axes where it can.
Eigen::Matrix3d frameAbout(Vector3 axis);

/// Frames whose first axis, through the samples' centroid, is one that they turn about. Where
/// every axis is, the `preferred` ones come first, and then one through a pole of `patches`.
std::vector<Eigen::Matrix3d> findAxes(const std::vector<spline::Patch>& patches,
                                      const Samples& samples, double tolerance,
                                      std::vector<Vector3> preferred = {});

/// The seams that lie in half-planes through the x axis, as pieces of meridian.
std::vector<spline::Patch> meridianSeams(const std::vector<spline::Patch>& patches,
                                         double tolerance);

/// Pieces of meridian fitted where the half-plane z = 0, y > 0 cuts each patch; none if a fit
/// misses `tolerance`.
std::vector<spline::Patch> meridianSlices(const std::vector<spline::Patch>& patches,
                                          double tolerance);

/// Some of the pieces end to end, from the axis to the axis or in a ring; empty at a gap.
std::vector<spline::Patch> chainMeridian(const std::vector<spline::Patch>& pieces, double tolerance,
                                         bool ring);

} // namespace igapml::geometry
