#include "Helmholtz/Band/Way.h"

#include "Helmholtz/Band/Tolerances.h"

namespace igapml::helmholtz {
namespace {

/// An interpolant needs one sample for each half turn of the phase, so many more, and so many for
/// each sharp resonance.
constexpr double extraSamples = 12;
constexpr double samplesPerResonance = 2;
/// The resonances that one expansion point finds in a system.
constexpr double resonancesPerPoint = 6;

} // namespace

Way wayOf(const Workload& workload, const Interval& interval, int wanted, bool reduced,
          bool interpolated) {
  const domain::Domain& domain = workload.domain();
  const double resonances =
      workload.resonancesBelow(interval.high) - workload.resonancesBelow(interval.low);
  const std::optional<domain::Plane> plane = domain::planeOf(domain);
  const double height = plane ? std::abs(plane->heightOf(domain.origin)) : 0;
  const double phase = band::phaseAcross(domain, interval) * (1 + 2 * height / domain.radius);
  Way way{reduced, interpolated};
  way.leastSamples = static_cast<int>(std::min(1e6, 2 * phase / pi + extraSamples));
  way.samples =
      !interpolated
          ? wanted
          : static_cast<int>(std::min(1e7, way.leastSamples + samplesPerResonance * resonances));
  way.sampleBytes = workload.responseBytes();
  way.keptBytes = way.samples * way.sampleBytes;
  if (!reduced) {
    way.seconds = workload.setup() + way.samples * workload.direct();
    way.workingBytes = workload.workingBytes(way.samples);
    return way;
  }
  const double points = std::max<double>(band::firstPoints(domain, interval) + 0.5,
                                         resonances / workload.systems() / resonancesPerPoint);
  const Workload::Reduced model = workload.reduced(points, band::expansionOrder);
  way.seconds = points > band::mostPoints || model.vectors > band::mostVectors
                    ? HUGE_VAL
                    : workload.setup() + model.seconds + way.samples * model.sampleSeconds;
  way.workingBytes = model.workingBytes;
  way.keptBytes += model.keptBytes;
  return way;
}

Way bestCoverage(const Workload& workload, const Interval& interval, int wanted, double spare) {
  Way best = wayOf(workload, interval, wanted, false, true);
  if (!workload.reducible()) {
    return best;
  }
  if (const Way both = wayOf(workload, interval, wanted, true, true); both.seconds < best.seconds) {
    best = both;
  }
  const Way listed = wayOf(workload, interval, wanted, true, false);
  return listed.seconds + spare < best.seconds ? listed : best;
}

Way bestWay(const Workload& workload, const Interval& interval, int wanted, double spare) {
  const Way direct = wayOf(workload, interval, wanted, false, false);
  const Way covering = bestCoverage(workload, interval, wanted, spare);
  return covering.seconds < direct.seconds + spare ? covering : direct;
}

} // namespace igapml::helmholtz
