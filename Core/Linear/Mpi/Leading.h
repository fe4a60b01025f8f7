#pragma once

#include "Linear/Cluster.h"
#include "Linear/Refinement.h"

// Work that rank 0 does for a whole cluster. All ranks make these calls, and throw together.

namespace igapml::linear {

/// `work` must not communicate.
void onFirstRank(const Cluster& cluster, const std::function<void()>& work);

/// Runs `work` on rank 0. The other ranks join in each substitution that it asks for, with no
/// columns of their own.
void lead(const Cluster& cluster, const Substitution& substitute,
          const std::function<void(const Substitution&)>& work);

/// Gives every rank the matrix that one of them has; the others have it empty.
template <class Matrix>
void shareFromOwner(const Cluster& cluster, Matrix& matrix) {
  const auto rows = static_cast<Index>(cluster.largest(static_cast<double>(matrix.rows())));
  const auto columns = static_cast<Index>(cluster.largest(static_cast<double>(matrix.cols())));
  if (matrix.size() == 0) {
    matrix.setZero(rows, columns);
  }
  cluster.sum(std::span(matrix.data(), matrix.size()));
}

template <class Matrix>
void shareFromOwner(const Cluster& cluster, std::vector<Matrix>& matrices) {
  matrices.resize(static_cast<std::size_t>(cluster.largest(count(matrices))));
  for (Matrix& matrix : matrices) {
    shareFromOwner(cluster, matrix);
  }
}

} // namespace igapml::linear
