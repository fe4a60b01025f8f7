#pragma once

#include "Helmholtz/ErrorControl/OtherMeshes.h"
#include "Helmholtz/ErrorControl/TwoLevel.h"
#include "Helmholtz/Study.h"

#include <list>

namespace igapml::helmholtz {

/// A study whose outcomes carry their measured errors.
class CheckedStudy {
public:
  /// The meshes must outlive it; with no others, nothing is measured. All ranks of the cluster
  /// make every call.
  CheckedStudy(const domain::Domain& domain, OtherMeshes* others, LinearSolver choice,
               const linear::Cluster& cluster)
      : domain_(domain), others_(others), cluster_(cluster), study_(domain, choice, cluster) {}

  /// `shown`, unless it is null, gets the whole field.
  Outcome solve(const Task& task, ShownField* shown, Statistics& statistics);
  /// Frees what only the check needs, and would serve the next frequency.
  void endBand();
  [[nodiscard]] const linear::Cluster& cluster() const { return cluster_; }

private:
  /// With the sweep at the source's own elevation alone.
  Outcome solveLevel(const Task& task, ShownField* shown, Statistics& statistics);
  /// By the outcome's kind of check.
  void measure(const Task& task, const Study::Solved& solved, Outcome& outcome,
               const Monitor& monitor);
  /// These two give the other response, with the backscatter at the task's aspects.
  Response onSecondMesh(const domain::Domain& mesh, std::optional<Study>& study, Task task,
                        Statistics& statistics);
  Response onTwoLevels(const domain::Domain& mesh, const Task& task, const Study::Solved& solved,
                       const Eigen::VectorXd& probeWeights, Outcome& outcome,
                       Statistics& statistics);

  const domain::Domain& domain_;
  OtherMeshes* others_;
  linear::Cluster cluster_;
  Study study_;

  std::map<CheckKind, std::optional<Study>> seconds_;
  /// The study's basis across the layer, and what was built on it: a TwoLevel for each problem.
  spline::Basis layerBasis_;
  std::optional<fem::Space> space_;
  std::optional<fem::Prolongation> prolongation_;
  std::list<TwoLevel> levels_;
};

} // namespace igapml::helmholtz
