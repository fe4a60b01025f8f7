#pragma once

#include "Formats/Text/Words.h"
#include "Geometry/Repair/Repair.h"

namespace igapml::formats {

inline constexpr int mostControlPoints = 2'000'000;

/// What a spline file holds, in its own unit.
struct Contents {
  /// A piece's source is the line at which its item starts.
  geometry::Pieces surfaces;
  geometry::Pieces solids;
  /// In metres; 0 if the file names none.
  double unit = 0;
  geometry::Repairs repairs;

  /// Adds a surface or a solid as a file gives it, with knots of any range that need not be
  /// clamped. `words` names the place of a failure.
  void add(const spline::Patch& patch, int line, const Words& words);
  /// Warns that the item at a line, such as "a curve", bounds nothing.
  void leaveOut(const std::string& what, int line);

private:
  double controlPoints_ = 0;
};

/// Reads the knots for `size` functions, and checks them.
spline::Basis readKnots(Words& words, int degree, int size);

/// Makes room for the control points of the patch's bases, if the rest of the text could hold
/// `numbersEach` for every one, and they are within the limit.
void allocateNet(spline::Patch& patch, const Words& words, int numbersEach);

/// The control point that a file lists in this position; there the first index runs fastest.
Eigen::Matrix4Xd::ColXpr listedPoint(spline::Patch& patch, int position);

double readWeight(Words& words);

/// The patch with its knots clamped on [0, 1], in pieces wherever its basis is not continuous.
std::vector<spline::Patch> clampedPieces(const spline::Patch& patch);

} // namespace igapml::formats
