#include "Linear/Reduced/Products.h"

#include "Base/Parallel.h"

#include <cblas.h>
#include <omp.h>

namespace igapml::linear {
namespace {

int size(Index length) {
  return static_cast<int>(length);
}

Eigen::MatrixXcd blasProduct(CBLAS_TRANSPOSE turn, const MatrixView& a, const MatrixView& b) {
  Eigen::MatrixXcd c = Eigen::MatrixXcd::Zero(turn == CblasNoTrans ? a.rows() : a.cols(), b.cols());
  if (c.size() == 0 || b.rows() == 0) {
    return c;
  }
  const Complex one = 1;
  if (b.cols() == 1 && turn == CblasNoTrans) {
    // OpenBLAS 0.3.21 reads past the end of its operands in this case, which can crash.
    c.col(0).noalias() = a * b.col(0);
  } else if (b.cols() == 1) {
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

Eigen::MatrixXcd lowerGram(const MatrixView& a) {
  Eigen::MatrixXcd gram = Eigen::MatrixXcd::Zero(a.rows(), a.rows());
  if (a.size() > 0) {
    cblas_zherk(CblasColMajor, CblasLower, CblasNoTrans, size(a.rows()), size(a.cols()), 1,
                a.data(), size(a.outerStride()), 0, gram.data(), size(a.rows()));
  }
  return gram;
}

std::pair<Eigen::MatrixXcd, Eigen::MatrixXcd> transposedAndAdjointTimes(const MatrixView& a,
                                                                        const MatrixView& b) {
  // So many rows at a time stay in the cache.
  constexpr Index rowsAtOnce = 256;
  const Index m = a.cols();
  const Index n = b.cols();
  const Index blocks = (a.rows() + rowsAtOnce - 1) / rowsAtOnce;
  const int shares = omp_in_parallel() != 0 ? 1 : threadCount();
  // Each has [Re a, Im a]^T [Re b, Im b] over its share of the rows.
  std::vector<Eigen::MatrixXd> sums(shares, Eigen::MatrixXd::Zero(2 * m, 2 * n));
  parallelForIf(shares > 1, m * n > 0 ? shares : 0, [&](int share) {
    Eigen::MatrixXd left(rowsAtOnce, 2 * m);
    Eigen::MatrixXd right(rowsAtOnce, 2 * n);
    for (Index block = blocks * share / shares; block < blocks * (share + 1) / shares; ++block) {
      const Index first = block * rowsAtOnce;
      const Index rows = std::min(rowsAtOnce, a.rows() - first);
      left.topRows(rows) << a.middleRows(first, rows).real(), a.middleRows(first, rows).imag();
      right.topRows(rows) << b.middleRows(first, rows).real(), b.middleRows(first, rows).imag();
      cblas_dgemm(CblasColMajor, CblasTrans, CblasNoTrans, size(2 * m), size(2 * n), size(rows), 1,
                  left.data(), rowsAtOnce, right.data(), rowsAtOnce, 1, sums[share].data(),
                  size(2 * m));
    }
  });
  for (int share = 1; share < shares; ++share) {
    sums[0] += sums[share];
  }
  const Complex i(0, 1);
  const Eigen::MatrixXcd byPart = sums[0].leftCols(n) + i * sums[0].rightCols(n);
  return {byPart.topRows(m) + i * byPart.bottomRows(m),
          byPart.topRows(m) - i * byPart.bottomRows(m)};
}

Eigen::MatrixXcd padded(const MatrixView& matrix, Index rows, Index columns) {
  Eigen::MatrixXcd result = Eigen::MatrixXcd::Zero(rows, columns);
  const Index height = std::min(rows, matrix.rows());
  const Index width = std::min(columns, matrix.cols());
  result.topLeftCorner(height, width) = matrix.topLeftCorner(height, width);
  return result;
}

} // namespace igapml::linear
