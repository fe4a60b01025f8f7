#include "Helmholtz/Schedule.h"

#include "Base/Memory.h"
#include "Base/Parallel.h"
#include "Base/Text.h"
#include "Domain/Sizing/Budget.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Helmholtz/Checkpoint/Records.h"
#include "Linear/Mpi/Collectives.h"

#include <numeric>

namespace igapml::helmholtz {

bool Schedule::dealsToRanks(int tasks) const {
  return cluster_.size() > 1 && tasks >= cluster_.size() &&
         (domain_.axial ||
          linear::largestShareOfMemory(cluster_, domain::needOf(domain_).bytes) < 1);
}

bool Schedule::dealsToThreads(int tasks) const {
  // Each thread sets up its own matrices, which a few tasks would not repay.
  constexpr int leastEach = 6;
  // What a thread may take at most, with its checks [bytes].
  constexpr double bytesPerDof = 1e5;
  constexpr double bytesForFactors = 6e8;
  if (tasks < leastEach * threadCount() || choice_ == LinearSolver::Mumps ||
      choice_ == LinearSolver::Klu2 || fem::symmetryOf(domain_).shape() != linear::Shape::Narrow) {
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
}

std::vector<Outcome> Schedule::run(std::span<const Task> tasks, ShownField* shown, int before,
                                   int all, Statistics& statistics) {
  std::vector<Outcome> outcomes(tasks.size());
  Checkpoint* checkpoint = tasks[0].checkpoint;
  if (checkpoint != nullptr && !digest_) {
    cluster_.together([&] { digest_ = digestOf(domain_); });
  }
  const Solve solve = [&](CheckedStudy& study, int n, Statistics& own) {
    own.enter(1.0 * (before + n) / all, (before + n + 1.0) / all,
              text(" at ", tasks[n].frequency, " Hz"), others_ != nullptr);
    const bool shows = shown != nullptr && n + 1 == count(tasks);
    const Digest name =
        digest_.value_or(Digest()).with(digestOf(tasks[n])).with({shows ? 1.0 : 0.0});
    auto record = recall<TaskRecord>(checkpoint, name, study.cluster(), [&] {
      TaskRecord made;
      made.outcome = study.solve(tasks[n], shows ? &made.shown : nullptr, own);
      return made;
    });
    outcomes[n] = std::move(record.outcome);
    if (shows) {
      *shown = std::move(record.shown);
    }
  };
  std::vector<int> numbers(tasks.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  // A reduced model is shared by all ranks and threads.
  const bool reduced = tasks[0].reduction != nullptr;
  if (reduced || !dealsToRanks(count(tasks))) {
    solveInTurn(numbers, cluster_.size() == 1 && !reduced, *shared_, solve, statistics);
    // In a subband that is covered, more tasks may follow.
    if (tasks[0].heldAt == 0) {
      shared_->endBand();
    }
    return outcomes;
  }

  // The shared factors make way for each rank's own.
  shared_.emplace(domain_, others_, choice_, cluster_);
  std::erase_if(numbers, [&](int n) { return !cluster_.owns(n); });
  const Statistics earlier = statistics;
  cluster_.together([&] {
    CheckedStudy own(domain_, others_, choice_, {});
    solveInTurn(numbers, true, own, solve, statistics);
  });
  for (int n = 0; n < count(outcomes); ++n) {
    shareOutcome(cluster_, cluster_.owns(n), outcomes[n]);
  }
  if (shown != nullptr) {
    linear::shareFromOwner(cluster_, shown->onBlocks);
    linear::shareFromOwner(cluster_, shown->onCells);
    linear::shareFromOwner(cluster_, shown->displacement);
  }
  statistics.sumOver(cluster_, earlier);
  return outcomes;
}

} // namespace igapml::helmholtz
