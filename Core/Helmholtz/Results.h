#pragma once

#include "Helmholtz/Plan.h"
#include "Helmholtz/Schedule.h"

#include <map>

namespace igapml::helmholtz {

/// What a solver keeps between calls for one domain, so that a call does only the new work.
struct Results {
  Results(domain::Domain mesh, LinearSolver choice, const linear::Cluster& cluster)
      : domain(std::move(mesh)), linearSolver(choice), schedule(domain, choice, cluster) {}
  Results(const Results&) = delete;
  Results& operator=(const Results&) = delete;

  [[nodiscard]] bool serves(const domain::Domain& other, LinearSolver choice) const;

  /// Drops what new settings have outdated or no longer ask for.
  void forgetStale(const Settings& settings, const Plan& plan);
  /// The work that those settings still need. If the shown frequency is among it, that is last, so
  /// that its factors are the ones kept.
  [[nodiscard]] std::vector<Task> missing(const Settings& settings, const Plan& plan) const;
  /// A task without a sweep leaves an earlier sweep's results.
  void keep(const Task& task, Outcome outcome);

  const domain::Domain domain;
  const LinearSolver linearSolver;
  Schedule schedule;

  /// What the outcomes are for.
  Excitation excitation;
  Absorption absorption;
  /// By frequency. A trace is empty once the excitation has changed.
  std::map<double, Outcome> outcomes;
  double shownFrequency = 0;
  ShownField shown;
};

} // namespace igapml::helmholtz
