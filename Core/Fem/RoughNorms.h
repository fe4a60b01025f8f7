#pragma once

#include "Fem/Space.h"

// Quick integrals over a region, good to a few tens of percent, which take coefficients for values.
// `values` has one for each dof.

namespace igapml::fem {

/// Over its cells, from their corners alone.
double roughIntegralOnCells(const domain::Domain& domain, int region,
                            const Eigen::VectorXd& values);

/// Over its blocks, for a region within a part.
double roughIntegralInside(const Space& space, int region, const Eigen::VectorXd& values);

} // namespace igapml::fem
