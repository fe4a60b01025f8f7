#pragma once

#include "Fem/Symmetry/Decomposition.h"
#include "Helmholtz/Checkpoint/Checkpoint.h"
#include "Helmholtz/Statistics.h"
#include "Linear/Reduced/ReducedBasis.h"

namespace igapml::helmholtz {

/// Reduces one system. It starts with evenly spaced points, and adds one wherever the basis
/// finds its error too large. Throws SolverError if that does not end.
struct ExpansionPoints {
  fem::Subspace subspace;
  linear::Shape shape = linear::Shape::Narrow;
  linear::Method method = linear::Method::Automatic;
  /// How many points it starts with, and after how many it gives up.
  int first = 1;
  int most = 1;
  /// As an ExpansionPoint's, until it stalls.
  double care = 1;
  /// What each vector is solved to.
  double residual = 0;
  /// May be null.
  Checkpoint* checkpoint = nullptr;
  Digest name;

  /// What this rank has done.
  struct Work {
    double factorisations = 0;
    double operations = 0;
    double rightHandSides = 0;
  };

  /// For a wide system. The ranks share the points, and a checkpoint keeps each. `tell` hears of
  /// every stage, with the point's number.
  linear::ReducedSystem reduce(const linear::Family& family, const linear::Cluster& cluster,
                               Work& work, const std::function<void(Stage, int)>& tell) const;
  /// For a narrow one, on one thread. A checkpoint keeps only the result.
  linear::ReducedSystem reduceAlone(const std::function<linear::Family()>& family,
                                    Work& work) const;
};

} // namespace igapml::helmholtz
