#pragma once

#include "Helmholtz/Forecast/Workload.h"
#include "Helmholtz/Reduction/Interval.h"

namespace igapml::helmholtz {

/// How a subband is solved, and what that should take. The choice rests on counts and never on the
/// clock, so that every rank and every run makes the same.
struct Way {
  /// Whether the samples come from a reduced model, and whether they serve an interpolant. With
  /// neither, each frequency is solved by itself.
  bool reduced = false;
  bool interpolated = false;
  int samples = 0;
  /// Those that an interpolant would need with no resonances.
  int leastSamples = 0;
  /// The expansion points after which a model gives way to direct solves.
  int mostPoints = 0;
  double seconds = 0;
  /// The most that its work takes at once, what it keeps, and each sample's part of that [bytes].
  double workingBytes = 0;
  double keptBytes = 0;
  double sampleBytes = 0;

  [[nodiscard]] bool covers() const { return reduced || interpolated; }
};

/// For so many frequencies.
Way wayOf(const Workload& workload, const Interval& interval, int wanted, bool reduced,
          bool interpolated);

/// The quickest that covers the subband. An interpolant, which makes more frequencies free, may
/// take `spare` seconds more.
Way bestCoverage(const Workload& workload, const Interval& interval, int wanted, double spare);
/// That, or direct solves where those are quicker by more than `spare`.
Way bestWay(const Workload& workload, const Interval& interval, int wanted, double spare);

} // namespace igapml::helmholtz
