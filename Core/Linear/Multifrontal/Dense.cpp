#include "Linear/Multifrontal/Dense.h"

#include "Base/Parallel.h"

#include <cblas.h>

namespace igapml::linear {
namespace {

constexpr Single one = 1;
constexpr Single minusOne = -1;
/// So many rows of a panel stay in the cache, and so many columns are too few for the BLAS.
constexpr Index rowsInCache = 384;
constexpr Index narrowest = 8;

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

/// Calls `run(first, length)` for even stretches of up to `longest` that make up `size`.
template <class Run>
void inStretches(Index size, Index longest, const Run& run) {
  const Index stretches = (size + longest - 1) / longest;
  const auto startOf = [&](Index n) { return n < stretches ? n * size / stretches / 8 * 8 : size; };
  withHelp(static_cast<int>(stretches),
           [&](int n) { run(startOf(n), startOf(n + 1) - startOf(n)); });
}

Index firstHalf(Index columns) {
  return (columns + narrowest) / (2 * narrowest) * narrowest;
}

/// X = X L^-T.
// NOLINTNEXTLINE(misc-no-recursion): halving leaves nearly all the work to matrix products.
void divideByTransposed(const ConstSinglePanel& l, SinglePanel x) {
  if (x.rows() == 1 && strideOf(x) == 1) {
    cblas_ctrsv(CblasColMajor, CblasLower, CblasNoTrans, CblasNonUnit, columnsOf(l), l.data(),
                strideOf(l), x.data(), 1);
  } else if (l.cols() <= narrowest) {
    for (Index j = 0; j < l.cols(); ++j) {
      for (Index i = 0; i < j; ++i) {
        x.col(j) -= l(j, i) * x.col(i);
      }
      x.col(j) *= Single(1.0 / Complex(l(j, j)));
    }
  } else {
    const Index left = firstHalf(l.cols());
    const Index right = l.cols() - left;
    divideByTransposed(l.topLeftCorner(left, left), x.leftCols(left));
    subtractProduct(x.leftCols(left), l.bottomLeftCorner(right, left), true, x.rightCols(right));
    divideByTransposed(l.bottomRightCorner(right, right), x.rightCols(right));
  }
}

/// X = X L^-1.
// NOLINTNEXTLINE(misc-no-recursion): likewise.
void divide(const ConstSinglePanel& l, SinglePanel x) {
  if (x.rows() == 1 && strideOf(x) == 1) {
    cblas_ctrsv(CblasColMajor, CblasLower, CblasTrans, CblasNonUnit, columnsOf(l), l.data(),
                strideOf(l), x.data(), 1);
  } else if (l.cols() <= narrowest) {
    for (Index j = l.cols() - 1; j >= 0; --j) {
      for (Index i = j + 1; i < l.cols(); ++i) {
        x.col(j) -= l(i, j) * x.col(i);
      }
      x.col(j) *= Single(1.0 / Complex(l(j, j)));
    }
  } else {
    const Index left = firstHalf(l.cols());
    const Index right = l.cols() - left;
    divide(l.bottomRightCorner(right, right), x.rightCols(right));
    subtractProduct(x.rightCols(right), l.bottomLeftCorner(right, left), false, x.leftCols(left));
    divide(l.topLeftCorner(left, left), x.leftCols(left));
  }
}

bool factoriseNarrow(SinglePanel square) {
  for (Index j = 0; j < square.cols(); ++j) {
    auto column = square.col(j).tail(square.rows() - j);
    for (Index i = 0; i < j; ++i) {
      column -= square(j, i) * square.col(i).tail(column.size());
    }
    const double size = std::norm(Complex(column[0]));
    if (!(size > 1e-36 && size < 1e36)) {
      return false;
    }
    column *= Single(1.0 / std::sqrt(Complex(column[0])));
  }
  return true;
}

// NOLINTNEXTLINE(misc-no-recursion): likewise.
bool factoriseSquare(SinglePanel square) {
  if (square.cols() <= narrowest) {
    return factoriseNarrow(square);
  }
  const Index left = firstHalf(square.cols());
  const Index right = square.cols() - left;
  if (!factoriseSquare(square.topLeftCorner(left, left))) {
    return false;
  }
  divideByTransposed(square.topLeftCorner(left, left), square.bottomLeftCorner(right, left));
  subtractSquare(square.bottomLeftCorner(right, left), square.bottomRightCorner(right, right));
  return factoriseSquare(square.bottomRightCorner(right, right));
}

} // namespace

bool factorisePanel(SinglePanel panel) {
  const Index pivots = panel.cols();
  if (!factoriseSquare(panel.topRows(pivots))) {
    return false;
  }
  inStretches(panel.rows() - pivots, rowsInCache, [&](Index first, Index rows) {
    divideByTransposed(panel.topRows(pivots), panel.middleRows(pivots + first, rows));
  });
  return true;
}

void subtractSquare(const ConstSinglePanel& b, SinglePanel panel) {
  const Index below = panel.rows() - panel.cols();
  cblas_csyrk(CblasColMajor, CblasLower, CblasNoTrans, columnsOf(panel), columnsOf(b), &minusOne,
              b.data(), strideOf(b), &one, panel.data(), strideOf(panel));
  subtractProduct(b.bottomRows(below), b.topRows(panel.cols()), true, panel.bottomRows(below));
}

void substituteForward(const ConstSinglePanel& panel, SinglePanel x) {
  const Index pivots = panel.cols();
  divideByTransposed(panel.topRows(pivots), x.leftCols(pivots));
  inStretches(panel.rows() - pivots, 2 * rowsInCache, [&](Index first, Index rows) {
    subtractProduct(x.leftCols(pivots), panel.middleRows(pivots + first, rows), true,
                    x.middleCols(pivots + first, rows));
  });
}

void substituteBackward(const ConstSinglePanel& panel, SinglePanel x) {
  const Index pivots = panel.cols();
  const Index below = panel.rows() - pivots;
  if (below > 0) {
    inStretches(pivots, below > 2 * rowsInCache ? rowsInCache / 4 : pivots,
                [&](Index first, Index columns) {
                  subtractProduct(x.rightCols(below), panel.block(pivots, first, below, columns),
                                  false, x.middleCols(first, columns));
                });
  }
  divide(panel.topRows(pivots), x.leftCols(pivots));
}

} // namespace igapml::linear
