#pragma once

#include "Helmholtz/Solution.h"
#include "Linear/Cluster.h"

namespace igapml::field {

/// Solves again on a richer mesh, and adds the far fields' relative difference, at the worst
/// frequency, to the figures as EstimatedError. Adds a warning if that misses the Accuracy, or if
/// the richer mesh cannot be made or solved. All ranks of the cluster call it.
void estimateError(helmholtz::Solution& solution, const linear::Cluster& cluster = {},
                   const Monitor& monitor = {});

} // namespace igapml::field
