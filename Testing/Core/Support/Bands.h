#pragma once

#include "Support/Chain.h"

namespace igapml::support {

/// So many frequencies between two wavenumbers, solved as a band under error control.
inline helmholtz::Settings bandOf(double lowest, double highest, int frequencies,
                                  helmholtz::Settings settings = waveFrom()) {
  settings.band = {frequencyOf(lowest), frequencyOf(highest)};
  settings.bandCount = frequencies;
  settings.bandMethod = helmholtz::BandMethod::Automatic;
  settings.errorControl = helmholtz::ErrorControl::Refine;
  return settings;
}

/// The rows of farDirections, at every frequency.
inline const field::PatternSettings allAround{field::Mode::Bistatic, 0, 360, 5, 20};

} // namespace igapml::support
