#pragma once

#include "Base/Types.h"

namespace igapml::helmholtz {

/// Of frequencies [Hz].
struct Interval {
  double low = 0;
  double high = 0;

  [[nodiscard]] double width() const { return high - low; }
  [[nodiscard]] double at(double share) const { return std::lerp(low, high, share); }
  /// How far a term with this delay [s] turns from the middle to an end [rad].
  [[nodiscard]] double phaseOf(double delay) const { return pi * width() * delay; }
};

} // namespace igapml::helmholtz
