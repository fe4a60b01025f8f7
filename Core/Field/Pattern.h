#pragma once

#include "Helmholtz/Solution.h"

namespace igapml::field {

enum class Mode { Bistatic, Monostatic };

/// Angles in degrees.
struct PatternSettings {
  Mode mode = Mode::Bistatic;
  double firstAspect = 0;
  double lastAspect = 360;
  double aspectStep = 1;
  double elevation = 0;
};

/// Frequency, Aspect, Elevation, TargetStrength, FarFieldReal and FarFieldImaginary, ordered by
/// frequency and then by aspect. If the solver measured its error, Uncertainty follows, and the
/// table has its own figure EstimatedError.
Table pattern(const helmholtz::Solution& solution, const PatternSettings& settings,
              const Monitor& monitor = {});

} // namespace igapml::field
