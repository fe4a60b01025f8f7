#pragma once

#include "Base/Text.h"

namespace igapml::display {

/// A frequency in the unit that suits it, such as "500 Hz" or "38 kHz".
inline std::string hertz(double frequency) {
  const auto [scale, unit] = frequency >= 1e6    ? std::pair(1e6, " MHz")
                             : frequency >= 1000 ? std::pair(1e3, " kHz")
                                                 : std::pair(1.0, " Hz");
  const double power = std::pow(10, 3 - std::floor(std::log10(frequency / scale)));
  return text(std::isfinite(power) ? std::round(frequency / scale * power) / power : 0.0, unit);
}

inline std::string degrees(double angle) {
  return text(std::round(100 * angle) / 100 + 0.0, "°");
}

} // namespace igapml::display
