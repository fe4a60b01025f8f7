#pragma once

#include "Linear/Cluster.h"
#include "Linear/Elimination.h"

namespace igapml::linear {

/// The factors of one mesh may take this share of the free memory. The rest is for their matrices,
/// the sweep and the check.
inline constexpr double mostFactorShare = 0.45;

/// What making one rank's part of a factor takes [bytes].
struct FactorNeed {
  /// Of memory, with the factor there and with it on the disk.
  double inMemory = 0;
  double beside = 0;
  double onDisk = 0;
};

/// Whether all ranks are to put their parts on the disk. They all make the call, and all throw
/// SizeError if there is no room either way.
bool goesOnDisk(const FactorNeed& need, const Storage& storage, const Cluster& cluster);

} // namespace igapml::linear
