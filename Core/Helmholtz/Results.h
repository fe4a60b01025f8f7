#pragma once

#include "Helmholtz/Forecast/MeshCounts.h"
#include "Helmholtz/Plan.h"
#include "Helmholtz/Schedule.h"

#include <map>

namespace igapml::helmholtz {

class Coverage;

/// What a solver keeps between calls for one mesh, so that a call does only the new work.
struct Results {
  Results(domain::Domain mesh, const Settings& settings, const linear::Cluster& cluster);
  ~Results();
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
  /// Covers the plan's subband, whose top must be solved. Every frequency then has an outcome, if
  /// only with its errors. Returns false if they must be solved one by one after all.
  bool cover(const Settings& settings, const Plan& plan, Statistics& statistics);
  /// True until that has failed.
  [[nodiscard]] bool coverable() const { return coverable_; }

  /// All that those settings ask at one frequency.
  [[nodiscard]] Task taskAt(double frequency, const Settings& settings, const Plan& plan) const;
  const MeshCounts& counts();
  /// Runs tasks, and keeps nothing but the factors.
  Schedule& schedule();
  /// Gives a subband this mesh and the responses of these outcomes, and their comparisons if the
  /// error was `measured`.
  void fill(Subband& subband, const std::vector<const Outcome*>& kept, bool measured);
  /// Frees the factors, and keeps the outcomes.
  void release() { schedule_.reset(); }

  const domain::Domain domain;
  /// Unless nothing is measured.
  std::optional<OtherMeshes> others;
  /// Those of the last mesh that this one was refined to.
  std::unique_ptr<Results> finer;

  /// Unless each frequency is solved by itself.
  std::unique_ptr<Coverage> coverage;

  /// What the outcomes are for.
  Excitation excitation;
  Absorption absorption;
  std::vector<double> otherElevations;
  /// By frequency. A trace is empty once the excitation has changed.
  std::map<double, Outcome> outcomes;
  double shownFrequency = 0;
  ShownField shown;

private:
  linear::Cluster cluster_;
  LinearSolver linearSolver_;
  std::optional<Schedule> schedule_;
  std::optional<MeshCounts> counts_;
  bool coverable_ = true;
  /// As in a Task, for the outcomes.
  bool inSubband_ = false;
  bool swept_ = false;
  double heldAt_ = 0;
};

} // namespace igapml::helmholtz
