#pragma once

#include "Linear/Distribution.h"
#include "Linear/Elimination.h"

#include <functional>

namespace igapml::linear {

/// Applies a factor's inverse to columns, in place.
using Substitution = std::function<void(const Columns&)>;

/// Solves A x = b for columns of unit length: a substitution, and then, for any that is not yet
/// within `tolerance`, GMRES with the factor as its preconditioner. Returns the largest true
/// residual, which is over the tolerance if GMRES stalls. `lastResort` says whether no safer factor
/// is to be had, so that slow progress is better than none. Each rank has its own entries of A, and
/// the rows of the columns that it owns.
double refine(const Pattern& pattern, std::span<const Complex> values,
              const Distribution& distribution, const Substitution& substitute,
              const Eigen::MatrixXcd& loads, Eigen::MatrixXcd& solutions, double tolerance,
              const std::function<bool()>& lastResort);

} // namespace igapml::linear
