#pragma once

#include "Linear/Cluster.h"

#include <string>

// Steps that a cluster takes as one. All ranks make these calls, and throw together.

namespace igapml::linear {

/// `work` must not communicate.
void onFirstRank(const Cluster& cluster, const std::function<void()>& work);

/// As failureOf, for work that all ranks give up if one fails.
std::string failureOn(const Cluster& cluster, const std::function<void()>& work);

/// If each rank takes its `bytes`: the largest share of a machine's free memory that goes.
double largestShareOfMemory(const Cluster& cluster, double bytes);
/// Throws SizeError if that is over 1. `need` starts the message, as in "The check needs".
void requireMemoryOn(const Cluster& cluster, double bytes, const std::string& need);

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
