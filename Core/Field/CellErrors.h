#pragma once

#include "Field/Exact.h"

namespace igapml::field {

/// Squared norms of the error and of the exact field: of the values, then of the gradients.
using Norms = Eigen::Array4d;

/// On a meshed domain, in the open fluid or on its surfaces: the norms, and the squared error that
/// the best function of the space would leave.
std::pair<Norms, double> compareOnCells(const helmholtz::Solution& solution, bool surface,
                                        const ExactField& exact);

} // namespace igapml::field
