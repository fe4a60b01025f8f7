#pragma once

#include "Physics/Background/Background.h"

namespace igapml::helmholtz {

class Checkpoint;
class Reduction;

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
  /// The sweep is wanted at these too [degrees].
  std::vector<double> otherElevations{};
  /// Whether its error is to be measured, where there are meshes for that.
  bool checked = true;

  /// Whether it is part of a subband. A null in its echo then does not count as a large relative
  /// error.
  bool inSubband = false;
  /// If above 0, the layer and the Fourier modes are those of this frequency [Hz], and the outcome
  /// has `watched`.
  double heldAt = 0;
  /// Unless it is null, this takes the place of the factors.
  Reduction* reduction = nullptr;
  /// May be null.
  Checkpoint* checkpoint = nullptr;

  /// Whether other sources are sure to follow its own, as part of it.
  [[nodiscard]] bool hasMoreSources() const {
    return !otherElevations.empty() || (sweep && heldAt > 0);
  }
  [[nodiscard]] double layerFrequency() const { return heldAt > 0 ? heldAt : frequency; }
};

} // namespace igapml::helmholtz
