#pragma once

#include "Display/Figures/Markings.h"

namespace igapml::display {

/// The levels [dB] below the peak that a picture of a pattern shows.
inline constexpr double shownDecibels = 60;

/// How a picture of a pattern turns a level or a frequency into a distance from its centre.
struct PolarAxes {
  Vector3 centre = Vector3::Zero();
  /// Of the bodies [m].
  double radius = 1;
  /// The values just outside the bodies, and furthest out.
  double lowest = 0;
  double highest = 1;
  /// Whether they are in Hz, and not in dB.
  bool ofFrequency = false;
  /// Of the rings [degrees].
  double elevation = 0;

  /// Lower values than the lowest are drawn where it is.
  [[nodiscard]] Vector3 place(double value, const Vector3& direction) const;
};

/// Where a source stands [degrees], and whether it goes on from there through all aspects.
struct SourceMark {
  double aspect = 0;
  double elevation = 0;
  bool swept = false;
};

/// Rings at round values, spokes at every 30 degrees of aspect, and an arrow from the source. All
/// text is beyond the rim, where no curve can cross it: the rings' values are on a ruler beside it.
/// A `solid` picture would hide that, and has its colours for a scale.
Markings markingsOf(const PolarAxes& polar, const std::optional<SourceMark>& source, bool solid);

} // namespace igapml::display
