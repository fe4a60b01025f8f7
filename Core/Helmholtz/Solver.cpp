#include "Helmholtz/Solver.h"

#include "Base/BlasBuffers.h"
#include "Base/Text.h"
#include "Domain/Routes.h"
#include "Domain/Sizing/Budget.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Helmholtz/Resonance.h"
#include "Helmholtz/Results.h"

#include <algorithm>

namespace igapml::helmholtz {
namespace {

/// The domain on axes that leave the source only one mode, if there are such and that pays. It does
/// for the large mesh inside a fluid; other bodies keep their axes, and with them their factors,
/// from one source to the next.
std::optional<domain::Domain> facingTheSource(const physics::Background& background, bool sweep) {
  const domain::Domain& mesh = background.domain;
  const auto axes = fem::symmetryOf(mesh).axesToward(mesh, background.sourceFrom(mesh.origin));
  if (!axes || sweep || !domain::Model(mesh).interfaces()[0].inside) {
    return std::nullopt;
  }
  domain::Domain turned = mesh;
  turned.axes = *axes;
  return turned;
}

void solveMissing(const Settings& settings, const Plan& plan, Results& results,
                  Statistics& statistics) {
  results.forgetStale(settings, plan);
  const std::vector<Task> tasks = results.missing(settings, plan);
  const double shown = plan.frequencies[plan.shown];
  const bool newField = !tasks.empty() && tasks.back().frequency == shown;
  if (newField) {
    results.shown = {};
  }
  std::vector<Outcome> outcomes =
      results.schedule.run(tasks, newField ? &results.shown : nullptr, statistics);
  for (int n = 0; n < count(tasks); ++n) {
    results.keep(tasks[n], std::move(outcomes[n]));
  }
  results.shownFrequency = shown;
}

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

/// Adds the responses, what they were solved to, and the warning that they call for.
void addOutcomes(const Results& results, Solution& solution) {
  const bool sweep = solution.settings.monostaticSweep;
  double residual = 0;
  Backends backends;
  std::vector<double> ringing;
  for (const auto& [frequency, outcome] : results.outcomes) {
    solution.responses.push_back(outcome.response);
    if (!sweep) {
      solution.responses.back().backscatter.resize(0);
    }
    residual = std::max(residual, outcome.residual);
    backends |= outcome.backends;
    if (std::max(outcome.resonanceError, sweep ? outcome.sweepResonanceError : 0) >
        domain::promisedError(solution.domain.settings.accuracy)) {
      ringing.push_back(frequency);
    }
  }
  if (!ringing.empty()) {
    solution.warnings.push_back(resonanceWarning(ringing));
  }
  solution.figures.numbers.insert(
      {{"Unknowns", results.outcomes.at(results.shownFrequency).unknowns},
       {"Residual", residual},
       {"ShownFrequency", results.shownFrequency}});
  solution.figures.words["Solver"] = namesOf(backends);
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
  const double shown = plan.frequencies[plan.shown];
  const auto background = physics::makeBackground(given, plan.source, shown);
  const std::optional<domain::Domain> turned =
      facingTheSource(*background, settings.monostaticSweep);
  const domain::Domain& domain = turned ? *turned : given;
  if (!results_ || !results_->serves(domain, settings.linearSolver)) {
    results_.reset();
    results_ = std::make_unique<Results>(domain, settings.linearSolver, cluster_);
  }
  try {
    domain::explainingSize(domain, [&] { solveMissing(settings, plan, *results_, statistics); });
  } catch (...) {
    results_.reset();
    throw;
  }

  Solution solution{.domain = domain,
                    .settings = settings,
                    .responses = {},
                    .shown = plan.shown,
                    .layerBasis = layerBasisAt(domain, shown),
                    .field = results_->shown.onBlocks,
                    .figures = {},
                    .warnings = plan.warnings,
                    .host = plan.source.host,
                    .scatteredEverywhere = WeakScatterer::applies(*background),
                    .onCells = results_->shown.onCells};
  solution.settings.excitation = plan.source.excitation;
  addOutcomes(*results_, solution);
  Report& figures = solution.figures;
  figures.numbers.merge(statistics.figures().numbers);
  figures.numbers.insert(
      {{"Ranks", cluster_.size()}, {"LayerElements", spline::elementCount(solution.layerBasis)}});
  figures.words.insert({{"LevelMeaning", background->levelMeaning()},
                        {"Route", domain::routeName(domain)},
                        {"Symmetry", domain::symmetryName(domain)}});
  std::for_each(solution.warnings.begin(), solution.warnings.end(), monitor.warn);
  return solution;
}

} // namespace igapml::helmholtz
