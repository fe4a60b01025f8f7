#pragma once

#include "Geometry/Seams.h"
#include "Spline/Glue.h"

namespace igapml::geometry {

/// The smallest basis that holds those of all a chord's members, in the chord's sense.
spline::Basis commonBasis(const std::vector<spline::Patch>& patches, const Chord& chord);

/// For each patch, its bases when each chord takes the one given for it.
std::vector<spline::Bases> patchBases(int patches, const std::vector<Chord>& chords,
                                      const std::vector<spline::Basis>& chordBases);

/// The control points of a surface, numbered so that those which are joined share a node.
struct Nodes {
  /// For each patch, the node of each control point.
  std::vector<std::vector<int>> of;
  int size = 0;
};

/// Joins control points across the topology's seams and along its poles.
Nodes findNodes(const std::vector<spline::Patch>& patches, const Topology& topology);

/// The mean of the columns that each node has in the patches.
Eigen::Matrix3Xd nodeMeans(const Nodes& nodes, const std::vector<Eigen::Matrix3Xd>& values);

/// Moves joined control points to one place, and returns the one that had furthest to go.
struct Snap {
  double distance = 0;
  Vector3 point = Vector3::Zero();
};
Snap snap(std::vector<spline::Patch>& patches, const Topology& topology);

/// Refines and splits patches until they are smooth inside and have the same knots and control
/// points wherever they meet. Throws GeometryError, with the place, unless they then close.
Topology conform(std::vector<spline::Patch>& patches);

} // namespace igapml::geometry
