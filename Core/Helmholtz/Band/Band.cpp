#include "Helmholtz/Band/Band.h"

#include "Domain/Refinement/Refinement.h"
#include "Helmholtz/Band/Coverage.h"
#include "Linear/Mpi/Collectives.h"

#include <numeric>
#include <utility>

namespace igapml::helmholtz {
namespace {

/// The shown frequency may have taken a finer mesh for a resonance of its own. More frequencies
/// than this, if solved one by one, try the given mesh first.
constexpr int mostOnShownMesh = 4;

Settings withoutFrequencies(Settings settings) {
  const Settings usual;
  settings.frequencies.clear();
  settings.shownFrequency = 0;
  settings.band = usual.band;
  settings.bandCount = usual.bandCount;
  settings.bandSpacing = usual.bandSpacing;
  settings.checkpoint.clear();
  return settings;
}

/// For frequencies that were each solved on this mesh.
Subband subbandOf(Results& results, std::vector<double> frequencies, bool measured) {
  Subband part;
  part.frequencies = std::move(frequencies);
  std::vector<const Outcome*> kept;
  kept.reserve(part.frequencies.size());
  for (const double frequency : part.frequencies) {
    kept.push_back(&results.outcomes.at(frequency));
  }
  if (measured) {
    part.checkedAt.resize(kept.size());
    std::iota(part.checkedAt.begin(), part.checkedAt.end(), 0);
    part.errorFactors.setOnes(2, count(kept));
  }
  results.fill(part, kept, measured);
  return part;
}

} // namespace

Band::Band(Settings settings, std::vector<Interval> cuts, const linear::Cluster& cluster)
    : settings_(withoutFrequencies(std::move(settings))), cuts_(std::move(cuts)),
      cluster_(cluster) {}

bool Band::serves(const Settings& settings, const std::vector<double>& frequencies) const {
  return withoutFrequencies(settings) == settings_ && frequencies.front() >= cuts_.back().low &&
         frequencies.back() <= cuts_.front().high;
}

void Band::remesh(const domain::Domain& given, double frequency,
                  std::optional<domain::Domain>& mesh, Statistics& statistics) const {
  const Monitor monitor = statistics.startMeshing();
  std::optional<domain::Domain> lower;
  const std::string failure = linear::failureOn(cluster_, [&] {
    lower = domain::remeshedAt(given, frequency, monitor);
    // The source must suit it too.
    std::vector<std::string> repeated;
    (void)physics::makeBackground(*lower, {settings_.excitation}, frequency)->placed(repeated);
  });
  if (failure.empty()) {
    mesh = std::move(lower);
  }
}

void Band::solveLeg(const Leg& leg, Part& part, const Ending& shown, Statistics& statistics) {
  const Purpose purpose{.showsField = false,
                        .inSubband = true,
                        .heldAt = part.covered ? leg.interval.high : 0,
                        .covered = part.covered ? std::optional(leg.interval) : std::nullopt,
                        .spareSeconds = leg.spareSeconds,
                        .checkpoint = shown.round.plan.purpose.checkpoint};
  Settings settings = settings_;
  settings.frequencies = leg.frequencies;
  if (purpose.covered) {
    settings.frequencies.push_back(leg.interval.high);
  }
  Plan plan;
  Results& results = *part.results;
  cluster_.together([&] { plan = makePlan(results.domain, settings, purpose); });

  const Plan& seed = shown.round.plan;
  if (const double top = plan.frequencies.back();
      results.outcomes.empty() && seed.fieldFrequency() == top &&
      shown.round.results->serves(results.domain, settings)) {
    results.forgetStale(settings, plan);
    results.outcomes[top] = shown.round.results->outcomes.at(top);
  }
  part.endings =
      solveInRounds({&results, std::move(plan), part.round}, settings, cluster_, statistics);
  const Round& coarsest = part.endings.front().round;
  while (part.results.get() != coarsest.results) {
    part.results = std::move(part.results->finer);
  }
  part.round = coarsest.number;
  part.endings.back().round.results->finer.reset();
  for (Results* kept = part.results.get(); kept != nullptr; kept = kept->finer.get()) {
    kept->release();
  }
}

std::vector<Ending> Band::solve(const domain::Domain& given, const Ending& shown,
                                const std::vector<Leg>& legs, double done, Statistics& statistics) {
  double left = 0;
  for (const Leg& leg : legs) {
    left += leg.way.seconds;
  }
  std::optional<domain::Domain> mesh;
  double meshed = given.settings.frequency;
  std::vector<Ending> endings;
  for (const Leg& leg : legs) {
    const double end = std::lerp(done, 1.0, std::min(1.0, leg.way.seconds / left));
    statistics.within(std::exchange(done, end), end);
    left -= leg.way.seconds;
    Part& part = parts_[leg.interval.high];
    if (!part.results || (leg.way.covers() && !part.covered)) {
      // Only one mesh at a time holds factors.
      shown.round.results->release();
      if (leg.meshFrequency != std::exchange(meshed, leg.meshFrequency)) {
        remesh(given, leg.meshFrequency, mesh, statistics);
      }
      const bool seeded = !mesh && shown.round.plan.fieldFrequency() == leg.interval.high &&
                          (leg.way.covers() || count(leg.frequencies) <= mostOnShownMesh);
      part = {nullptr, seeded ? shown.round.number : 0, leg.way.covers(), {}};
      cluster_.together([&] {
        part.results = std::make_unique<Results>(seeded ? shown.round.results->domain
                                                 : mesh ? *mesh
                                                        : given,
                                                 settings_, cluster_);
      });
    }
    solveLeg(leg, part, shown, statistics);
    endings.insert(endings.end(), part.endings.begin(), part.endings.end());
  }
  return endings;
}

std::vector<Subband> Band::subbands(const std::vector<Leg>& legs, bool measured) const {
  std::vector<Subband> all;
  for (auto leg = legs.rbegin(); leg != legs.rend(); ++leg) {
    const std::vector<Ending>& endings = parts_.at(leg->interval.high).endings;
    const auto homeOf = [&](double frequency) {
      return std::ranges::find_if(endings,
                                  [&](const Ending& ending) {
                                    return std::ranges::binary_search(ending.round.plan.frequencies,
                                                                      frequency);
                                  })
          ->round.results;
    };
    // Each run of frequencies on one mesh is a subband.
    for (auto first = leg->frequencies.begin(); first != leg->frequencies.end();) {
      Results* home = homeOf(*first);
      const auto last = std::find_if(first, leg->frequencies.end(),
                                     [&](double frequency) { return homeOf(frequency) != home; });
      all.push_back(home->coverage ? home->coverage->subband({first, last}, measured)
                                   : subbandOf(*home, {first, last}, measured));
      first = last;
    }
  }
  return all;
}

} // namespace igapml::helmholtz
