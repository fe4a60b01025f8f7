#include "Linear/Band/Skyline.h"

#include <algorithm>

namespace igapml::linear {
namespace {

using Segment = BandLayout::Segment;

/// start - sum of left[t] right[t]^T over `length` tiles. All of the sum stays in registers.
[[gnu::always_inline]] inline Tile minusProducts(const Tile& start, const Tile* left,
                                                 const Tile* right, int length) {
  auto [first, second, third, fourth] = start;
  for (int t = 0; t < length; ++t) {
#pragma GCC unroll 1
    for (int k = 0; k < tileSize; ++k) {
      const Bundle<tileSize>& column = left[t][k];
      first.subtractProduct(column, right[t][k][0]);
      second.subtractProduct(column, right[t][k][1]);
      third.subtractProduct(column, right[t][k][2]);
      fourth.subtractProduct(column, right[t][k][3]);
    }
  }
  return {first, second, third, fourth};
}

/// Minus the inverse of the symmetric tile whose lower triangle is given, by sweeping each pivot.
Tile negatedInverse(const Tile& lower) {
  std::array<std::array<Complex, tileSize>, tileSize> a;
  for (int j = 0; j < tileSize; ++j) {
    for (int i = j; i < tileSize; ++i) {
      a[i][j] = a[j][i] = lower[j][i];
    }
  }
  for (int k = 0; k < tileSize; ++k) {
    const Complex reciprocal = 1.0 / a[k][k];
    const auto pivotRow = a[k];
    for (int i = 0; i < tileSize; ++i) {
      const Complex multiplier = pivotRow[i] * reciprocal;
      for (int j = 0; j <= i; ++j) {
        a[j][i] = a[i][j] -= multiplier * pivotRow[j];
      }
    }
    for (int i = 0; i < tileSize; ++i) {
      a[i][k] = a[k][i] = pivotRow[i] * reciprocal;
    }
    a[k][k] = -reciprocal;
  }
  Tile inverse;
  for (int j = 0; j < tileSize; ++j) {
    for (int i = 0; i < tileSize; ++i) {
      inverse[j].set(i, a[i][j]);
    }
  }
  return inverse;
}

template <class Tiles>
Bundle<tileSize>& bundleAt(Tiles& tiles, std::size_t column) {
  return tiles[column / tileSize][column % tileSize];
}

} // namespace

/// The tile times D^-1 of that column of tiles.
inline Tile Skyline::overPivot(const Tile& tile, int column) const {
  return minusProducts({}, &tile, &tiles_[layout_.diagonals[column]], 1);
}

bool Skyline::factorise(const Pattern& /*pattern*/, std::span<const Complex> values) {
  const BandLayout& layout = layout_;
  tiles_.reset();
  tiles_ = hugeArray<Tile>(layout.tiles());
  for (std::size_t entry = 0; entry < values.size(); ++entry) {
    const auto slot = static_cast<std::size_t>(layout.slots[entry]);
    bundleAt(tiles_, slot / tileSize).set(slot % tileSize, values[entry]);
  }
  for (const int row : layout.padding) {
    tiles_[layout.diagonals[row / tileSize]][row % tileSize].set(row % tileSize, 1);
  }
  // One row of L D, by column of tiles.
  std::vector<Tile> unscaled(layout.tileRows());
  // The tile, less the products over the columns that these segments share with another row.
  const auto reduced = [&](Tile tile, std::span<const Segment> own, int other) {
    const std::span<const Segment> theirs = layout.segmentsOf(other);
    for (auto a = own.rbegin(), b = theirs.rbegin(); a != own.rend() && b != theirs.rend();) {
      const int first = std::max(a->first, b->first);
      if (const int length = std::min(a->last, b->last) - first; length > 0) {
        tile = minusProducts(tile, &unscaled[first], &tiles_[b->offset + first], length);
      }
      ++(a->first == first ? a : b);
    }
    return tile;
  };
  for (int row = 0; row < layout.tileRows(); ++row) {
    const std::span<const Segment> own = layout.segmentsOf(row);
    for (int r = 0; r < count(own); ++r) {
      for (int column = own[r].first; column < own[r].last; ++column) {
        Tile& tile = tiles_[own[r].offset + column];
        unscaled[column] = reduced(tile, own.first(r + 1), column);
        tile = overPivot(unscaled[column], column);
      }
    }
    Tile& pivot = tiles_[layout.diagonals[row]];
    pivot = negatedInverse(reduced(pivot, own, row));
  }
  return true;
}

void Skyline::forward(std::vector<Tile>& panel) const {
  for (int row = 0; row < layout_.tileRows(); ++row) {
    for (const auto& [first, last, offset] : layout_.segmentsOf(row)) {
      panel[row] = minusProducts(panel[row], &panel[first], &tiles_[offset + first], last - first);
    }
  }
}

void Skyline::backward(std::vector<Tile>& panel) const {
  for (int row = layout_.tileRows() - 1; row > 0; --row) {
    const Tile known = panel[row];
    for (const Segment& segment : layout_.segmentsOf(row)) {
      for (int column = segment.first; column < segment.last; ++column) {
        const Tile& factor = tiles_[segment.offset + column];
        for (int j = 0; j < tileSize; ++j) {
          Bundle<tileSize> sum = panel[column][j];
          for (int k = 0; k < tileSize; ++k) {
            sum.subtractProduct(known[k], factor[j][k]);
          }
          panel[column][j] = sum;
        }
      }
    }
  }
}

void Skyline::substitute(Columns columns) {
  std::vector<Tile> panel;
  for (Index first = 0; first < columns.cols(); first += tileSize) {
    const Index width = std::min<Index>(tileSize, columns.cols() - first);
    panel.assign(layout_.tileRows(), {});
    for (Index lane = 0; lane < width; ++lane) {
      for (Index i = 0; i < columns.rows(); ++i) {
        bundleAt(panel, layout_.places[i]).set(lane, columns(i, first + lane));
      }
    }
    forward(panel);
    for (int row = 0; row < layout_.tileRows(); ++row) {
      panel[row] = overPivot(panel[row], row);
    }
    backward(panel);
    for (Index lane = 0; lane < width; ++lane) {
      for (Index i = 0; i < columns.rows(); ++i) {
        columns(i, first + lane) = bundleAt(panel, layout_.places[i])[lane];
      }
    }
  }
}

std::optional<Eigen::VectorXcd> Skyline::quadraticForms(std::span<const int> rows,
                                                        const Eigen::MatrixXcd& loads,
                                                        const Eigen::VectorXd& scale) const {
  Eigen::VectorXcd forms(loads.cols());
  std::vector<Tile> panel;
  for (Index first = 0; first < loads.cols(); first += tileSize) {
    const Index width = std::min<Index>(tileSize, loads.cols() - first);
    panel.assign(layout_.tileRows(), {});
    for (Index lane = 0; lane < width; ++lane) {
      for (int i = 0; i < count(rows); ++i) {
        auto& lanes = bundleAt(panel, layout_.places[rows[i]]);
        lanes.set(lane, lanes[lane] + scale[rows[i]] * loads(i, first + lane));
      }
    }
    // b^T A^-1 b = y^T D^-1 y, where L y = b.
    forward(panel);
    Bundle<tileSize> sum;
    for (int row = 0; row < layout_.tileRows(); ++row) {
      const Tile& y = panel[row];
      const Tile z = overPivot(y, row);
      for (int k = 0; k < tileSize; ++k) {
        sum.real += y[k].real * z[k].real - y[k].imaginary * z[k].imaginary;
        sum.imaginary += y[k].real * z[k].imaginary + y[k].imaginary * z[k].real;
      }
    }
    for (Index lane = 0; lane < width; ++lane) {
      forms[first + lane] = sum[lane];
    }
  }
  return forms;
}

} // namespace igapml::linear
