#pragma once

#include "Physics/Background/Background.h"

namespace igapml::helmholtz {

/// The relative residual that every solve for a source must reach, or better.
inline constexpr double residualTolerance = 1e-8;

/// One frequency's work.
struct Task {
  /// [Hz].
  double frequency = 0;
  physics::Source source;
  Absorption absorption;
  /// Whether the backscatter at every aspect is wanted too.
  bool sweep = false;
  /// Whether it is one of several frequencies, so that what they share is worth keeping.
  bool inBand = false;
  double tolerance = residualTolerance;
  /// If there are any, the sweep is wanted only at these [degrees].
  std::vector<double> aspects{};
  /// Whether another source may follow at this frequency.
  bool keepsFactors = true;
};

} // namespace igapml::helmholtz
