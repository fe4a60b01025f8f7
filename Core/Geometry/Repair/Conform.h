#pragma once

#include "Geometry/Seams.h"
#include "Spline/Glue.h"
#include <functional>

namespace igapml::geometry {

inline constexpr int mostPatches = 20000;

/// Knots this close are one, since files round them.
inline constexpr double knotTolerance = 2e-6;

/// Surface patches, each with the number of the item in a file that it came from.
struct Pieces {
  std::vector<spline::Patch> patches;
  std::vector<int> sources;

  void add(spline::Patch patch, int source) {
    patches.push_back(std::move(patch));
    sources.push_back(source);
  }
  [[nodiscard]] int size() const { return count(patches); }
};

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

/// Matches knots across the seams that `topologyOf` finds, and splits at kinks, until both hold.
Topology matchKnots(Pieces& pieces,
                    const std::function<Topology(const std::vector<spline::Patch>&)>& topologyOf);

/// The pieces between the knots at which a patch is only continuous.
Pieces smoothPieces(const Pieces& pieces);

/// Turns each connected surface to face away from what it encloses; returns how many patches
/// turned.
int turnOutward(std::vector<spline::Patch>& patches, const Topology& topology);

/// Throws InputError for a body too small, too large or too far out for the arithmetic.
void requireResolvable(const Eigen::AlignedBox3d& box);

} // namespace igapml::geometry
