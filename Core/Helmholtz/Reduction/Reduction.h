#pragma once

#include "Helmholtz/Problem.h"
#include "Helmholtz/Reduction/ReducedModel.h"

namespace igapml::helmholtz {

/// The root mean square of a unit wave's echo [m], and that over the pattern's.
struct EchoSize {
  double length = 0;
  double share = 1;
};

/// The reduced models of one subband: for its mesh and for those that check it, each made when it
/// is first needed.
class Reduction {
public:
  /// For the source and the sweeps of a task at the top of an interval that this mesh serves. No
  /// system may take more than `mostPoints`.
  Reduction(const domain::Domain& own, const Interval& interval, Task top, EchoSize echo,
            int mostPoints, const linear::Cluster& cluster);

  [[nodiscard]] const Interval& interval() const { return interval_; }

  /// For the models that are still to be made; it may be null.
  void keepIn(Checkpoint* checkpoint) { top_.checkpoint = checkpoint; }

  /// `plain` tells a weak scatterer's second problem from its first. A model that serves no `sweep`
  /// costs far less. All ranks of the cluster call it, and it throws an Error on all of them if
  /// there can be no such model.
  const ReducedModel& modelOf(Problem& problem, bool plain, bool sweep, Statistics& statistics);
  /// Whether a mesh that only some samples need should have a model, now that one more does. Each
  /// of the first few is cheaper solved directly.
  bool paysOnRareMesh();

private:
  [[nodiscard]] ReducedModel reduce(Problem& problem, bool plain, bool sweep,
                                    Statistics& statistics) const;

  Interval interval_;
  Task top_;
  int mostPoints_;
  /// These three are the own mesh's; the tolerances are as for Training.
  double wantedError_;
  double tolerance_;
  double echoTolerance_;
  linear::Cluster cluster_;
  int rareSolves_ = 0;
  /// By the mesh, `plain` and `sweep`.
  std::map<std::tuple<const domain::Domain*, bool, bool>, ReducedModel> models_;
};

} // namespace igapml::helmholtz
