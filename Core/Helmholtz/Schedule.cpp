#include "Helmholtz/Schedule.h"

#include "Base/Memory.h"
#include "Base/Parallel.h"
#include "Base/Text.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Linear/Mpi/Leading.h"

#include <numeric>

namespace igapml::helmholtz {
namespace {

/// As linear::shareFromOwner, for real numbers.
void shareReals(const linear::Cluster& cluster, Eigen::VectorXd& values) {
  Eigen::VectorXcd complex = values;
  linear::shareFromOwner(cluster, complex);
  values = complex.real();
}

/// Gives every rank the outcome that one of them has.
void shareOutcome(const linear::Cluster& cluster, Outcome& outcome) {
  for (Response* response : {&outcome.response, &outcome.other}) {
    linear::shareFromOwner(cluster, response->trace);
    linear::shareFromOwner(cluster, response->flux);
    linear::shareFromOwner(cluster, response->backscatter);
    Eigen::VectorXcd vectors = response->returning.vectors.reshaped();
    linear::shareFromOwner(cluster, vectors);
    response->returning.vectors = vectors.reshaped(3, vectors.size() / 3);
    linear::shareFromOwner(cluster, response->returning.amplitudes);
    shareReals(cluster, response->backscatterError);
    response->circles.resize(static_cast<std::size_t>(cluster.largest(count(response->circles))));
    for (Circle& circle : response->circles) {
      Eigen::VectorXd elevation = Eigen::VectorXd::Constant(1, circle.elevation);
      shareReals(cluster, elevation);
      circle.elevation = elevation[0];
      linear::shareFromOwner(cluster, circle.values);
    }
    response->frequency = cluster.largest(response->frequency);
  }
  for (double* figure : {&outcome.residual, &outcome.unknowns, &outcome.ofSource.error,
                         &outcome.echoError, &outcome.ofSweep.error}) {
    *figure = cluster.largest(*figure);
  }
  outcome.check = static_cast<CheckKind>(cluster.largest(static_cast<int>(outcome.check)));
  outcome.backends = unionOver(cluster, outcome.backends);
  Eigen::VectorXd letters =
      Eigen::VectorX<char>::Map(outcome.failure.data(), count(outcome.failure)).cast<double>();
  for (Eigen::VectorXd* values : {&outcome.ofSource.byCell, &outcome.ofSweep.byCell, &letters}) {
    shareReals(cluster, *values);
  }
  outcome.failure.assign(letters.begin(), letters.end());
}

} // namespace

bool Schedule::dealsToThreads(int tasks) const {
  // Each thread sets up its own matrices, which a few tasks would not repay.
  constexpr int leastEach = 6;
  // What a thread may take at most, with its checks [bytes].
  constexpr double bytesPerDof = 1e5;
  constexpr double bytesForFactors = 6e8;
  if (tasks < leastEach * threadCount() || choice_ != LinearSolver::Automatic ||
      fem::symmetryOf(domain_).shape() != linear::Shape::Narrow) {
    return false;
  }
  const double dofs = domain::numberDofs(domain_, domain_.layerBasis).size();
  return threadCount() * (bytesPerDof * dofs + bytesForFactors) < freeMemory() / 2;
}

void Schedule::solveInTurn(const std::vector<int>& numbers, bool alone, CheckedStudy& study,
                           const Solve& solve, Statistics& statistics) const {
  const int dealt = alone && dealsToThreads(count(numbers)) ? count(numbers) - 1 : 0;
  const Monitor silent;
  std::vector<std::optional<CheckedStudy>> studies(threadCount());
  std::vector<Statistics> counts(threadCount(), Statistics(silent));
  parallelFor(dealt, [&](int n) {
    const int thread = threadNumber();
    if (thread > 0 && !studies[thread]) {
      studies[thread].emplace(domain_, others_, choice_, linear::Cluster());
    }
    solve(thread > 0 ? *studies[thread] : study, numbers[n],
          thread > 0 ? counts[thread] : statistics);
  });
  studies.clear();
  for (const Statistics& other : counts) {
    statistics.add(other);
  }
  for (const int n : std::span(numbers).subspan(dealt)) {
    solve(study, n, statistics);
  }
  study.endBand();
}

std::vector<Outcome> Schedule::run(std::span<const Task> tasks, ShownField* shown, int before,
                                   int all, Statistics& statistics) {
  std::vector<Outcome> outcomes(tasks.size());
  const Solve solve = [&](CheckedStudy& study, int n, Statistics& own) {
    own.enter(1.0 * (before + n) / all, (before + n + 1.0) / all,
              text(" at ", tasks[n].frequency, " Hz"), others_ != nullptr);
    outcomes[n] = study.solve(tasks[n], n + 1 == count(tasks) ? shown : nullptr, own);
  };
  std::vector<int> numbers(tasks.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  if (cluster_.size() == 1 || count(tasks) < cluster_.size()) {
    solveInTurn(numbers, cluster_.size() == 1, *shared_, solve, statistics);
    return outcomes;
  }

  // The shared factors make way for each rank's own.
  shared_.emplace(domain_, others_, choice_, cluster_);
  std::erase_if(numbers, [&](int n) { return !cluster_.owns(n); });
  cluster_.together([&] {
    CheckedStudy own(domain_, others_, choice_, {});
    solveInTurn(numbers, true, own, solve, statistics);
  });
  for (Outcome& outcome : outcomes) {
    shareOutcome(cluster_, outcome);
  }
  if (shown != nullptr) {
    linear::shareFromOwner(cluster_, shown->onBlocks);
    linear::shareFromOwner(cluster_, shown->onCells);
    linear::shareFromOwner(cluster_, shown->displacement);
  }
  statistics.sumOver(cluster_);
  return outcomes;
}

} // namespace igapml::helmholtz
