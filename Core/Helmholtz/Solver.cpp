#include "Helmholtz/Solver.h"

#include "Base/BlasBuffers.h"
#include "Base/Text.h"
#include "Domain/Routes.h"
#include "Domain/Scene/PlaneFigures.h"
#include "Domain/Sizing/Budget.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Helmholtz/ErrorControl/Rounds.h"
#include "Helmholtz/WeakScatterer.h"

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

/// Adds the responses, and what they were solved to.
void addOutcomes(const Results& results, Solution& solution) {
  const bool sweep = solution.settings.monostaticSweep;
  double residual = 0;
  Backends backends;
  for (const auto& [frequency, outcome] : results.outcomes) {
    solution.responses.push_back(outcome.response);
    if (!sweep) {
      solution.responses.back().backscatter.resize(0);
      solution.responses.back().backscatterError.resize(0);
    }
    residual = std::max(residual, outcome.residual);
    backends |= outcome.backends;
  }
  solution.figures.numbers.insert(
      {{"Unknowns", results.outcomes.at(results.shownFrequency).unknowns},
       {"Residual", residual},
       {"ShownFrequency", results.shownFrequency}});
  solution.figures.words["Solver"] = namesOf(backends);
}

/// Adds the other meshes' responses and the worst error, if every one was measured.
void addErrors(Results& results, Solution& solution) {
  if (!results.others || std::ranges::any_of(results.outcomes, [](const auto& entry) {
        return !entry.second.failure.empty();
      })) {
    return;
  }
  double& worst = solution.figures.numbers["EstimatedError"];
  for (const CheckKind kind : results.others->kinds()) {
    std::vector<Response> responses;
    for (const auto& [frequency, outcome] : results.outcomes) {
      responses.push_back(outcome.check == kind ? outcome.other : Response());
      worst = std::max(worst, outcome.error(solution.settings.monostaticSweep));
    }
    if (std::ranges::any_of(responses, [](const Response& one) { return !one.trace.empty(); })) {
      solution.comparisons.push_back(comparisonWith(results.others->get(kind, {})));
      solution.comparisons.back().responses = std::move(responses);
    }
  }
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
  const domain::Domain& first = turned ? *turned : given;
  if (!results_ || !results_->serves(first, settings)) {
    results_.reset();
    results_ = std::make_unique<Results>(first, settings, cluster_);
  }
  Ending ending;
  try {
    domain::explainingSize(first, [&] {
      ending = solveInRounds({results_.get(), std::move(plan)}, settings, cluster_, statistics);
    });
  } catch (...) {
    results_.reset();
    throw;
  }

  Results& results = *ending.round.results;
  const domain::Domain& domain = results.domain;
  plan = ending.round.plan;
  Solution solution{.domain = domain,
                    .settings = settings,
                    .responses = {},
                    .shown = plan.shown,
                    .layerBasis = layerBasisAt(domain, shown),
                    .field = results.shown.onBlocks,
                    .figures = {},
                    .warnings = plan.warnings,
                    .host = plan.source.host,
                    .scatteredEverywhere = scattersWeakly(*background),
                    .onCells = results.shown.onCells,
                    .displacement = results.shown.displacement};
  solution.settings.excitation = plan.source.excitation;
  addOutcomes(results, solution);
  cluster_.together([&] { addErrors(results, solution); });
  std::ranges::move(errorWarnings(ending, settings), std::back_inserter(solution.warnings));
  Report& figures = solution.figures;
  figures.numbers.merge(statistics.figures().numbers);
  figures.numbers.merge(domain::planeFigures(domain.settings));
  figures.numbers.insert({{"Ranks", cluster_.size()},
                          {"Refinements", ending.round.number},
                          {"LayerElements", spline::elementCount(solution.layerBasis)}});
  figures.words.insert({{"LevelMeaning", background->levelMeaning()},
                        {"Route", domain::routeName(domain)},
                        {"Symmetry", domain::symmetryName(domain)}});
  std::for_each(solution.warnings.begin(), solution.warnings.end(), monitor.warn);
  return solution;
}

} // namespace igapml::helmholtz
