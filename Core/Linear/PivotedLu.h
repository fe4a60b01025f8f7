#pragma once

#include "Linear/SymmetricMatrix.h"

#include <functional>
#include <span>

namespace igapml::linear {

/// Returns the solution for each column. Many threads may call it at once.
using Substitution = std::function<Eigen::MatrixXcd(const Eigen::MatrixXcd&)>;

/// Eigen's sparse LU with partial pivoting. Throws SolverError if the matrix is singular.
Substitution pivotedLu(const SymmetricMatrix& pattern, std::span<const Complex> values);

} // namespace igapml::linear
