#pragma once

#include "Base/Types.h"
#include "Display/Mesh.h"

#include <optional>
#include <span>

namespace igapml::display {

/// The levels [dB] below the peak that a picture of a pattern shows.
inline constexpr double shownDecibels = 60;

/// How a picture of a pattern turns a level or a frequency into a distance from its centre.
struct PolarAxes {
  Vector3 centre = Vector3::Zero();
  /// Of the bodies [m].
  double radius = 1;
  /// The values just outside the bodies, and at the rim.
  double lowest = 0;
  double highest = 1;
  /// Whether they are in Hz, and not in dB.
  bool ofFrequency = false;
  /// Of the rings [degrees].
  double elevation = 0;

  /// Lower values than the lowest are drawn where it is.
  [[nodiscard]] Vector3 place(double value, const Vector3& direction) const;

  /// Whether a balloon that reached the rim all round would hide the point from the eye.
  [[nodiscard]] bool hides(const Vector3& point, const Vector3& eye) const;

  [[nodiscard]] std::vector<double> packed() const;
  static std::optional<PolarAxes> unpacked(std::span<const double> numbers);
};

/// A picture of a pattern, and the axes that it is drawn on.
struct PatternPicture : Mesh {
  PolarAxes axes;
};

/// Rings at round values, spokes at every 30 degrees of aspect, and the text on them.
struct Markings {
  Mesh lines;
  std::vector<std::pair<Vector3, std::string>> labels;
};
Markings markingsOf(const PolarAxes& polar);

} // namespace igapml::display
