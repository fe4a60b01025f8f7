#pragma once

#include "Linear/Cluster.h"
#include "Linear/Elimination.h"

#include <memory>

namespace igapml::linear {

enum class Arithmetic {
  Single,       ///< Single precision without pivoting: the fastest.
  PivotedDouble ///< Double precision with threshold pivoting: the safest.
};

/// One instance of MUMPS. `places` gives each unknown's place in the elimination, from 0, and must
/// outlive it. All ranks make every call, from the main thread, and throw together; only rank 0's
/// arguments are read.
std::unique_ptr<Elimination> mumps(Arithmetic arithmetic, std::span<const int> places,
                                   const Cluster& cluster);

} // namespace igapml::linear
