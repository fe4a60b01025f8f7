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

} // namespace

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
