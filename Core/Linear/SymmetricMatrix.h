#pragma once

#include "Base/Types.h"

#include <cstdint>
#include <span>
#include <vector>

namespace igapml::linear {

/// Where the entries of a symmetric matrix's upper triangle are, in compressed rows. Within a row
/// the columns are distinct, in any order. Each diagonal entry is there, on one rank if they share
/// it.
struct Pattern {
  std::vector<std::int64_t> rowStart{0};
  std::vector<int> columns;

  [[nodiscard]] int size() const { return count(rowStart) - 1; }
};

/// A complex symmetric (not Hermitian) matrix.
struct SymmetricMatrix : Pattern {
  std::vector<Complex> values;
};

/// The product of the whole matrix with each column of `vectors`.
Eigen::MatrixXcd multiply(const SymmetricMatrix& matrix, const Eigen::MatrixXcd& vectors);

/// The same, for `values` kept apart from their pattern.
Eigen::MatrixXcd multiply(const Pattern& pattern, std::span<const Complex> values,
                          const Eigen::Ref<const Eigen::MatrixXcd>& vectors);
/// The same for real vectors, in half the time.
Eigen::MatrixXcd multiplyReal(const Pattern& pattern, std::span<const Complex> values,
                              const Eigen::MatrixXd& vectors);

/// Throws SolverError unless the rows and columns describe a square matrix.
void requireValidPattern(const Pattern& pattern);

} // namespace igapml::linear
