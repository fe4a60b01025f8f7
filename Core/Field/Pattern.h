#pragma once

#include "Helmholtz/Solution.h"

namespace igapml::field {

enum class Mode { Bistatic, Monostatic };
/// The total far field has that of the point sources too.
enum class Content { Scattered, Total };

/// Angles in degrees.
struct PatternSettings {
  Mode mode = Mode::Bistatic;
  double firstAspect = 0;
  double lastAspect = 360;
  double aspectStep = 1;
  double elevation = 0;
  Content content = Content::Scattered;
  /// For the sound pressure level [m] and [Pa]. A reference of 0 is 20 uPa in a gas, and else 1
  /// uPa.
  double range = 1;
  double referencePressure = 0;
  /// With a step above 0, bistatic rows are at these elevations in place of `elevation`.
  double firstElevation = -90;
  double lastElevation = 90;
  double elevationStep = 0;
};

/// Frequency, Aspect, Elevation, TargetStrength, FarFieldReal and FarFieldImaginary, ordered by
/// frequency, then by elevation, and then by aspect. If the solver measured its error, Uncertainty
/// follows, and the table has its own figure EstimatedError. The last columns are
/// SoundPressureLevel and Power. A row that points into a floor or the sea surface has no numbers
/// for its far field. The figure ShownElevation is the one that pictures of a single elevation
/// take.
Table pattern(const helmholtz::Solution& solution, const PatternSettings& settings,
              const Monitor& monitor = {});

} // namespace igapml::field
