#pragma once

#include "Spline/Grid.h"

namespace igapml::geometry {

// A surface is a list of patches that lack direction 2. A meridian is the same for a body of
// revolution: curves that lack direction 0 too, in the half-plane z = 0, y >= 0.

inline bool isMeridian(const spline::Patch& patch) {
  return patch.bases[0].absent();
}

/// Points closer than this share of a body's size are one point.
inline constexpr double joinTolerance = 1e-5;

/// The boundary of a patch where one direction starts (`end` 0) or ends (1).
struct Side {
  int patch = 0;
  int direction = 0;
  int end = 0;

  [[nodiscard]] int along() const { return 1 - direction; }
  bool operator==(const Side&) const = default;
};

/// Two sides that are the same curve; `flipped` if they run in opposite senses.
struct Seam {
  Side first;
  Side second;
  bool flipped = false;

  bool operator==(const Seam&) const = default;
};

struct Topology {
  std::vector<Seam> seams;
  /// Sides that collapse to a point; for a meridian, its ends on the axis.
  std::vector<Side> poles;
  std::vector<Side> open;

  bool operator==(const Topology&) const = default;
};

/// Throws GeometryError where more than two sides meet.
Topology findTopology(const std::vector<spline::Patch>& patches);

/// The grid of a side's points at the parameters `along`.
spline::Parameters onSide(const Side& side, const std::vector<double>& along);
/// The numbers, in its patch, of a side's control points; last to first if `flipped`.
std::vector<int> controlPoints(const std::vector<spline::Patch>& patches, const Side& side,
                               bool flipped = false);

/// For each patch, the number of the connected surface that it is part of.
std::vector<int> components(int patches, const Topology& topology);

/// The directions of patches that seams force to have the same knots.
struct Chord {
  struct Member {
    int patch = 0;
    int direction = 0;
    bool flipped = false;
  };
  /// A chord that returns to itself reversed lists each member in both senses.
  std::vector<Member> members;
};

std::vector<Chord> findChords(const std::vector<spline::Patch>& patches, const Topology& topology);

} // namespace igapml::geometry
