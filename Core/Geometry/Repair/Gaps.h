#pragma once

#include "Geometry/Repair/Repair.h"
#include "Geometry/Samples.h"

// How the sides of patches meet before they have been repaired.

namespace igapml::geometry {

/// Lengths [m] within which points are the same, and within which open sides may be joined.
struct Reach {
  double same = 0;
  double gap = 0;
};

/// As findTopology, but open sides are joined across gaps, and sides too short to matter are poles.
/// Where more than two sides meet, each later one has a seam with the first.
Topology roughTopology(const std::vector<spline::Patch>& patches, const Reach& reach);

/// Points of a side, one a column.
Eigen::Matrix3Xd sidePoints(const std::vector<spline::Patch>& patches, const Side& side,
                            const std::vector<double>& along);

/// Point number `point` lies on side number `side`, at the parameter `along`.
struct Hit {
  int point = 0;
  int side = 0;
  double along = 0;
};

/// Finds every point that lies on one of the sides.
std::vector<Hit> findHits(const std::vector<spline::Patch>& patches, const std::vector<Side>& sides,
                          const std::vector<Vector3>& points, const Reach& reach);

/// The width of a patch if it were a strip as long as its diagonal [m].
double widthOf(const spline::Patch& patch);

// Each of these changes patches without changing their shape, and returns whether it did.

/// Puts a kink in the knots where a line across a patch collapses to a point.
bool markInnerPoles(std::vector<spline::Patch>& patches, double tolerance);
/// Puts a kink where an open side folds back on itself, or where another open side ends on it
/// further than `margin` [m] from its own ends.
bool markJunctions(std::vector<spline::Patch>& patches, const Topology& topology,
                   const Reach& reach, double margin);
/// Rescales weights, so that open sides that are the same curve run along it at the same pace.
bool matchPaces(std::vector<spline::Patch>& patches, const Topology& topology, const Reach& reach);

} // namespace igapml::geometry
