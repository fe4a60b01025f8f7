#pragma once

#include "Base/Types.h"

#include <span>

namespace igapml::display {

struct Instant {
  /// At each point [Pa].
  std::vector<double> pressures;
  /// The most that any of them reaches in a period.
  double peak = 0;
};

/// The real pressure after `periods`, from amplitudes as pairs of real and imaginary parts.
inline Instant instantOf(std::span<const double> amplitudes, double periods) {
  const Complex turn = std::polar(1.0, -2 * pi * periods);
  Instant instant{std::vector<double>(amplitudes.size() / 2)};
  for (std::size_t i = 0; i < instant.pressures.size(); ++i) {
    const Complex amplitude(amplitudes[2 * i], amplitudes[2 * i + 1]);
    instant.pressures[i] = (amplitude * turn).real();
    // Unlike max, this passes over a masked point's NaN.
    instant.peak = std::fmax(instant.peak, std::abs(amplitude));
  }
  return instant;
}

} // namespace igapml::display
