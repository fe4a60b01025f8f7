#include "Linear/Multifrontal/Dense.h"

#include <cblas.h>

namespace igapml::linear {
namespace {

constexpr Single one = 1;
constexpr Single minusOne = -1;

template <class Panel>
int rowsOf(const Panel& panel) {
  return static_cast<int>(panel.rows());
}

template <class Panel>
int columnsOf(const Panel& panel) {
  return static_cast<int>(panel.cols());
}

template <class Panel>
int strideOf(const Panel& panel) {
  return static_cast<int>(panel.outerStride());
}

/// C -= A B, or C -= A B^T. For one row, A and C must be contiguous.
void subtractProduct(const ConstSinglePanel& a, const ConstSinglePanel& b, bool transposed,
                     SinglePanel c) {
  if (c.rows() == 1 && strideOf(a) == 1 && strideOf(c) == 1) {
    cblas_cgemv(CblasColMajor, transposed ? CblasNoTrans : CblasTrans, rowsOf(b), columnsOf(b),
                &minusOne, b.data(), strideOf(b), a.data(), 1, &one, c.data(), 1);
  } else if (c.rows() > 0) {
    cblas_cgemm(CblasColMajor, CblasNoTrans, transposed ? CblasTrans : CblasNoTrans, rowsOf(c),
                columnsOf(c), columnsOf(a), &minusOne, a.data(), strideOf(a), b.data(), strideOf(b),
                &one, c.data(), strideOf(c));
  }
}

/// X = X L^-1, or X = X L^-T.
void divide(const ConstSinglePanel& l, bool transposed, SinglePanel x) {
  if (x.rows() == 1) {
    cblas_ctrsv(CblasColMajor, CblasLower, transposed ? CblasNoTrans : CblasTrans, CblasNonUnit,
                columnsOf(l), l.data(), strideOf(l), x.data(), strideOf(x));
  } else if (x.rows() > 0) {
    cblas_ctrsm(CblasColMajor, CblasRight, CblasLower, transposed ? CblasTrans : CblasNoTrans,
                CblasNonUnit, rowsOf(x), columnsOf(x), &one, l.data(), strideOf(l), x.data(),
                strideOf(x));
  }
}

void subtractSquare(const ConstSinglePanel& b, Single kept, SinglePanel c) {
  cblas_csyrk(CblasColMajor, CblasLower, CblasNoTrans, rowsOf(b), columnsOf(b), &minusOne, b.data(),
              strideOf(b), &kept, c.data(), strideOf(c));
}

bool factoriseNarrow(SinglePanel panel) {
  for (Index j = 0; j < panel.cols(); ++j) {
    auto column = panel.col(j).tail(panel.rows() - j);
    for (Index i = 0; i < j; ++i) {
      column -= panel(j, i) * panel.col(i).tail(column.size());
    }
    const double size = std::norm(Complex(column[0]));
    if (!(size > 1e-36 && size < 1e36)) {
      return false;
    }
    column *= Single(1.0 / std::sqrt(Complex(column[0])));
  }
  return true;
}

} // namespace

// NOLINTNEXTLINE(misc-no-recursion): halving leaves nearly all the work to matrix products.
bool factorisePanel(SinglePanel panel) {
  if (panel.cols() <= 8) {
    return factoriseNarrow(panel);
  }
  const Index left = (panel.cols() + 8) / 16 * 8;
  const Index right = panel.cols() - left;
  const Index below = panel.rows() - panel.cols();
  if (!factorisePanel(panel.leftCols(left))) {
    return false;
  }
  const auto beside = panel.block(left, 0, right, left);
  subtractSquare(beside, 1, panel.block(left, left, right, right));
  subtractProduct(panel.bottomLeftCorner(below, left), beside, true,
                  panel.bottomRightCorner(below, right));
  return factorisePanel(panel.bottomRightCorner(right + below, right));
}

void negativeSquare(const ConstSinglePanel& b, SinglePanel update) {
  subtractSquare(b, 0, update);
}

void substituteForward(const ConstSinglePanel& panel, SinglePanel onPivots, SinglePanel onBorder) {
  divide(panel.topRows(panel.cols()), true, onPivots);
  subtractProduct(onPivots, panel.bottomRows(onBorder.cols()), true, onBorder);
}

void substituteBackward(const ConstSinglePanel& panel, SinglePanel onPivots,
                        const ConstSinglePanel& onBorder) {
  subtractProduct(onBorder, panel.bottomRows(onBorder.cols()), false, onPivots);
  divide(panel.topRows(panel.cols()), false, onPivots);
}

} // namespace igapml::linear
