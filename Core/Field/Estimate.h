#pragma once

#include "Helmholtz/Solution.h"
#include "Linear/Cluster.h"

namespace igapml::field {

/// About how many times longer a solve takes with this.
inline constexpr double solvesWithEstimate = 4;

/// Solves again on a richer mesh, and gives back the solution with the far fields' relative
/// difference, at the worst frequency, as its figure EstimatedError. It has a warning too if that
/// misses the Accuracy, or if the richer mesh cannot be made or solved. All ranks of the cluster
/// call it.
[[nodiscard]] helmholtz::Solution withEstimatedError(helmholtz::Solution solution,
                                                     const linear::Cluster& cluster = {},
                                                     const Monitor& monitor = {});

} // namespace igapml::field
