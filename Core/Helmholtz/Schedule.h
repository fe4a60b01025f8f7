#pragma once

#include "Helmholtz/Checkpoint/Digest.h"
#include "Helmholtz/ErrorControl/Check.h"

namespace igapml::helmholtz {

/// Runs tasks on a cluster. Whole frequencies go to the ranks where there are enough of them
/// and each rank has room for one; otherwise all ranks share each one. Every rank gets every
/// result. Within a rank, small frequencies go whole to its threads.
class Schedule {
public:
  /// As for a CheckedStudy.
  Schedule(const domain::Domain& domain, OtherMeshes* others, LinearSolver choice,
           const linear::Cluster& cluster)
      : domain_(domain), others_(others), choice_(choice), cluster_(cluster),
        shared_(std::in_place, domain, others, choice, cluster) {}

  /// In order. `shown`, unless it is null, gets the last task's whole field. For the progress bar,
  /// they follow `before` others, and `all` counts those that are to follow too.
  std::vector<Outcome> run(std::span<const Task> tasks, ShownField* shown, int before, int all,
                           Statistics& statistics);

private:
  /// Solves the task of that number with a study.
  using Solve = std::function<void(CheckedStudy&, int, Statistics&)>;

  /// Solves the tasks of these numbers. A rank that is `alone` on them may deal them to its
  /// threads. `study` is the main thread's, and takes the last, whose factors may serve again.
  void solveInTurn(const std::vector<int>& numbers, bool alone, CheckedStudy& study,
                   const Solve& solve, Statistics& statistics) const;
  /// Whether so many tasks are better dealt to ranks, or to threads, than shared by them.
  [[nodiscard]] bool dealsToRanks(int tasks) const;
  [[nodiscard]] bool dealsToThreads(int tasks) const;

  const domain::Domain& domain_;
  OtherMeshes* others_;
  LinearSolver choice_;
  linear::Cluster cluster_;
  /// That of all ranks together, which keeps its factors from one call to the next.
  std::optional<CheckedStudy> shared_;
  /// The domain's, once a checkpoint has needed it.
  std::optional<Digest> digest_;
};

} // namespace igapml::helmholtz
