#include "Helmholtz/Band/Way.h"

#include "Domain/Scene/Plane.h"
#include "Helmholtz/Band/Tolerances.h"
#include "Helmholtz/Forecast/Rates.h"

namespace igapml::helmholtz {
namespace {

/// An interpolant needs so many samples for each half turn of the phase across the body, so many
/// more, and so many for each sharp resonance.
constexpr double samplesPerHalfTurn = 2.5;
constexpr double extraSamples = 12;
constexpr double samplesPerResonance = 1.3;
/// The resonances that one expansion point finds in a system.
constexpr double resonancesPerPoint = 3;
/// In 3D a model may take twice the points that were expected, and so many more. One that needs
/// more still is chasing resonances that barely radiate, which an interpolant passes over.
constexpr double sparePoints = 5;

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
  way.leastSamples =
      static_cast<int>(std::min(1e6, samplesPerHalfTurn * phase / pi + extraSamples));
  way.samples =
      !interpolated
          ? wanted
          : static_cast<int>(std::min(1e7, way.leastSamples + samplesPerResonance * resonances));
  way.sampleBytes = workload.responseBytes();
  way.keptBytes = rates::responseCopies * way.samples * way.sampleBytes;
  if (!reduced) {
    way.seconds = way.samples * workload.at(interval.at(0.5)).direct();
    way.workingBytes = workload.workingBytes(way.samples);
    return way;
  }
  const double first = band::firstPoints(domain, interval);
  const double points = first + 0.5 + resonances / workload.systems() / resonancesPerPoint;
  const Workload::Reduced model = workload.at(interval.high).reduced(first, points);
  way.seconds = points > band::mostPoints || model.vectors > band::mostVectors
                    ? HUGE_VAL
                    : model.seconds + way.samples * model.sampleSeconds;
  way.mostPoints =
      domain.axial ? band::mostPoints
                   : static_cast<int>(std::min<double>(band::mostPoints, 2 * points + sparePoints));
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
