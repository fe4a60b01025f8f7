#pragma once

#include "Helmholtz/Plan.h"
#include "Helmholtz/Schedule.h"

#include <map>

namespace igapml::helmholtz {

/// What a solver keeps between calls for one mesh, so that a call does only the new work.
struct Results {
  Results(domain::Domain mesh, const Settings& settings, const linear::Cluster& cluster);
  Results(const Results&) = delete;
  Results& operator=(const Results&) = delete;

  [[nodiscard]] bool serves(const domain::Domain& other, const Settings& settings) const;

  /// Drops what new settings have outdated or no longer ask for.
  void forgetStale(const Settings& settings, const Plan& plan);
  /// The work that those settings still need at some of the plan's frequencies. If the shown one is
  /// among it, that is last, so that its factors are the ones kept.
  [[nodiscard]] std::vector<Task> missing(const Settings& settings, const Plan& plan,
                                          const std::vector<double>& frequencies) const;
  /// Does that work. A task without a sweep leaves an earlier sweep's results.
  void solve(std::span<const Task> tasks, const Plan& plan, Statistics& statistics);
  /// Frees the factors, and keeps the outcomes.
  void release() { schedule_.reset(); }

  const domain::Domain domain;
  /// Unless nothing is measured.
  std::optional<OtherMeshes> others;
  /// Those of the last mesh that this one was refined to.
  std::unique_ptr<Results> finer;

  /// What the outcomes are for.
  Excitation excitation;
  Absorption absorption;
  /// By frequency. A trace is empty once the excitation has changed.
  std::map<double, Outcome> outcomes;
  double shownFrequency = 0;
  ShownField shown;

private:
  linear::Cluster cluster_;
  LinearSolver linearSolver_;
  std::optional<Schedule> schedule_;
};

} // namespace igapml::helmholtz
