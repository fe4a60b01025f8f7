#include "Helmholtz/Solver.h"

#include "Base/BlasBuffers.h"
#include "Base/Text.h"
#include "Domain/Routes.h"
#include "Domain/Scene/PlaneFigures.h"
#include "Domain/Sizing/Budget.h"
#include "Helmholtz/Band/Band.h"
#include "Helmholtz/Checkpoint/Records.h"
#include "Helmholtz/ErrorControl/Rounds.h"
#include "Helmholtz/Forecast/Forecast.h"
#include "Helmholtz/WeakScatterer.h"

#include <algorithm>

namespace igapml::helmholtz {
namespace {

std::string namesOf(const Backends& backends) {
  std::string names;
  for (int backend = 0; backend < count(backends); ++backend) {
    if (backends[backend]) {
      names +=
          text(names.empty() ? "" : "; ", linear::nameOf(static_cast<linear::Backend>(backend)));
    }
  }
  return names;
}

/// Adds what the outcomes were solved to, and the worst error if every one was measured. Returns
/// whether it was.
bool addFigures(const std::vector<Ending>& endings, Solution& solution) {
  double residual = 0;
  double worst = 0;
  int rounds = 0;
  bool measured = solution.settings.errorControl != ErrorControl::Off;
  Backends backends;
  for (const Ending& ending : endings) {
    rounds = std::max(rounds, ending.round.number);
    for (const double frequency : ending.round.plan.frequencies) {
      const Outcome& outcome = ending.round.results->outcomes.at(frequency);
      residual = std::max(residual, outcome.residual);
      worst = std::max(worst, outcome.error(solution.settings.monostaticSweep));
      measured = measured && outcome.failure.empty();
      backends |= outcome.backends;
    }
  }
  solution.figures.numbers.insert({{"Residual", residual}, {"Refinements", rounds}});
  if (measured) {
    solution.figures.numbers["EstimatedError"] = worst;
  }
  solution.figures.words["Solver"] = namesOf(backends);
  return measured;
}

/// Adds the responses, and those of the other meshes if the error was `measured`.
void addResponses(Results& results, bool measured, Solution& solution) {
  std::vector<const Outcome*> outcomes;
  for (const auto& [frequency, outcome] : results.outcomes) {
    outcomes.push_back(&outcome);
    Response& response = solution.responses.emplace_back(outcome.response);
    if (!solution.settings.monostaticSweep) {
      response.backscatter.resize(0);
      response.backscatterError.resize(0);
      response.otherElevations.clear();
    }
  }
  if (measured && results.others) {
    solution.comparisons = results.others->comparisonsOf(outcomes);
  }
}

/// With the shown field, but no responses yet.
Solution solutionOf(const Round& round, const Settings& settings,
                    const physics::Background& background) {
  const Results& results = *round.results;
  const domain::Domain& domain = results.domain;
  Solution solution{.domain = domain,
                    .settings = settings,
                    .responses = {},
                    .shown = round.plan.shown,
                    .layerBasis = layerBasisAt(domain, results.shownFrequency),
                    .field = results.shown.onBlocks,
                    .figures = {},
                    .warnings = round.plan.warnings,
                    .host = round.plan.source.host,
                    .scatteredEverywhere = scattersWeakly(background),
                    .onCells = results.shown.onCells,
                    .displacement = results.shown.displacement};
  solution.settings.excitation = round.plan.source.excitation;
  Report& figures = solution.figures;
  figures.numbers = domain::planeFigures(domain.settings);
  figures.numbers.insert({{"Unknowns", results.outcomes.at(results.shownFrequency).unknowns},
                          {"ShownFrequency", results.shownFrequency},
                          {"LayerElements", spline::elementCount(solution.layerBasis)}});
  figures.words = {{"LevelMeaning", background.levelMeaning()},
                   {"Route", domain::routeName(domain)},
                   {"Symmetry", domain::symmetryName(domain)}};
  return solution;
}

} // namespace

Solver::Solver(linear::Cluster cluster) : cluster_(cluster) {}

Solver::~Solver() = default;

Solution Solver::solve(const domain::Domain& given, const Settings& settings,
                       const Monitor& monitor) {
  Statistics statistics(monitor);
  Plan plan;
  cluster_.together(reserveBlasBuffers);
  domain::explainingSize(given,
                         [&] { cluster_.together([&] { plan = makePlan(given, settings); }); });
  const std::vector<double> all = plan.frequencies;
  const double shown = all[plan.shown];
  const auto background = physics::makeBackground(given, plan.source, shown);
  const std::optional<domain::Domain> turned = facingTheSource(given, plan, settings);
  const domain::Domain& first = turned ? *turned : given;
  const bool sameMesh = results_ && results_->serves(first, settings);
  if (!sameMesh) {
    band_.reset();
    results_.reset();
    results_ = std::make_unique<Results>(first, settings, cluster_);
  }

  const bool goesOn = band_ && band_->serves(settings, all);
  const std::vector<Interval> cuts =
      goesOn ? band_->cuts() : cutBand(first, {all.front(), all.back()});
  const Workload workload(first, settings, results_->counts());
  std::vector<Leg> legs = outlineOf(workload, cuts, all);
  if (!goesOn && !paysAsBand(workload, legs, all)) {
    legs.clear();
  }
  if (!goesOn) {
    band_ = legs.empty() ? nullptr : std::make_unique<Band>(settings, cuts, cluster_);
  }
  const Forecast expected = forecastOf(workload, legs, plan, afterwards_, cluster_.size());
  domain::explainingSize(first, [&] { requireRoom(expected, settings, sameMesh, cluster_); });
  statistics.expect(expected.seconds);
  std::optional<Checkpoint> checkpoint;
  if (!settings.checkpoint.empty()) {
    cluster_.together([&] {
      plan.purpose.checkpoint =
          &checkpoint.emplace(settings.checkpoint, digestOf(given).with(digestOf(settings)));
    });
  }

  // The first is on the given mesh, where a band has only its shown frequency.
  std::vector<Ending> endings;
  Settings own = settings;
  if (band_) {
    own.frequencies = plan.frequencies = {shown};
    plan.shown = 0;
    plan.purpose.inSubband = true;
    plan.purpose.heldAt = shown;
  }
  try {
    const auto solveAll = [&] {
      statistics.within(0, expected.shownShare);
      endings = solveInRounds({results_.get(), plan}, own, cluster_, statistics);
      if (band_) {
        std::ranges::move(band_->solve(first, endings[0], legs, expected.shownShare, statistics),
                          std::back_inserter(endings));
      }
    };
    domain::explainingSize(first, [&] { cluster_.together(solveAll); });
  } catch (...) {
    band_.reset();
    results_.reset();
    throw;
  }

  Solution solution = solutionOf(endings[0].round, settings, *background);
  const bool measured = addFigures(endings, solution);
  cluster_.together([&] {
    addResponses(*endings[0].round.results, measured, solution);
    if (band_) {
      solution.subbands = band_->subbands(legs, measured);
      solution.warnings = plan.warnings;
    }
  });
  std::ranges::move(errorWarnings(endings, settings), std::back_inserter(solution.warnings));
  if (checkpoint) {
    std::ranges::move(checkpoint->warnings(cluster_), std::back_inserter(solution.warnings));
  }
  solution.figures.numbers.merge(statistics.figures().numbers);
  solution.figures.numbers.insert(
      {{"Ranks", cluster_.size()}, {"Subbands", count(solution.subbands)}});
  std::for_each(solution.warnings.begin(), solution.warnings.end(), monitor.warn);
  return solution;
}

} // namespace igapml::helmholtz
