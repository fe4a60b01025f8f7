#include "Linear/Reduced/Products.h"

#include <cblas.h>

namespace igapml::linear {
namespace {

Eigen::MatrixXcd blasProduct(CBLAS_TRANSPOSE turn, const MatrixView& a, const MatrixView& b) {
  Eigen::MatrixXcd c = Eigen::MatrixXcd::Zero(turn == CblasNoTrans ? a.rows() : a.cols(), b.cols());
  if (c.size() == 0 || b.rows() == 0) {
    return c;
  }
  const Complex one = 1;
  const auto size = [](Index n) { return static_cast<int>(n); };
  if (b.cols() == 1) {
    cblas_zgemv(CblasColMajor, turn, size(a.rows()), size(a.cols()), &one, a.data(),
                size(a.outerStride()), b.data(), 1, &one, c.data(), 1);
  } else {
    cblas_zgemm(CblasColMajor, turn, CblasNoTrans, size(c.rows()), size(c.cols()), size(b.rows()),
                &one, a.data(), size(a.outerStride()), b.data(), size(b.outerStride()), &one,
                c.data(), size(c.rows()));
  }
  return c;
}

} // namespace

Eigen::MatrixXcd times(const MatrixView& a, const MatrixView& b) {
  return blasProduct(CblasNoTrans, a, b);
}

Eigen::MatrixXcd transposedTimes(const MatrixView& a, const MatrixView& b) {
  return blasProduct(CblasTrans, a, b);
}

Eigen::MatrixXcd adjointTimes(const MatrixView& a, const MatrixView& b) {
  return blasProduct(CblasConjTrans, a, b);
}

Eigen::MatrixXcd padded(const MatrixView& matrix, Index rows, Index columns) {
  Eigen::MatrixXcd result = Eigen::MatrixXcd::Zero(rows, columns);
  const Index height = std::min(rows, matrix.rows());
  const Index width = std::min(columns, matrix.cols());
  result.topLeftCorner(height, width) = matrix.topLeftCorner(height, width);
  return result;
}

} // namespace igapml::linear
