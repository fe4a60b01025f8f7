#include "Helmholtz/Forecast/Forecast.h"

#include "Base/Error.h"
#include "Base/Memory.h"
#include "Base/Parallel.h"
#include "Base/Text.h"
#include "Helmholtz/Forecast/Rates.h"

namespace igapml::helmholtz {
namespace {

/// So many of a long list of frequencies stand for all.
constexpr int mostCosted = 32;

} // namespace

Forecast forecastOf(const Workload& workload, const std::vector<Leg>& legs, const Plan& plan,
                    const Afterwards& afterwards, int ranks) {
  const std::vector<double>& all = plan.frequencies;
  const Workload top = workload.at(all.back());
  const Workload shown = workload.at(all[plan.shown]);
  const auto refined = [](const Workload& own, double factor) {
    return own.likelyRefined() ? factor : 1;
  };
  const double finerBytes = refined(top, rates::finerBytes);

  double seconds = 0;
  double kept = 0;
  const double checkBytes = count(all) > 1 && top.likelyCheckedFiner() ? rates::finerCheckBytes : 1;
  const double working = top.workingBytes(legs.empty() ? count(all) : 1) * finerBytes * checkBytes;
  const int costed = legs.empty() ? std::min(count(all), mostCosted) : 0;
  for (int n = 0; n < costed; ++n) {
    const Workload own = workload.at(all[(2 * n + 1) * count(all) / (2 * costed)]);
    seconds += own.direct() * refined(top, rates::finerSeconds) * count(all) / costed;
    kept += own.responseBytes() * count(all) / costed;
  }
  // Before a finer mesh, the first is tried on one frequency.
  const double first = legs.empty() ? (top.likelyRefined() ? top.direct() : 0)
                                    : shown.direct() * refined(shown, 1 + rates::finerSeconds);
  seconds += first;
  double peak = working + kept;
  kept *= rates::responseCopies;
  for (const Leg& leg : legs) {
    const Workload own = workload.onMeshFor(leg.meshFrequency);
    const bool seeded = leg.interval.high == all[plan.shown] && &leg == &legs.front();
    const int rounds = own.likelyRounds(leg.interval.low, leg.interval.high);
    seconds += leg.way.seconds * std::pow(rates::finerSeconds, rounds) +
               (seeded ? -1 : rates::meshingShare) * std::min(own.direct(), leg.way.seconds);
    kept += leg.way.keptBytes;
    const int finest =
        rounds +
        (!leg.way.covers() && own.likelyRefinedInPlaces(leg.interval.low, leg.interval.high) ? 1
                                                                                             : 0);
    peak = std::max(peak, leg.way.workingBytes * std::pow(rates::finerBytes, finest) +
                              kept / rates::responseCopies);
  }

  const Cost after =
      afterwards ? afterwards(workload.domain(), all[plan.shown], shown.modes()) : Cost();
  const double field = sizeof(Complex) * workload.counts().dofs * shown.modes();
  // What the allocator has had, it mostly keeps.
  const double held = std::max(legs.empty() ? shown.heldBytes() * finerBytes : 0, 0.45 * peak);
  const double atEnd = kept + 5 * field + after.bytes;
  peak = std::max(peak, held + atEnd);
  if (!workload.domain().axial && legs.empty() && count(all) < ranks) {
    peak *= std::lerp(1.0 / ranks, 1.0, rates::undividedShare);
  }
  const double speed = std::pow(ranks * threadCount() / 2.0, rates::parallelPower);
  return {rates::usualPace * (seconds * after.solves / speed + after.seconds),
          rates::processBytes + peak, top.counts().unknowns * top.systems(),
          legs.empty() ? 1 : std::min(1.0, first / seconds),
          rates::processBytes + std::max(top.workingBytes(1), atEnd)};
}

Forecast forecast(const domain::Domain& domain, const MeshCounts& counts, const Settings& settings,
                  const Afterwards& afterwards, int ranks) {
  const Plan plan = makePlan(domain, settings);
  const std::optional<domain::Domain> turned = facingTheSource(domain, plan, settings);
  const Workload workload(turned ? *turned : domain, settings, counts);
  const std::vector<double>& all = plan.frequencies;
  const std::vector<Leg> legs =
      outlineOf(workload, cutBand(domain, {all.front(), all.back()}), all);
  return forecastOf(workload, paysAsBand(workload, legs, all) ? legs : std::vector<Leg>(), plan,
                    afterwards, ranks);
}

void requireRoom(const Forecast& expected, const Settings& settings, bool goesOn,
                 const linear::Cluster& cluster) {
  const double held = goesOn ? residentMemory() : rates::processBytes;
  const double needed = expected.leastBytes - held;
  // Finding out what is free reads several files, which a small solve cannot afford.
  const double free = needed > 1e8 ? freeMemory() : HUGE_VAL;
  // Ranks share a wide factor, so for them the later steps decide.
  cluster.together([&] {
    if (needed > free * cluster.size()) {
      const bool many = settings.frequencies.size() > 1 || settings.band[1] > 0;
      throw SizeError(text("The run should take ", roughly(expected.bytes / 1e9),
                           " GB of memory, and there is room for ", roughly((free + held) / 1e9),
                           " GB. Lower Frequency or Accuracy",
                           many ? ", or solve fewer frequencies at a time." : "."));
    }
  });
}

} // namespace igapml::helmholtz
