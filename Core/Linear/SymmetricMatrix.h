#pragma once

#include "Base/Types.h"

#include <cstdint>
#include <span>
#include <vector>

namespace igapml::linear {

/// The upper triangle of a complex symmetric (not Hermitian) matrix, in compressed rows.
/// Every row holds its diagonal; within a row the columns are distinct, in any order.
struct SymmetricMatrix {
  std::vector<std::int64_t> rowStart{0};
  std::vector<int> columns;
  std::vector<Complex> values;

  [[nodiscard]] int size() const { return count(rowStart) - 1; }
};

/// The product of the whole matrix with each column of `vectors`.
Eigen::MatrixXcd multiply(const SymmetricMatrix& matrix, const Eigen::MatrixXcd& vectors);

/// The same, for `values` kept apart from their pattern.
Eigen::MatrixXcd multiply(const SymmetricMatrix& pattern, std::span<const Complex> values,
                          const Eigen::Ref<const Eigen::MatrixXcd>& vectors);

/// Throws SolverError unless the rows and columns describe a square matrix.
void requireValidPattern(const SymmetricMatrix& pattern);

} // namespace igapml::linear
