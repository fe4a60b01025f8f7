#include "Fem/Assembly/SmallProduct.h"

namespace igapml::fem {
namespace {

/// One part of C, small enough to stay in registers.
template <Index Vectors, int Columns>
[[gnu::always_inline]] inline void addPart(const SmallProduct& p, Index row, int column) {
  Lanes sums[Columns][Vectors]; // NOLINT(modernize-avoid-c-arrays): a template would drop the lanes
  for (int n = 0; n < Columns; ++n) {
    for (Index v = 0; v < Vectors; ++v) {
      sums[n][v] = loadLanes(p.c + p.columns[column + n] + row + v * laneCount);
    }
  }
  const double* a = p.a + row;
  const double* b = p.b + column;
  for (int m = 0; m < p.inner; ++m, a += p.aStride, b += p.bStride) {
    for (int n = 0; n < Columns; ++n) {
      for (Index v = 0; v < Vectors; ++v) {
        sums[n][v] += loadLanes(a + v * laneCount) * b[n];
      }
    }
  }
  for (int n = 0; n < Columns; ++n) {
    for (Index v = 0; v < Vectors; ++v) {
      storeLanes(p.c + p.columns[column + n] + row + v * laneCount, sums[n][v]);
    }
  }
}

template <Index Vectors>
void addRows(const SmallProduct product, Index row) {
  int column = 0;
  for (; column + 4 <= count(product.columns); column += 4) {
    addPart<Vectors, 4>(product, row, column);
  }
  for (; column < count(product.columns); ++column) {
    addPart<Vectors, 1>(product, row, column);
  }
}

/// The sums of four vectors' lanes.
[[gnu::always_inline]] inline Lanes sumsOf(Lanes a, Lanes b, Lanes c, Lanes d) {
  const Lanes first =
      __builtin_shufflevector(a, b, 0, 4, 2, 6) + __builtin_shufflevector(a, b, 1, 5, 3, 7);
  const Lanes second =
      __builtin_shufflevector(c, d, 0, 4, 2, 6) + __builtin_shufflevector(c, d, 1, 5, 3, 7);
  return __builtin_shufflevector(first, second, 0, 1, 4, 5) +
         __builtin_shufflevector(first, second, 2, 3, 6, 7);
}

/// The inner products of four columns of A, from `row` on, with some of B's.
template <int Columns>
void setInnerPart(const Eigen::Ref<const Eigen::MatrixXd>& a,
                  const Eigen::Ref<const Eigen::MatrixXd>& b, Index row, Index column,
                  Eigen::Ref<Eigen::MatrixXd>& c) {
  std::array<std::array<Lanes, laneCount>, Columns> sums{};
  const double* left = a.col(row).data();
  const double* right = b.col(column).data();
  for (Index m = 0; m < a.rows(); m += laneCount) {
    for (Index i = 0; i < laneCount; ++i) {
      const Lanes own = loadLanes(left + i * a.outerStride() + m);
      for (Index n = 0; n < Columns; ++n) {
        sums[n][i] += own * loadLanes(right + n * b.outerStride() + m);
      }
    }
  }
  for (int n = 0; n < Columns; ++n) {
    storeLanes(&c(row, column + n), sumsOf(sums[n][0], sums[n][1], sums[n][2], sums[n][3]));
  }
}

} // namespace

void setInnerProducts(const Eigen::Ref<const Eigen::MatrixXd>& a,
                      const Eigen::Ref<const Eigen::MatrixXd>& b, Eigen::Ref<Eigen::MatrixXd> c) {
  if (c.rows() < laneCount) {
    c.noalias() = a.transpose() * b;
    return;
  }
  for (Index next = 0; next < c.rows(); next += laneCount) {
    // The last rows overlap those before them.
    const Index row = std::min(next, c.rows() - laneCount);
    Index column = 0;
    for (; column + 3 <= c.cols(); column += 3) {
      setInnerPart<3>(a, b, row, column, c);
    }
    for (; column < c.cols(); ++column) {
      setInnerPart<1>(a, b, row, column, c);
    }
  }
}

void addProduct(const SmallProduct& product) {
  int row = 0;
  for (; row + 2 * laneCount <= product.rows; row += 2 * laneCount) {
    addRows<2>(product, row);
  }
  if (row < product.rows) {
    addRows<1>(product, row);
  }
}

} // namespace igapml::fem
