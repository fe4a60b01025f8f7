#pragma once

#include "Linear/Elimination.h"

#include <functional>

namespace igapml::linear {

/// Applies a factor's inverse to columns, in place.
using Substitution = std::function<void(const Columns&)>;

/// Solves A x = b for columns of unit length: a substitution, and then, for any that is not yet
/// within `tolerance`, GMRES with the factor as its preconditioner. Returns the largest true
/// residual, which is over the tolerance if GMRES stalls.
double refine(const Pattern& pattern, std::span<const Complex> values,
              const Substitution& substitute, const Eigen::MatrixXcd& loads,
              Eigen::MatrixXcd& solutions, double tolerance);

} // namespace igapml::linear
