#pragma once

#include "Fem/MatrixFree/Fields.h"

namespace igapml::fem {

/// The symmetric matrix of a cell, which its mirror images share.
class CellMatrix {
public:
  CellMatrix() = default;
  /// Without losses it is `real`, and takes half the memory.
  CellMatrix(const Eigen::MatrixXcd& matrix, bool real);

  [[nodiscard]] Complex diagonal(int row) const;
  /// Adds its product with the fields on each of some cells, whose dofs follow each other in
  /// `dofs`.
  void apply(std::span<const int> dofs, const FieldsView& fields, Eigen::Ref<Fields> result) const;

private:
  int size_ = 0;
  /// The lower triangle, by columns.
  Eigen::VectorXd real_;
  Eigen::VectorXd imaginary_;
};

} // namespace igapml::fem
