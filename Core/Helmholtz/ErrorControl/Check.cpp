#include "Helmholtz/ErrorControl/Check.h"

#include "Base/Memory.h"
#include "Domain/Refinement/Refinement.h"
#include "Domain/Sizing/Calibration.h"
#include "Helmholtz/ErrorControl/Difference.h"
#include "Helmholtz/ErrorControl/Probes.h"
#include "Helmholtz/FarField.h"
#include "Helmholtz/Plan.h"
#include "Helmholtz/Reduction/Reduction.h"
#include "Helmholtz/Reduction/Watch.h"
#include "Helmholtz/Sweep/Harmonics.h"
#include "Helmholtz/WeakScatterer.h"
#include "Linear/Mpi/Collectives.h"

#include <utility>

namespace igapml::helmholtz {
namespace {

namespace fitted = domain::fitted;

/// About what the check on two levels takes.
constexpr double bytesPerRichDof = 300;

Eigen::VectorXd byCell(const meshing::Cells& cells, const Eigen::VectorXd& byDof) {
  Eigen::VectorXd sharers = Eigen::VectorXd::Zero(cells.points.cols());
  for (const int node : cells.nodes.reshaped()) {
    ++sharers[node];
  }
  return Eigen::VectorXd::NullaryExpr(cells.size(), [&](Index cell) {
    return byDof(cells.nodes.col(cell)).cwiseQuotient(sharers(cells.nodes.col(cell))).sum();
  });
}

} // namespace

void CheckedStudy::endBand() {
  seconds_.clear();
  levels_.clear();
  prolongation_.reset();
  const double dofs = space_ ? space_->size() : 0;
  space_.reset();
  returnFreedMemory(bytesPerRichDof * dofs);
}

Response CheckedStudy::onSecondMesh(const domain::Domain& mesh, std::optional<Study>& study,
                                    Task task, Statistics& statistics) {
  cluster_.together([&] {
    std::vector<std::string> repeated;
    task.source = physics::makeBackground(mesh, task.source, task.frequency)->placed(repeated);
    if (!study) {
      // It may be too large for the solver that the user chose.
      study.emplace(mesh, LinearSolver::Automatic, cluster_);
    }
  });
  task.absorption = {};
  task.keepsFactors = false;
  return study->solve(task, nullptr, statistics).response;
}

Response CheckedStudy::onTwoLevels(const domain::Domain& mesh, const Task& task,
                                   const Study::Solved& solved, const Eigen::VectorXd& probeWeights,
                                   Outcome& outcome, Statistics& statistics) {
  cluster_.together([&] {
    if (!space_) {
      linear::requireMemoryOn(cluster_,
                              count(solved.problems) * fem::Action::bytesOn(mesh) / cluster_.size(),
                              "The check needs");
      space_.emplace(mesh, domain::richerAcrossLayer(layerBasis_), fem::CellBasis::Nodal);
      prolongation_.emplace(solved.problems[0].problem->scattering().space, *space_);
    }
    while (levels_.size() < solved.problems.size()) {
      levels_.emplace_back(*solved.problems[levels_.size()].problem, *space_, *prolongation_,
                           cluster_);
    }
  });
  TwoLevel::Origins origins;
  Answer answer =
      levels_.front().solve(task, solved.problems[0].field, probeWeights, origins, statistics);
  outcome.ofSource.byCell = byCell(mesh.cells, origins.ofSource);
  outcome.ofSweep.byCell = byCell(mesh.cells, origins.ofSweep);
  if (count(solved.problems) > 1) {
    answer =
        withoutMeshEcho(std::move(answer), levels_.back().solve(task, solved.problems[1].field,
                                                                probeWeights, origins, statistics));
  }
  // The waves from a distant plane are taken as they were found; their error is of second order.
  if (solved.returned.size() > 0) {
    answer.backscatter += interpolateAspects(solved.returned, task.aspects);
  }
  return responseOf(levels_.front().scattering(), task, answer);
}

void CheckedStudy::measure(const Task& task, const Study::Solved& solved, Outcome& outcome,
                           const Monitor& monitor) {
  const bool twoLevel = outcome.check == CheckKind::TwoLevel;
  for (int n = 0; n < count(solved.problems) && !twoLevel; ++n) {
    solved.problems[n].problem->makeRoom();
  }
  const OtherMesh* other = nullptr;
  cluster_.together([&] {
    other = &others_->get(outcome.check,
                          {[&](double, const std::string& stage) { monitor.progress(0, stage); }});
  });
  const domain::Domain& mesh = other->domain;
  Statistics statistics(monitor);
  Response& own = outcome.response;
  std::optional<Probes> probes;
  Task again = task;
  again.source.returning = own.returning;
  if (task.reduction != nullptr && outcome.check != others_->kinds()[0] &&
      !task.reduction->paysOnRareMesh()) {
    again.reduction = nullptr;
  }
  if (task.sweep) {
    // The ranks must probe the same aspects, whatever their rounding.
    cluster_.broadcast(std::span(own.backscatter.data(), own.backscatter.size()));
    probes.emplace(own.backscatter,
                   std::max(twoLevel ? fitted::leastWideProbes : fitted::leastProbes,
                            count(own.backscatter) / fitted::samplesPerProbe));
    again.aspects = probes->aspects();
  }
  std::optional<Study>& second = seconds_[outcome.check];
  outcome.other =
      twoLevel ? onTwoLevels(mesh, again, solved, probes ? probes->shares() : Eigen::VectorXd(),
                             outcome, statistics)
               : onSecondMesh(mesh, second, again, statistics);

  statistics.start(Stage::Solve, 1, "Comparing the far fields");
  cluster_.together([&] {
    if (probes) {
      const double elevation = task.source.excitation.elevation;
      const Eigen::VectorXcd probed =
          fromWorldOrigin(std::exchange(outcome.other.backscatter, {}), mesh, task.frequency,
                          again.aspects, elevation, 2);
      own.backscatterError =
          other->errorPerDifference *
          probes->envelope(probed - backscatter(domain_, own, again.aspects, elevation));
      outcome.ofSweep.error =
          relativeTo(own.backscatterError.stableNorm(), own.backscatter.stableNorm());
    }
    const physics::Scattering& theirs =
        twoLevel ? levels_.front().scattering() : second->scattering();
    const MeshResponse first{
        domain_, solved.problems[0].problem->scattering().openSurface().quadrature, own};
    const MeshResponse next{mesh, theirs.openSurface().quadrature, outcome.other};
    const Difference difference = outcome.check == CheckKind::Coarser
                                      ? differenceOf(task.source, next, first)
                                      : differenceOf(task.source, first, next);
    outcome.ofSource.error = other->errorPerDifference * difference.pattern;
    outcome.echoError =
        other->errorPerDifference * (task.inSubband ? difference.echoOverNulls : difference.echo);
  });
  // The ranks must decide alike, whatever their rounding.
  for (Estimate* estimate : {&outcome.ofSource, &outcome.ofSweep}) {
    cluster_.broadcast(std::span(&estimate->error, 1));
    cluster_.broadcast(std::span(estimate->byCell.data(), estimate->byCell.size()));
  }
  cluster_.broadcast(std::span(&outcome.echoError, 1));
}

Outcome CheckedStudy::solveLevel(const Task& task, ShownField* shown, Statistics& statistics) {
  if (spline::Basis basis = layerBasisAt(domain_, task.layerFrequency()); basis != layerBasis_) {
    // The study is about to replace the problems that these were built on.
    endBand();
    layerBasis_ = std::move(basis);
  }
  if (others_ == nullptr || !task.checked) {
    return study_.solve(task, shown, statistics);
  }
  Study::Solved solved;
  Outcome outcome = study_.solve(task, shown, statistics, &solved);
  Task unsure = task;
  const Monitor monitor = statistics.startCheck();
  for (const CheckKind kind : others_->kinds()) {
    outcome.check = kind;
    outcome.failure =
        linear::failureOn(cluster_, [&] { measure(unsure, solved, outcome, monitor); });
    if (outcome.failure.empty() && others_->settles(outcome.error(task.sweep))) {
      break;
    }
    // The probes are most of the cost, so what they have settled stands.
    unsure.sweep =
        task.sweep && !(outcome.failure.empty() && others_->settles(outcome.ofSweep.error));
  }
  if (!outcome.failure.empty()) {
    endBand();
  }
  return outcome;
}

Outcome CheckedStudy::solve(const Task& task, ShownField* shown, Statistics& statistics) {
  Outcome outcome = solveLevel(task, shown, statistics);
  Task raised = task;
  for (const double elevation : task.otherElevations) {
    raised.source.excitation.elevation = elevation;
    Outcome next = solveLevel(raised, nullptr, statistics);
    outcome.response.otherElevations.push_back({elevation, std::move(next.response.backscatter),
                                                std::move(next.response.backscatterError)});
    if (next.ofSweep.error > outcome.ofSweep.error) {
      outcome.ofSweep = std::move(next.ofSweep);
    }
    outcome.failure = outcome.failure.empty() ? next.failure : outcome.failure;
    outcome.residual = std::max(outcome.residual, next.residual);
    outcome.backends |= next.backends;
    addWatched(next.watched, outcome.watched);
  }
  return outcome;
}

} // namespace igapml::helmholtz
