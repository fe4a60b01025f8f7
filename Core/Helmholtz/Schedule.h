#pragma once

#include "Helmholtz/Study.h"

namespace igapml::helmholtz {

/// Runs tasks on a cluster. Whole frequencies go to the ranks where there are enough of them;
/// otherwise all ranks share each one. Every rank gets every result.
class Schedule {
public:
  /// The domain must outlive it. All ranks make every call.
  Schedule(const domain::Domain& domain, LinearSolver choice, const linear::Cluster& cluster)
      : domain_(domain), choice_(choice), cluster_(cluster),
        shared_(std::in_place, domain, choice, cluster) {}

  /// In order. `shown`, unless it is null, gets the last task's whole field.
  std::vector<Outcome> run(std::span<const Task> tasks, ShownField* shown, Statistics& statistics);

private:
  const domain::Domain& domain_;
  LinearSolver choice_;
  linear::Cluster cluster_;
  /// That of all ranks together, which keeps its factors from one call to the next.
  std::optional<Study> shared_;
};

} // namespace igapml::helmholtz
