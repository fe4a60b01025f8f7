#include "Fem/MatrixFree/CellMatrix.h"

#include "Base/Lanes.h"

namespace igapml::fem {
namespace {

Eigen::VectorXd packedLower(const Eigen::MatrixXd& matrix) {
  const Index size = matrix.rows();
  Eigen::VectorXd packed(size * (size + 1) / 2);
  for (Index column = 0, next = 0; column < size; next += size - column++) {
    packed.segment(next, size - column) = matrix.col(column).tail(size - column);
  }
  return packed;
}

/// Adds so many lanes of x's rows, from `row` on, times a packed matrix to those of y.
template <int Vectors>
void addPackedRows(const Eigen::MatrixXd& x, const double* entry, Index row, Eigen::MatrixXd& y) {
  using Rows = Eigen::Array<double, Vectors * laneCount, 1>;
  const Index stride = x.rows();
  const Index size = x.cols();
  for (Index j = 0; j < size; ++j) {
    const double* from = &x(row, j);
    double* const top = &y(row, j);
    double* to = top;
    const Rows own = Rows::Map(from);
    Rows sum = *entry++ * own;
    for (Index i = j + 1; i < size; ++i) {
      const double value = *entry++;
      sum += value * Rows::Map(from += stride);
      Rows::Map(to += stride) += value * own;
    }
    Rows::Map(top) += sum;
  }
}

/// The rows come in whole lanes.
void setPackedProduct(const Eigen::MatrixXd& x, const Eigen::VectorXd& packed, Eigen::MatrixXd& y) {
  constexpr int wide = 4;
  y.setZero(x.rows(), x.cols());
  Index row = 0;
  for (; row + Index{wide} * laneCount <= x.rows(); row += Index{wide} * laneCount) {
    addPackedRows<wide>(x, packed.data(), row, y);
  }
  for (; row < x.rows(); row += laneCount) {
    addPackedRows<1>(x, packed.data(), row, y);
  }
}

} // namespace

CellMatrix::CellMatrix(const Eigen::MatrixXcd& matrix, bool real)
    : size_(static_cast<int>(matrix.rows())), real_(packedLower(matrix.real())),
      imaginary_(real ? Eigen::VectorXd() : packedLower(matrix.imag())) {}

Complex CellMatrix::diagonal(int row) const {
  const int entry = row * size_ - row * (row - 1) / 2;
  return {real_[entry], imaginary_.size() > 0 ? imaginary_[entry] : 0};
}

void CellMatrix::apply(std::span<const int> dofs, const FieldsView& fields,
                       Eigen::Ref<Fields> result) const {
  // A column for each function, with the parts of every field on every cell.
  thread_local Eigen::MatrixXd given;
  thread_local Eigen::MatrixXd product;
  const Index rows = fields.rows();
  const int cells = count(dofs) / size_;
  const auto forEachDof = [&](Eigen::MatrixXd& local, const auto& visit) {
    for (int cell = 0; cell < cells; ++cell) {
      for (int i = 0; i < size_; ++i) {
        visit(dofs[cell * size_ + i],
              Eigen::VectorXcd::Map(reinterpret_cast<Complex*>(&local(2 * rows * cell, i)), rows));
      }
    }
  };
  given.setZero(roundedToLanes(2 * static_cast<int>(rows) * cells), size_);
  forEachDof(given, [&](int dof, auto values) { values = fields.col(dof); });
  setPackedProduct(given, real_, product);
  forEachDof(product, [&](int dof, auto values) { result.col(dof) += values; });
  if (imaginary_.size() > 0) {
    setPackedProduct(given, imaginary_, product);
    forEachDof(product, [&](int dof, auto values) { result.col(dof) += imaginaryUnit * values; });
  }
}

} // namespace igapml::fem
