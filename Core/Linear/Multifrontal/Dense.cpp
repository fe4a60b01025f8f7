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
/// A pivot gives way to the largest on the diagonal if it is under this share of that.
constexpr float leastPivotShare = 0.4F;
constexpr Index pivotsAtOnce = 16;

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

/// Exchanges unknowns j < p of a lower triangle, whose first j columns are those of L.
void swapUnknowns(SinglePanel square, Index j, Index p) {
  std::swap(square(j, j), square(p, p));
  square.row(j).head(j).swap(square.row(p).head(j));
  square.col(j).segment(j + 1, p - j - 1).swap(square.row(p).segment(j + 1, p - j - 1).transpose());
  square.col(j).tail(square.rows() - p - 1).swap(square.col(p).tail(square.rows() - p - 1));
}

/// Every wave that fits in the fluid eliminated so far takes one pivot through zero. Taken in
/// order, the worst of many thousands would spoil single precision.
std::optional<Swaps> factoriseSquare(SinglePanel square) {
  const Index size = square.cols();
  Swaps swaps;
  Eigen::VectorXcf diagonal;
  for (Index first = 0; first < size; first += pivotsAtOnce) {
    const Index end = std::min(size, first + pivotsAtOnce);
    diagonal = square.diagonal();
    for (Index j = first; j < end; ++j) {
      const auto sizes = diagonal.tail(size - j).cwiseAbs2();
      if (!(std::norm(diagonal[j]) >= leastPivotShare * leastPivotShare * sizes.maxCoeff())) {
        Index ahead = 0;
        sizes.maxCoeff(&ahead);
        if (ahead > 0) {
          swapUnknowns(square, j, j + ahead);
          std::swap(diagonal[j], diagonal[j + ahead]);
          swaps.push_back({static_cast<int>(j), static_cast<int>(j + ahead)});
        }
      }
      auto column = square.col(j).tail(size - j);
      for (Index i = first; i < j; ++i) {
        column -= square(j, i) * square.col(i).tail(size - j);
      }
      if (const double pivot = std::norm(Complex(column[0])); !(pivot > 1e-36 && pivot < 1e36)) {
        return std::nullopt;
      }
      column *= Single(1.0 / std::sqrt(Complex(column[0])));
      diagonal.tail(size - j) -= column.cwiseProduct(column);
    }
    if (end < size) {
      subtractSquare(square.block(end, first, size - end, end - first),
                     square.bottomRightCorner(size - end, size - end));
    }
  }
  return swaps;
}

void swapColumns(const Swaps& swaps, SinglePanel x) {
  for (const auto& [j, p] : swaps) {
    x.col(j).swap(x.col(p));
  }
}

} // namespace

std::optional<Swaps> factorisePanel(SinglePanel panel) {
  const Index pivots = panel.cols();
  std::optional<Swaps> swaps = factoriseSquare(panel.topRows(pivots));
  if (!swaps) {
    return swaps;
  }
  inStretches(panel.rows() - pivots, rowsInCache, [&, &made = *swaps](Index first, Index rows) {
    swapColumns(made, panel.middleRows(pivots + first, rows));
    divideByTransposed(panel.topRows(pivots), panel.middleRows(pivots + first, rows));
  });
  return swaps;
}

void subtractSquare(const ConstSinglePanel& b, SinglePanel panel) {
  const Index below = panel.rows() - panel.cols();
  cblas_csyrk(CblasColMajor, CblasLower, CblasNoTrans, columnsOf(panel), columnsOf(b), &minusOne,
              b.data(), strideOf(b), &one, panel.data(), strideOf(panel));
  subtractProduct(b.bottomRows(below), b.topRows(panel.cols()), true, panel.bottomRows(below));
}

void substituteForward(const ConstSinglePanel& panel, const Swaps& swaps, SinglePanel x) {
  const Index pivots = panel.cols();
  swapColumns(swaps, x);
  divideByTransposed(panel.topRows(pivots), x.leftCols(pivots));
  inStretches(panel.rows() - pivots, 2 * rowsInCache, [&](Index first, Index rows) {
    subtractProduct(x.leftCols(pivots), panel.middleRows(pivots + first, rows), true,
                    x.middleCols(pivots + first, rows));
  });
}

void substituteBackward(const ConstSinglePanel& panel, const Swaps& swaps, SinglePanel x) {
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
  swapColumns(Swaps(swaps.rbegin(), swaps.rend()), x);
}

} // namespace igapml::linear
