#include "Helmholtz/Study.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Domain/Sizing/Media.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Helmholtz/DistantPlane.h"
#include "Helmholtz/Plan.h"
#include "Helmholtz/Reduction/Reduction.h"
#include "Helmholtz/Reduction/Watch.h"
#include "Helmholtz/Sweep/Harmonics.h"
#include "Helmholtz/WeakScatterer.h"

namespace igapml::helmholtz {
namespace {

linear::Method methodOf(LinearSolver choice) {
  return choice == LinearSolver::Mumps       ? linear::Method::Mumps
         : choice == LinearSolver::Klu2      ? linear::Method::Klu2
         : choice == LinearSolver::OutOfCore ? linear::Method::OutOfCore
                                             : linear::Method::Automatic;
}

ShownField shownOf(const fem::Space& space, const physics::Scattering::Field& field, int host) {
  const domain::Domain& domain = space.domain;
  const Eigen::MatrixXcd& inHost = field.inHost.size() > 0 ? field.inHost : field.unknowns;
  ShownField shown;
  for (int b = 0; b < count(domain.blocks); ++b) {
    shown.onBlocks.push_back(
        space.onBlock(domain.hostOf(domain.regionOf(b)) == host ? inHost : field.unknowns, b));
  }
  const Index nodes = domain.cells.points.cols();
  for (const Eigen::MatrixXcd* whole : {&field.inHost, &field.unknowns}) {
    if (nodes > 0 && whole->size() > 0) {
      shown.onCells.emplace_back(whole->topRows(nodes));
    }
  }
  // A solid's own dofs have the numbers that its pressure would have.
  for (int piece = 0; piece < domain.pieces(); ++piece) {
    if (space.inSolid(piece)) {
      shown.displacement.resize(domain.pieces());
      shown.displacement[piece] = space.displacementOn(field.unknowns, piece);
    }
    if (space.inSolid(piece) && piece < count(domain.blocks)) {
      shown.onBlocks[piece].setZero();
    }
  }
  for (Eigen::MatrixXcd& pressure : shown.onCells) {
    for (int node = 0; node < nodes; ++node) {
      pressure.row(node) *= space.numbering.hasPressure(node) ? 1 : 0;
    }
  }
  return shown;
}

} // namespace

Response responseOf(const physics::Scattering& scattering, const Task& task, const Answer& answer) {
  const physics::Scattering::Field& field = answer.field;
  if (!field.unknowns.allFinite() || !answer.backscatter.allFinite()) {
    throw SolverError(text("The solution at ", task.frequency,
                           " Hz is not finite. Return the advanced settings to their defaults."));
  }
  const fem::SurfaceQuadrature& surface = scattering.openSurface().quadrature;
  return {task.frequency,
          surface.byFace(field.trace),
          answer.backscatter * task.source.excitation.amplitude,
          field.flux.size() > 0 ? surface.byFace(field.flux) : Coefficients(),
          {},
          {},
          task.source.returning};
}

Study::Study(const domain::Domain& domain, LinearSolver choice, const linear::Cluster& cluster)
    : domain_(domain), model_(domain), method_(methodOf(choice)), cluster_(cluster) {}

void Study::prepare(const Task& task, bool weak, Statistics& statistics) {
  const spline::Basis layerBasis = layerBasisAt(domain_, task.layerFrequency());
  if (!problem_ || space_->layerBasis != layerBasis) {
    statistics.start(Stage::Setup, 0, "Numbering the unknowns");
    problem_.reset();
    plain_.reset();
    cluster_.together([&] {
      space_.emplace(domain_, layerBasis);
      problem_ = std::make_unique<Problem>(*space_, model_, method_, cluster_);
    });
  }
  if (weak && !plain_) {
    cluster_.together([&] {
      plain_ = std::make_unique<Problem>(*space_, model_.withoutContrast(), method_, cluster_);
    });
  }
}

Answer Study::answerTo(const Task& task, const physics::Background& background, bool weak,
                       Statistics& statistics, Solved* solved) {
  const auto answerOf = [&](Problem& problem) {
    const ReducedModel* reduced =
        task.reduction != nullptr
            ? &task.reduction->modelOf(problem, &problem == plain_.get(), task.sweep, statistics)
            : nullptr;
    Answer answer = problem.solve(task, background, reduced, statistics);
    if (solved != nullptr) {
      solved->problems.push_back({&problem, answer.field});
    }
    return answer;
  };
  Answer answer = answerOf(*problem_);
  return weak ? withoutMeshEcho(std::move(answer), answerOf(*plain_)) : answer;
}

Outcome Study::solve(const Task& given, ShownField* shown, Statistics& statistics, Solved* solved) {
  Task task = given;
  task.source.returning = {};
  task.source.modesFrom = task.heldAt;
  auto background = physics::makeBackground(domain_, task.source, task.frequency);
  const bool weak = scattersWeakly(*background);
  prepare(task, weak, statistics);

  const bool hasPlane = domain::planeOf(domain_).has_value();
  const bool byTurns = task.sweep && sweepsByTurns(domain_);
  const fem::SurfaceQuadrature& rule = scattering().openSurface().quadrature;
  Task single = task;
  single.sweep = false;
  single.keepsFactors = true;
  const Scatter scatter = [&](const physics::Background& wave) {
    return responseOf(scattering(), single, answerTo(single, wave, weak, statistics));
  };
  std::optional<DistantPlane> plane;
  if (hasPlane && !domain_.reachesPlane) {
    plane.emplace(domain_, rule, task.frequency, scatter);
    task.source.returning = plane->returning(scatter(*background));
    background = physics::makeBackground(domain_, task.source, task.frequency);
  }
  Answer answer = answerTo(byTurns ? single : task, *background, weak, statistics, solved);
  if (byTurns) {
    answer.backscatter = sweepByTurns(domain_, rule, task, scatter);
  }
  if (plane && task.sweep) {
    const Eigen::VectorXcd returned = plane->backscatter(
        task.aspects.empty() ? evenAspects(count(answer.backscatter)) : task.aspects,
        task.source.excitation.elevation);
    answer.backscatter += returned;
    if (solved != nullptr) {
      solved->returned = returned;
    }
  }
  Outcome outcome;
  outcome.response = responseOf(problem_->scattering(), task, answer);
  outcome.residual = answer.residual;
  outcome.unknowns = answer.unknowns;
  outcome.backends = answer.backends;
  if (task.heldAt > 0) {
    outcome.watched = watchedIn(scattering(), answer.field.unknowns);
    // The sweep's other aspects may ring where the source does not.
    if (task.sweep && !domain::allRigid(domain_)) {
      single.source.excitation.aspect = obliqueAspect(domain_, task.source.excitation.elevation);
      const auto oblique = physics::makeBackground(domain_, single.source, task.frequency);
      addWatched(
          watchedIn(scattering(), answerTo(single, *oblique, weak, statistics).field.unknowns),
          outcome.watched);
    }
  }
  if (shown != nullptr) {
    *shown = shownOf(*space_, answer.field, task.source.host);
  }
  return outcome;
}

} // namespace igapml::helmholtz
