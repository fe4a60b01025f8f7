#include "Helmholtz/Solver.h"

#include "Base/BlasBuffers.h"
#include "Base/Text.h"
#include "Domain/Sizing/Budget.h"
#include "Helmholtz/Excitation.h"
#include "Helmholtz/Resonance.h"
#include "Helmholtz/Results.h"

#include <algorithm>

namespace igapml::helmholtz {
namespace {

Report figuresOf(const Ledger& ledger, const linear::Cluster& cluster) {
  std::array<Complex, 3> counts{ledger.factorisations, ledger.operations, ledger.rightHandSides};
  if (ledger.divided) {
    cluster.sum(counts);
  }
  Report figures{{{"Factorisations", counts[0].real()},
                  {"Operations", counts[1].real()},
                  {"RightHandSides", counts[2].real()},
                  {"SweepResidual", cluster.largest(ledger.sweepResidual)},
                  {"Ranks", cluster.size()}},
                 {}};
  for (const char* stage : {"Setup", "Loads", "Assembly", "Factorisation", "Solve", "Sweep"}) {
    const auto found = ledger.seconds.find(stage);
    const double seconds = found == ledger.seconds.end() ? 0 : found->second;
    figures.numbers[text("Seconds", stage)] = seconds;
    figures.numbers["Seconds"] += seconds;
  }
  return figures;
}

/// Any line through concentric spheres is an axis, and about the one through the source only mode
/// 0 is excited. That pays for the large mesh inside a fluid sphere; other spheres keep their axis,
/// and with it their factors, from one source to the next.
std::optional<domain::Domain> facingTheSource(const domain::Domain& mesh,
                                              const Settings& settings) {
  const Excitation& excitation = settings.excitation;
  const Vector3 toward = excitation.kind == ExcitationKind::PlaneWave
                             ? unitVector(excitation.aspect, excitation.elevation)
                         : excitation.kind == ExcitationKind::PointSource
                             ? Vector3(excitation.position - mesh.origin)
                             : Vector3::Zero();
  if (!mesh.axial || !mesh.sphere || !mesh.parts[0].material.fluid() || settings.monostaticSweep ||
      toward.isZero(0)) {
    return std::nullopt;
  }
  domain::Domain turned = mesh;
  turned.axes.col(0) = toward.stableNormalized();
  turned.axes.col(1) = turned.axes.col(0).unitOrthogonal();
  turned.axes.col(2) = turned.axes.col(0).cross(turned.axes.col(1));
  return turned;
}

} // namespace

Solver::Solver(linear::Cluster cluster) : cluster_(cluster) {}

Solver::~Solver() = default;

Solution Solver::solve(const domain::Domain& given, const Settings& settings,
                       const Monitor& monitor) {
  Ledger ledger(monitor);
  Plan plan;
  cluster_.together(reserveBlasBuffers);
  domain::explainingSize(given,
                         [&] { cluster_.together([&] { plan = makePlan(given, settings); }); });
  Settings used = settings;
  used.excitation = plan.excitation;
  const std::optional<domain::Domain> turned = facingTheSource(given, used);
  const domain::Domain& domain = turned ? *turned : given;
  if (!results_ || !results_->serves(domain)) {
    results_ = std::make_unique<Results>();
    results_->domain = domain;
  }
  Results& results = *results_;
  results.forgetStale(used, plan);
  const double shown = plan.frequencies[plan.shown];
  const auto missing = [&](double frequency) {
    const auto found = results.known.find(frequency);
    return found == results.known.end() || found->second.response.trace.empty() ||
           (settings.monostaticSweep && found->second.response.backscatter.size() == 0);
  };
  // The shown frequency comes last, so that its factors are the ones kept.
  std::vector<double> todo;
  std::copy_if(plan.frequencies.begin(), plan.frequencies.end(), std::back_inserter(todo),
               [&](double frequency) { return frequency != shown && missing(frequency); });
  if (missing(shown) || results.shownFrequency != shown) {
    todo.push_back(shown);
  }
  try {
    domain::explainingSize(domain, [&] {
      results.solveAll(todo, shown,
                       {0, used.excitation, settings.absorption, settings.monostaticSweep,
                        count(todo) > 1, cluster_, plan.host},
                       ledger);
    });
  } catch (...) {
    results_.reset();
    throw;
  }

  Solution solution{domain,
                    used,
                    {},
                    plan.shown,
                    layerBasisAt(domain, shown),
                    results.field,
                    {},
                    plan.warnings,
                    plan.host,
                    results.subtractsBlank(plan.host),
                    results.onCells};
  double residual = 0;
  std::vector<double> ringing;
  for (const auto& [frequency, entry] : results.known) {
    solution.responses.push_back(entry.response);
    if (!settings.monostaticSweep) {
      solution.responses.back().backscatter.resize(0);
    }
    residual = std::max(residual, entry.residual);
    if (std::max(entry.resonanceError, settings.monostaticSweep ? entry.sweepResonanceError : 0) >
        domain::promisedError(domain.settings.accuracy)) {
      ringing.push_back(frequency);
    }
  }
  if (!ringing.empty()) {
    solution.warnings.push_back(resonanceWarning(ringing));
  }
  ledger.close();
  solution.figures = figuresOf(ledger, cluster_);
  solution.figures.numbers.insert({{"Unknowns", results.known[shown].unknowns},
                                   {"Residual", residual},
                                   {"ShownFrequency", shown},
                                   {"LayerElements", spline::elementCount(solution.layerBasis)}});
  solution.figures.words["LevelMeaning"] = levelMeaning(settings.excitation, plan.host);
  for (const char* name : {"Route", "Symmetry"}) {
    if (const auto found = domain.figures.words.find(name); found != domain.figures.words.end()) {
      solution.figures.words.insert(*found);
    }
  }
  std::for_each(solution.warnings.begin(), solution.warnings.end(), monitor.warn);
  return solution;
}

} // namespace igapml::helmholtz
