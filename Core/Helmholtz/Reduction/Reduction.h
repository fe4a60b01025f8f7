#pragma once

#include "Helmholtz/Problem.h"
#include "Helmholtz/Reduction/ReducedModel.h"

namespace igapml::helmholtz {

/// The reduced models of one subband: for its mesh and for those that check it, each made when it
/// is first needed.
class Reduction {
public:
  /// For the source and the sweeps of a task at the interval's top. `echoShare` is the size of the
  /// echo there, over that of the pattern.
  Reduction(const Interval& interval, Task top, double echoShare, const linear::Cluster& cluster)
      : interval_(interval), top_(std::move(top)), echoShare_(echoShare), cluster_(cluster) {}

  [[nodiscard]] const Interval& interval() const { return interval_; }

  /// For the models that are still to be made; it may be null.
  void keepIn(Checkpoint* checkpoint) { top_.checkpoint = checkpoint; }

  /// `plain` tells a weak scatterer's second problem from its first. All ranks of the cluster call
  /// it, and it throws an Error on all of them if there can be no such model.
  const ReducedModel& modelOf(Problem& problem, bool plain, Statistics& statistics);

private:
  [[nodiscard]] ReducedModel reduce(Problem& problem, bool plain, Statistics& statistics) const;

  Interval interval_;
  Task top_;
  double echoShare_;
  linear::Cluster cluster_;
  std::map<std::pair<const domain::Domain*, bool>, ReducedModel> models_;
};

} // namespace igapml::helmholtz
