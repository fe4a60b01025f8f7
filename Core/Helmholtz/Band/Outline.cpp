#include "Helmholtz/Band/Outline.h"

#include "Domain/Refinement/Refinement.h"
#include "Helmholtz/Band/Tolerances.h"
#include "Helmholtz/Forecast/Excited.h"

#include <set>

namespace igapml::helmholtz {
namespace {

/// A table with more rows than this in the band bends little at each.
constexpr int mostKnots = 12;
/// A Band of the first so many frequencies, or any list of the second, is likely to be asked for
/// again with more. So each subband may take this much longer to cover [s], or this share of the
/// whole, than to solve at those alone.
constexpr int fewestInBand = 12;
constexpr int fewestInList = 40;
constexpr double leastSpare = 2;
constexpr double spareShare = 0.05;
/// Fewer frequencies are cut into subbands if that saves this long [s], and this share.
constexpr double leastSaving = 10;
constexpr double leastSavedShare = 0.3;

std::set<double> knotsIn(const domain::Domain& domain, const Interval& whole) {
  std::set<double> knots;
  const auto add = [&](const geometry::MaterialTable& table) {
    for (const double frequency : table.frequencies) {
      if (frequency > 1.001 * whole.low && frequency < 0.999 * whole.high) {
        knots.insert(frequency);
      }
    }
  };
  for (const domain::Part& part : domain.parts) {
    add(part.material.table);
  }
  for (const domain::Tag& tag : domain.tags) {
    add(tag.cover.table);
  }
  return count(knots) > mostKnots ? std::set<double>() : knots;
}

/// How many subbands the octave below this frequency takes.
double subbandsPerOctave(const domain::Domain& domain, double high) {
  const double phases = band::phaseAcross(domain, {high / 2, high}) / band::widestOctavePhase;
  double slowness = 1;
  for (int part = 0; part < count(domain.parts); ++part) {
    if (domain.parts[part].material.fluid()) {
      slowness = std::max(slowness, domain.medium(meshing::firstInterior + part).slowness);
    }
  }
  // A slow fluid has too many resonances to reduce, so a cheaper mesh gains at every frequency.
  return std::clamp(std::ceil(slowness * phases), 1.0, hasRingingFluid(domain) ? 4.0 : 2.0);
}

bool likelyToGrow(const Settings& settings, const std::vector<double>& frequencies) {
  return count(frequencies) >= (settings.frequencies.empty() ? fewestInBand : fewestInList);
}

double secondsOf(const std::vector<Leg>& outline) {
  double seconds = 0;
  for (const Leg& leg : outline) {
    seconds += leg.way.seconds;
  }
  return seconds;
}

} // namespace

std::vector<Interval> cutBand(const domain::Domain& domain, const Interval& whole) {
  std::set<double> ends = knotsIn(domain, whole);
  ends.insert(whole.low);
  std::vector<Interval> cuts;
  double high = whole.high;
  for (auto end = ends.rbegin(); end != ends.rend(); ++end) {
    while (high > *end) {
      const double perOctave = subbandsPerOctave(domain, high);
      // In even steps, so that none is a sliver.
      const double left = std::ceil(perOctave * std::log2(high / *end) - 0.03);
      const Interval step{left <= 1 ? *end : high * std::pow(*end / high, 1 / left), high};
      const int parts = 1 + static_cast<int>(band::phaseAcross(domain, step) / band::widestPhase);
      for (int part = parts; part > 0; --part) {
        cuts.push_back({step.at((part - 1.0) / parts), step.at(1.0 * part / parts)});
      }
      high = step.low;
    }
  }
  return cuts;
}

std::vector<Leg> outlineOf(const Workload& workload, const std::vector<Interval>& cuts,
                           const std::vector<double>& frequencies) {
  const domain::Domain& domain = workload.domain();
  std::vector<Leg> legs;
  double meshFrequency = domain.settings.frequency;
  for (const Interval& cut : cuts) {
    if (cut.low > frequencies.back() || cut.high < frequencies.front()) {
      continue;
    }
    Leg& leg = legs.emplace_back();
    leg.interval = cut;
    const bool lowest = &cut == &cuts.back();
    leg.frequencies.assign(lowest ? frequencies.begin()
                                  : std::ranges::upper_bound(frequencies, cut.low),
                           std::ranges::upper_bound(frequencies, cut.high));
    if (cut.high < band::leastShareOfMesh * meshFrequency && !domain::isFixed(domain)) {
      meshFrequency = cut.high;
    }
    leg.meshFrequency = meshFrequency;
  }
  const auto chooseWays = [&](double spare) {
    for (Leg& leg : legs) {
      leg.spareSeconds = spare;
      leg.way = bestWay(workload.onMeshFor(leg.meshFrequency), leg.interval, count(leg.frequencies),
                        spare);
    }
  };
  chooseWays(0);
  if (likelyToGrow(workload.settings(), frequencies)) {
    chooseWays(std::max(leastSpare, spareShare * secondsOf(legs)));
  }
  std::erase_if(legs, [](const Leg& leg) { return leg.frequencies.empty() && !leg.way.covers(); });
  return legs;
}

bool paysAsBand(const Workload& workload, const std::vector<Leg>& outline,
                const std::vector<double>& frequencies) {
  const Settings& settings = workload.settings();
  if (outline.empty() || settings.bandMethod != BandMethod::Automatic ||
      settings.absorption.kind != AbsorptionKind::Automatic) {
    return false;
  }
  const double plain = count(frequencies) * workload.direct();
  // The shown frequency may have to be solved besides.
  const double saving = plain - secondsOf(outline) - workload.direct();
  return likelyToGrow(settings, frequencies) ||
         saving > std::max(leastSaving, leastSavedShare * plain);
}

} // namespace igapml::helmholtz
