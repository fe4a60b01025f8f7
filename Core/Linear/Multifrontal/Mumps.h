#pragma once

#include "Linear/Cluster.h"
#include "Linear/Elimination.h"

#include <memory>

namespace igapml::linear {

/// Both have threshold pivoting.
enum class Arithmetic { Single, Double };

/// Where a rank's unknowns are among those of all ranks.
struct Places {
  /// For each that it holds, its place in the elimination, from 0.
  std::vector<int> held;
  int all = 0;
};

/// One instance of MUMPS, which takes each rank's entries where they are. All ranks make every
/// call, from the main thread, and throw together.
std::unique_ptr<Elimination> mumps(Arithmetic arithmetic, Places places, const Storage& storage,
                                   const Cluster& cluster);

} // namespace igapml::linear
