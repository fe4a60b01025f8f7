#include "Helmholtz/Schedule.h"

#include "Base/Text.h"
#include "Linear/Mpi/Leading.h"

namespace igapml::helmholtz {
namespace {

/// Gives every rank the outcome that one of them has.
void shareOutcome(const linear::Cluster& cluster, Outcome& outcome) {
  Response& response = outcome.response;
  linear::shareFromOwner(cluster, response.trace);
  linear::shareFromOwner(cluster, response.flux);
  linear::shareFromOwner(cluster, response.backscatter);
  for (double* figure : {&response.frequency, &outcome.residual, &outcome.unknowns,
                         &outcome.resonanceError, &outcome.sweepResonanceError}) {
    *figure = cluster.largest(*figure);
  }
  outcome.backends = unionOver(cluster, outcome.backends);
}

} // namespace

std::vector<Outcome> Schedule::run(std::span<const Task> tasks, ShownField* shown,
                                   Statistics& statistics) {
  const int all = count(tasks);
  std::vector<Outcome> outcomes(all);
  // Task n falls to `study` if `owners` gives it to this rank.
  const auto runOn = [&](Study& study, const linear::Cluster& owners) {
    for (int n = 0; n < all; ++n) {
      if (owners.owns(n)) {
        statistics.enter(1.0 * n / all, (n + 1.0) / all, text(" at ", tasks[n].frequency, " Hz"));
        outcomes[n] = study.solve(tasks[n], n + 1 == all ? shown : nullptr, statistics);
      }
    }
  };
  if (cluster_.size() == 1 || all < cluster_.size()) {
    runOn(*shared_, {});
    return outcomes;
  }

  // The shared factors make way for each rank's own.
  shared_.emplace(domain_, choice_, cluster_);
  cluster_.together([&] {
    Study own(domain_, choice_, {});
    runOn(own, cluster_);
  });
  for (Outcome& outcome : outcomes) {
    shareOutcome(cluster_, outcome);
  }
  if (shown != nullptr) {
    linear::shareFromOwner(cluster_, shown->onBlocks);
    linear::shareFromOwner(cluster_, shown->onCells);
  }
  statistics.sumOver(cluster_);
  return outcomes;
}

} // namespace igapml::helmholtz
