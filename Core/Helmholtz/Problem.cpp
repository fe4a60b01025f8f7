#include "Helmholtz/Problem.h"

#include "Fem/Symmetry/Modes.h"
#include "Helmholtz/Reduction/ReducedModel.h"
#include "Helmholtz/Sweep/Sweep.h"

#include <mutex>

namespace igapml::helmholtz {
namespace {

/// A parity that has less than this share of a residual has it only by rounding.
constexpr double negligibleShare = 1e-5;

} // namespace

Backends unionOver(const linear::Cluster& cluster, Backends backends) {
  for (std::size_t bit = 0; bit < backends.size(); ++bit) {
    backends[bit] = cluster.largest(backends[bit] ? 1 : 0) > 0;
  }
  return backends;
}

Problem::Problem(const fem::Space& space, const domain::Model& model, linear::Method method,
                 const linear::Cluster& cluster)
    : cluster_(cluster), scattering_(space, model, method),
      factors_(space, scattering_.form, method, cluster) {}

Eigen::MatrixXcd Problem::solveSystems(const Task& task, const fem::SparseField& load,
                                       const ReducedModel* reduced, Answer& answer,
                                       Statistics& statistics) {
  const fem::Decomposition& decomposition = factors_.decomposition();
  const std::unique_ptr<Sweep> sweep =
      task.sweep ? makeSweep(scattering_, factors_, task, cluster_) : nullptr;
  const int highest =
      std::max(sweep ? sweep->highestMode() : 0, fem::highestOf(load.values.cols()));
  std::vector<bool> excited(decomposition.systems(highest));
  Factors::Visit visit;
  for (int system = 0; system < count(excited); ++system) {
    // The ranks must agree, whatever their rounding.
    excited[system] =
        cluster_.largest(decomposition.excites(system, load, task.tolerance) ? 1 : 0) > 0;
    if (excited[system] || (sweep && sweep->needs(system))) {
      visit.systems.push_back(system);
      const fem::Subspace subspace = decomposition.subspace(system);
      answer.unknowns += subspace.size();
      // All the modes of a load count as one.
      statistics.rightHandSides += subspace.mode == 0 && excited[system] ? 1 : 0;
    }
  }

  Eigen::MatrixXcd field;
  cluster_.together([&] { field.setZero(scattering_.space.size(), load.values.cols()); });
  std::mutex mutex;
  // Systems that are visited at once have different modes, and so write to different columns.
  visit.each = [&](const System& system) {
    double residual = 0;
    if (excited[system.number]) {
      Eigen::MatrixXcd columns = system.subspace.split(load);
      residual = system.solver->solve(columns, task.tolerance);
      system.subspace.recombine(columns, field);
    }
    const std::scoped_lock lock(mutex);
    answer.residual = std::max(answer.residual, residual);
    answer.backends.set(static_cast<int>(system.solver->backend()));
  };
  if (sweep) {
    visit.batch = [&](std::span<const System> systems, double done) {
      sweep->add(systems, done, statistics);
      // Its solves may have turned to a safer factor.
      answer.backends.set(static_cast<int>(systems.back().solver->backend()));
    };
  }
  if (reduced != nullptr) {
    reduced->visit(task.frequency, factors_, cluster_, visit);
  } else {
    factors_.visit(task, visit, statistics);
  }
  if (sweep && sweep->again()) {
    std::erase_if(visit.systems, [&](int system) { return !sweep->needs(system); });
    visit.each = [](const System&) {};
    factors_.visit(task, visit, statistics);
  }
  if (sweep) {
    answer.backscatter = sweep->backscatter();
    statistics.rightHandSides += sweep->rightHandSides();
  }
  if (factors_.dealsSystems()) {
    cluster_.sum(std::span(field.data(), field.size()));
    cluster_.sum(std::span(answer.backscatter.data(), answer.backscatter.size()));
    answer.residual = cluster_.largest(answer.residual);
    answer.backends = unionOver(cluster_, answer.backends);
  }
  return field;
}

Answer Problem::solve(const Task& task, const physics::Background& background,
                      const ReducedModel* reduced, Statistics& statistics) {
  statistics.start(Stage::Loads, 0, "Computing the incident wave");
  physics::Scattering::Load load;
  cluster_.together([&] { load = scattering_.load(background); });

  Answer answer;
  Eigen::MatrixXcd solution = solveSystems(task, load.vector, reduced, answer, statistics);

  statistics.start(Stage::Solve, 1, "Collecting the solution");
  cluster_.together(
      [&] { answer.field = scattering_.field(background, load, std::move(solution)); });
  return answer;
}

void Problem::solveLoads(const Task& task, fem::Fields& loads, double tolerance) {
  const fem::Decomposition& decomposition = factors_.decomposition();
  const auto forEachShare = [&](const fem::Subspace& subspace, const auto& visit) {
    for (int dof = 0; dof < count(subspace.unknowns); ++dof) {
      if (subspace.unknowns[dof] >= 0 && !scattering_.held().holds(dof)) {
        visit(dof, subspace.unknowns[dof], subspace.signs[dof]);
      }
    }
  };
  std::vector<Eigen::MatrixXcd> parts(decomposition.systems(0));
  Factors::Visit visit;
  for (int system = 0; system < count(parts); ++system) {
    const fem::Subspace subspace = decomposition.subspace(system);
    parts[system].setZero(subspace.size(), loads.rows());
    forEachShare(subspace, [&](int dof, int unknown, double sign) {
      parts[system].row(unknown) += sign * loads.col(dof);
    });
    const double least = std::min(negligibleShare, tolerance) * loads.norm();
    if (cluster_.largest(parts[system].norm() > least ? 1 : 0) > 0) {
      visit.systems.push_back(system);
    }
  }
  loads.setZero();
  visit.each = [&](const System& system) {
    system.solver->solve(parts[system.number], tolerance);
    forEachShare(system.subspace, [&](int dof, int unknown, double sign) {
      loads.col(dof) += sign * parts[system.number].row(unknown);
    });
  };
  const Monitor silent;
  Statistics uncounted(silent);
  factors_.visit(task, visit, uncounted);
}

} // namespace igapml::helmholtz
