#include "Helmholtz/ErrorControl/Rounds.h"

#include "Base/Text.h"
#include "Domain/Refinement/Refinement.h"
#include "Domain/Rounding.h"
#include "Domain/Sizing/Calibration.h"
#include "Domain/Sizing/Media.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Linear/Mpi/Collectives.h"

#include <set>

namespace igapml::helmholtz {
namespace {

namespace fitted = domain::fitted;

constexpr int mostRounds = 8;
/// Where a subband is covered, a suspect costs far more than any other frequency.
constexpr int mostCoveredSuspects = 2;
/// A round that divides the error by less than this has stalled. A resonance that comes into tune
/// can do that once or twice.
constexpr double leastGain = 1.3;
constexpr int mostWideStalls = 2;
constexpr int mostNarrowStalls = 3;

bool isNarrow(const domain::Domain& domain) {
  return fem::symmetryOf(domain).shape() == linear::Shape::Narrow;
}

/// Why the solver may not refine; nothing if it may.
std::string restraintOf(const domain::Domain& domain, const Settings& settings) {
  return settings.errorControl != ErrorControl::Refine
             ? "Set ErrorControl to Refine, or choose a finer Accuracy."
         : domain::isFixed(domain) || settings.absorption.kind != AbsorptionKind::Automatic
             ? "The solver does not refine a mesh that advanced settings or an ArtificialBoundary "
               "have fixed. Return those to their defaults, or make them finer."
             : "";
}

/// Whether each of its frequencies may end on a mesh of its own.
bool goesByFrequency(const Round& round) {
  const Purpose& purpose = round.plan.purpose;
  return purpose.inSubband && !purpose.showsField &&
         !(purpose.covered && round.results->coverable());
}

class Rounds {
public:
  Rounds(Round first, const Settings& settings, const linear::Cluster& cluster,
         Statistics& statistics)
      : first_(*first.results), last_(std::move(first)), settings_(settings), cluster_(cluster),
        statistics_(statistics), promise_(domain::solversShareOfError(first_.domain)) {}

  std::vector<Ending> run() {
    std::string obstacle = restraintOf(first_.domain, settings_);
    if (obstacle.empty()) {
      obstacle = refine();
    }
    solveAll(last_);
    endings_.push_back({std::move(last_), obstacle});
    return std::move(endings_);
  }

private:
  void solve(const Round& round, const std::vector<double>& frequencies) {
    Results& results = *round.results;
    results.forgetStale(settings_, round.plan);
    const std::vector<Task> tasks = results.missing(settings_, round.plan, frequencies);
    // Only one mesh at a time holds factors.
    for (Results* other = &first_; other != nullptr && !tasks.empty(); other = other->finer.get()) {
      if (other != &results) {
        other->release();
      }
    }
    statistics_.startRound(round.number);
    results.solve(tasks, round.plan, statistics_);
  }

  void solveAll(const Round& round) {
    if (const std::optional<Interval>& covered = round.plan.purpose.covered) {
      solve(round, {covered->high});
      if (round.results->cover(settings_, round.plan, statistics_)) {
        return;
      }
    }
    solve(round, round.plan.frequencies);
  }

  [[nodiscard]] double errorOf(const Outcome& outcome) const {
    return outcome.failure.empty() ? outcome.error(settings_.monostaticSweep) : 0;
  }
  [[nodiscard]] const Outcome& worstOf(const Round& round) const {
    return round.results->outcomes.at(std::ranges::max(suspects_, {}, [&](double frequency) {
      return errorOf(round.results->outcomes.at(frequency));
    }));
  }

  /// Whether it is solved, and keeps the promise.
  [[nodiscard]] bool passes(const Round& round, double frequency) const {
    const auto found = round.results->outcomes.find(frequency);
    return found != round.results->outcomes.end() && errorOf(found->second) <= promise_;
  }

  /// Whether the highest frequency that is no suspect passes. If so, the mesh is fine enough but
  /// for resonances.
  bool passesElsewhere(const Round& round) {
    std::vector<double> others = round.plan.frequencies;
    std::erase_if(others,
                  [&](double frequency) { return std::ranges::count(suspects_, frequency) > 0; });
    if (others.empty()) {
      return false;
    }
    solve(round, {others.back()});
    return passes(round, others.back());
  }

  /// Solves the suspects. Unless they show that the mesh will not serve, solves the rest, and those
  /// that miss are the suspects. Returns whether it came to that.
  bool trial(const Round& round) {
    solve(round, suspects_);
    if (!worstOf(round).failure.empty() || (errorOf(worstOf(round)) > promise_ &&
                                            !(goesByFrequency(round) && passesElsewhere(round)))) {
      return false;
    }
    solveAll(round);
    std::vector<double> missing = round.plan.frequencies;
    std::erase_if(missing, [&](double frequency) { return passes(round, frequency); });
    if (round.results->coverage && count(missing) > mostCoveredSuspects) {
      std::ranges::sort(missing, std::greater(), [&](double frequency) {
        return errorOf(round.results->outcomes.at(frequency));
      });
      missing.resize(mostCoveredSuspects);
    }
    suspects_ = missing.empty() ? suspects_ : missing;
    return true;
  }

  Round finerRound(double reduction, const Outcome& worst) {
    Results& own = *last_.results;
    const domain::Tightening tightening =
        domain::tightened(own.domain, reduction, worst.origins(settings_.monostaticSweep));
    if (!own.finer || own.finer->domain.tightening != tightening) {
      own.finer.reset();
      own.release();
      statistics_.startRound(last_.number + 1);
      const Monitor monitor = statistics_.startMeshing();
      cluster_.together([&] {
        own.finer = std::make_unique<Results>(domain::remeshed(own.domain, tightening, monitor),
                                              settings_, cluster_);
      });
    }
    Round round{own.finer.get(), {}, last_.number + 1};
    cluster_.together(
        [&] { round.plan = makePlan(round.results->domain, settings_, last_.plan.purpose); });
    if (goesByFrequency(last_)) {
      const auto stays = [&](double frequency) { return passes(last_, frequency); };
      round.plan.frequencies = last_.plan.frequencies;
      std::erase_if(round.plan.frequencies, stays);
      std::erase_if(suspects_, stays);
      round.plan.shown = 0;
      round.plan.purpose.heldAt = 0;
      round.plan.purpose.covered.reset();
    }
    return round;
  }

  /// The frequencies that the next round does not have end on the last one's mesh.
  void goOnTo(Round next) {
    std::erase_if(last_.plan.frequencies, [&](double frequency) {
      return std::ranges::binary_search(next.plan.frequencies, frequency);
    });
    if (!last_.plan.frequencies.empty()) {
      endings_.push_back({std::move(last_), {}});
    }
    last_ = std::move(next);
  }

  /// Tries a mesh that should pass, and failing that, any that is better. Returns why there is
  /// none. After each of so many `stalls` it asks for more.
  std::string nextRound(int stalls, Round& next, bool& passed) {
    const Outcome& worst = worstOf(last_);
    const double most =
        isNarrow(first_.domain) ? fitted::mostNarrowReduction : fitted::mostWideReduction;
    // In steps, so that rounding does not change the mesh from one run to the next.
    int steps = static_cast<int>(
        std::ceil(2 * std::log2(std::min(most, std::exp2(2 * stalls) * errorOf(worst) /
                                                   (fitted::refinedShare * promise_)))));
    for (std::string failure;; steps /= 2) {
      failure = linear::failureOn(cluster_, [&] {
        next = finerRound(std::exp2(steps / 2.0), worst);
        passed = trial(next);
      });
      if (failure.empty()) {
        failure = worstOf(next).failure;
      }
      if (!failure.empty()) {
        last_.results->finer.reset();
      }
      if (failure.empty() || steps < 4) {
        return failure;
      }
    }
  }

  std::string refine() {
    // The highest frequency is the likeliest to miss, so it goes first and alone.
    suspects_ = {last_.plan.frequencies.back()};
    trial(last_);
    for (int stalls = 0; errorOf(worstOf(last_)) > promise_;) {
      const Outcome& worst = worstOf(last_);
      const domain::Domain& domain = last_.results->domain;
      Round next;
      bool passed = false;
      if (const std::string failure = nextRound(stalls, next, passed); !failure.empty()) {
        return "No finer mesh could be solved. " + failure;
      }
      const double gain = passed ? HUGE_VAL : errorOf(worst) / errorOf(worstOf(next));
      const bool rounding =
          domain::nearRounding(domain, domain.wavenumber(worst.response.frequency));
      stalls = gain < leastGain ? stalls + 1 : 0;
      if (gain > 1 || !rounding) {
        goOnTo(std::move(next));
      }
      if (stalls >= (rounding ? 1 : isNarrow(domain) ? mostNarrowStalls : mostWideStalls)) {
        return "Finer meshes do not lower it: the echo is at the level of rounding, or is nothing, "
               "or a resonance is too sharp to resolve. Move the frequency or the source a little.";
      }
      if (last_.number >= mostRounds) {
        return text("The solver stops after ", mostRounds,
                    " finer meshes. Start it from a finer Accuracy.");
      }
    }
    return {};
  }

  Results& first_;
  /// The finest whose error is known.
  Round last_;
  const Settings& settings_;
  linear::Cluster cluster_;
  Statistics& statistics_;
  double promise_;
  /// The frequencies on which a finer mesh is tried first; never none.
  std::vector<double> suspects_;
  /// Those on meshes before the last.
  std::vector<Ending> endings_;
};

} // namespace

std::vector<Ending> solveInRounds(Round first, const Settings& settings,
                                  const linear::Cluster& cluster, Statistics& statistics) {
  return Rounds(std::move(first), settings, cluster, statistics).run();
}

std::vector<std::string> errorWarnings(const std::vector<Ending>& endings,
                                       const Settings& settings) {
  const bool sweep = settings.monostaticSweep;
  std::vector<std::string> warnings;
  const Outcome* worst = nullptr;
  const Ending* worstEnding = nullptr;
  std::set<double> misses;
  for (const Ending& ending : endings) {
    const Results& results = *ending.round.results;
    const double promise = domain::solversShareOfError(results.domain);
    for (const double frequency : ending.round.plan.frequencies) {
      const Outcome& outcome = results.outcomes.at(frequency);
      if (!outcome.failure.empty()) {
        warnings = {text("The error could not be measured at ", frequency,
                         " Hz, so there is no EstimatedError, and the Accuracy may be missed. ",
                         outcome.failure)};
      } else if (outcome.error(sweep) > promise) {
        misses.insert(frequency);
        if (worst == nullptr || outcome.error(sweep) > worst->error(sweep)) {
          worst = &outcome;
          worstEnding = &ending;
        }
      }
    }
  }
  if (worst != nullptr) {
    warnings.push_back(text(
        "The estimated error of the ",
        worst->error(sweep) > worst->ofSource.error ? "backscatter" : "pattern", " is ",
        roughly(worst->error(sweep)), " at ", worst->response.frequency, " Hz, so the Accuracy of ",
        domain::solversShareOfError(worstEnding->round.results->domain), " is missed",
        misses.size() > 1 ? text(", there and at ", misses.size() - 1, " more frequencies. ")
                          : ". ",
        worstEnding->obstacle));
  }
  return warnings;
}

} // namespace igapml::helmholtz
