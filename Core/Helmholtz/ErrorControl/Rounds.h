#pragma once

#include "Helmholtz/Results.h"

namespace igapml::helmholtz {

/// One mesh, and what the settings ask of it.
struct Round {
  Results* results = nullptr;
  Plan plan;
  /// 0 on the mesh that was given.
  int number = 0;
};

struct Ending {
  /// Its plan has the frequencies that ended on its mesh.
  Round round;
  /// Why there is no further round, where this one misses the promise.
  std::string obstacle;
};

/// Solves all frequencies on the first round's mesh or, where the settings allow it, on the first
/// of ever finer ones that keeps the promise. That gives one ending, except in a subband that is
/// solved frequency by frequency: there only those that miss go on, and each mesh that keeps some
/// has an ending, the coarsest first. All ranks of the cluster call it.
std::vector<Ending> solveInRounds(Round first, const Settings& settings,
                                  const linear::Cluster& cluster, Statistics& statistics);

/// For the worst of the endings that miss the promise, and for one whose error could not be
/// measured.
std::vector<std::string> errorWarnings(const std::vector<Ending>& endings,
                                       const Settings& settings);

} // namespace igapml::helmholtz
