#include "Linear/PivotedLu.h"

#include "Linear/Scaling.h"

#include <Eigen/SparseLU>

#include <memory>

namespace igapml::linear {

Substitution pivotedLu(const SymmetricMatrix& pattern, std::span<const Complex> values) {
  std::vector<Eigen::Triplet<Complex>> entries;
  entries.reserve(2 * values.size());
  for (int row = 0; row < pattern.size(); ++row) {
    for (auto entry = pattern.rowStart[row]; entry < pattern.rowStart[row + 1]; ++entry) {
      const int column = pattern.columns[entry];
      entries.emplace_back(row, column, values[entry]);
      if (column != row) {
        entries.emplace_back(column, row, values[entry]);
      }
    }
  }
  Eigen::SparseMatrix<Complex> matrix(pattern.size(), pattern.size());
  matrix.setFromTriplets(entries.begin(), entries.end());
  const auto factor = std::make_shared<const Eigen::SparseLU<Eigen::SparseMatrix<Complex>>>(matrix);
  if (factor->info() != Eigen::Success) {
    throwSingular();
  }
  return [factor](const Eigen::MatrixXcd& loads) { return Eigen::MatrixXcd(factor->solve(loads)); };
}

} // namespace igapml::linear
