#pragma once

#include "Helmholtz/Solution.h"
#include "Helmholtz/WeakScatterer.h"

namespace igapml::helmholtz {

/// What is kept of one frequency.
struct Outcome {
  Response response;
  double residual = 0;
  double unknowns = 0;
  Backends backends;
  /// For the source, and for the sweep that gave the backscatter.
  double resonanceError = 0;
  double sweepResonanceError = 0;
};

/// The whole field, as in Solution.
struct ShownField {
  Coefficients onBlocks;
  Coefficients onCells;
};

/// Solves a domain at one frequency after another. A low one may need another basis across the
/// layer; what belongs to the last basis is kept for the next task.
class Study {
public:
  /// The domain must outlive it. All ranks of the cluster make every call.
  Study(const domain::Domain& domain, LinearSolver choice, const linear::Cluster& cluster);

  /// `shown`, unless it is null, gets the whole field.
  Outcome solve(const Task& task, ShownField* shown, Statistics& statistics);

private:
  void prepare(const Task& task, bool weak, Statistics& statistics);

  const domain::Domain& domain_;
  domain::Model model_;
  linear::Method method_;
  linear::Cluster cluster_;
  std::optional<fem::Space> space_;
  std::optional<Problem> problem_;
  std::optional<WeakScatterer> weak_;
};

} // namespace igapml::helmholtz
