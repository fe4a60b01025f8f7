#include "Helmholtz/Problem.h"

#include "Fem/Symmetry/Modes.h"
#include "Helmholtz/Sweep/Sweep.h"

#include <mutex>

namespace igapml::helmholtz {
namespace {

using Load = physics::Scattering::Load;

/// Adds some loads' solutions in one system to their fields, and returns the largest residual.
double solveIn(const System& system, const std::vector<int>& which, std::span<const Load> loads,
               double tolerance, std::vector<Eigen::MatrixXcd>& fields) {
  const Index each = system.subspace.columns();
  Eigen::MatrixXcd columns(system.subspace.size(), each * count(which));
  for (int n = 0; n < count(which); ++n) {
    columns.middleCols(each * n, each) = system.subspace.split(loads[which[n]].vector);
  }
  const double residual = system.solver->solve(columns, tolerance);
  for (int n = 0; n < count(which); ++n) {
    system.subspace.recombine(columns.middleCols(each * n, each), fields[which[n]]);
  }
  return residual;
}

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

std::vector<Eigen::MatrixXcd> Problem::solveSystems(const Task& task, std::span<const Load> loads,
                                                    Answer& answer, Statistics& statistics) {
  const fem::Decomposition& decomposition = factors_.decomposition();
  const std::unique_ptr<Sweep> sweep =
      task.sweep ? makeSweep(scattering_, factors_, task, cluster_) : nullptr;
  int highest = sweep ? sweep->highestMode() : 0;
  for (const Load& load : loads) {
    highest = std::max(highest, fem::highestOf(load.vector.values.cols()));
  }
  // For each system, the loads that excite it. The ranks must agree, whatever their rounding.
  std::vector<std::vector<int>> exciting(decomposition.systems(highest));
  Factors::Visit visit;
  for (int system = 0; system < count(exciting); ++system) {
    for (int n = 0; n < count(loads); ++n) {
      const bool excites = decomposition.excites(system, loads[n].vector, task.tolerance);
      exciting[system].insert(exciting[system].end(), cluster_.largest(excites ? 1 : 0) > 0 ? 1 : 0,
                              n);
    }
    if (!exciting[system].empty() || (sweep && sweep->needs(system))) {
      visit.systems.push_back(system);
      const fem::Subspace subspace = decomposition.subspace(system);
      answer.unknowns += subspace.size();
      // All the modes of a load count as one.
      statistics.rightHandSides += subspace.mode == 0 ? count(exciting[system]) : 0;
    }
  }

  std::vector<Eigen::MatrixXcd> fields;
  cluster_.together([&] {
    for (const Load& load : loads) {
      fields.emplace_back(
          Eigen::MatrixXcd::Zero(scattering_.space.size(), load.vector.values.cols()));
    }
  });
  std::mutex mutex;
  // Systems that are visited at once have different modes, and so write to different columns.
  visit.each = [&](const System& system) {
    const double residual = solveIn(system, exciting[system.number], loads, task.tolerance, fields);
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
  factors_.visit(task, visit, statistics);
  if (sweep) {
    answer.backscatter = sweep->backscatter();
    statistics.rightHandSides += sweep->rightHandSides();
  }
  if (factors_.dealsSystems()) {
    for (Eigen::MatrixXcd& field : fields) {
      cluster_.sum(std::span(field.data(), field.size()));
    }
    cluster_.sum(std::span(answer.backscatter.data(), answer.backscatter.size()));
    answer.residual = cluster_.largest(answer.residual);
    answer.backends = unionOver(cluster_, answer.backends);
  }
  return fields;
}

Answer Problem::solve(const Task& task, std::span<const physics::Background* const> sources,
                      Statistics& statistics) {
  statistics.start(Stage::Loads, 0, "Computing the incident wave");
  std::vector<Load> loads;
  cluster_.together([&] {
    for (const physics::Background* source : sources) {
      loads.push_back(scattering_.load(*source));
    }
  });

  Answer answer;
  std::vector<Eigen::MatrixXcd> solutions = solveSystems(task, loads, answer, statistics);

  statistics.start(Stage::Solve, 1, "Collecting the solution");
  cluster_.together([&] {
    for (int n = 0; n < count(loads); ++n) {
      answer.fields.push_back(
          scattering_.field(*sources[n], std::exchange(loads[n], {}), std::move(solutions[n])));
      if (n > 0) {
        // Only the first source's field is ever shown.
        answer.fields.back().inHost.resize(0, 0);
      }
    }
  });
  return answer;
}

} // namespace igapml::helmholtz
