#include "Linear/Band/Skyline.h"

#include <algorithm>

namespace igapml::linear {
namespace {

using Segment = BandLayout::Segment;

constexpr Index columnsAtOnce = Index{4} * tileSize;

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

/// start - left right, without the transpose.
[[gnu::always_inline]] inline Tile minusProduct(const Tile& start, const Tile& left,
                                                const Tile& right) {
  auto [first, second, third, fourth] = start;
#pragma GCC unroll 1
  for (int k = 0; k < tileSize; ++k) {
    first.subtractProduct(left[k], right[0][k]);
    second.subtractProduct(left[k], right[1][k]);
    third.subtractProduct(left[k], right[2][k]);
    fourth.subtractProduct(left[k], right[3][k]);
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

void Skyline::clearPanels(Index columns, std::vector<Panel>& panels) const {
  panels.resize((columns + tileSize - 1) / tileSize);
  for (Panel& panel : panels) {
    panel.assign(layout_.tileRows(), {});
  }
}

void Skyline::forward(std::vector<Panel>& panels) const {
  for (int row = 0; row < layout_.tileRows(); ++row) {
    for (Panel& panel : panels) {
      for (const auto& [first, last, offset] : layout_.segmentsOf(row)) {
        panel[row] =
            minusProducts(panel[row], &panel[first], &tiles_[offset + first], last - first);
      }
    }
  }
}

void Skyline::backward(std::vector<Panel>& panels) const {
  for (int row = layout_.tileRows() - 1; row > 0; --row) {
    // The processor does not foresee a step back to the row before.
    const auto rowLength = layout_.diagonals[row] - layout_.diagonals[row - 1];
    for (Panel& panel : panels) {
      const Tile known = panel[row];
      for (const Segment& segment : layout_.segmentsOf(row)) {
        for (int column = segment.first; column < segment.last; ++column) {
          const auto tile = segment.offset + column;
          for (const Bundle<tileSize>& line : tiles_[std::max(tile, rowLength) - rowLength]) {
            __builtin_prefetch(&line);
          }
          panel[column] = minusProduct(panel[column], known, tiles_[tile]);
        }
      }
    }
  }
}

void Skyline::substitute(Columns columns) {
  std::vector<Panel> panels;
  for (Index first = 0; first < columns.cols(); first += columnsAtOnce) {
    const Index width = std::min(columnsAtOnce, columns.cols() - first);
    clearPanels(width, panels);
    for (Index i = 0; i < columns.rows(); ++i) {
      for (Index n = 0; n < width; ++n) {
        bundleAt(panels[n / tileSize], layout_.places[i]).set(n % tileSize, columns(i, first + n));
      }
    }
    forward(panels);
    for (int row = 0; row < layout_.tileRows(); ++row) {
      for (Panel& panel : panels) {
        panel[row] = overPivot(panel[row], row);
      }
    }
    backward(panels);
    for (Index i = 0; i < columns.rows(); ++i) {
      for (Index n = 0; n < width; ++n) {
        columns(i, first + n) = bundleAt(panels[n / tileSize], layout_.places[i])[n % tileSize];
      }
    }
  }
}

std::optional<Eigen::VectorXcd> Skyline::quadraticForms(std::span<const int> rows,
                                                        const Eigen::MatrixXcd& loads,
                                                        const Eigen::VectorXd& scale) const {
  Eigen::VectorXcd forms(loads.cols());
  std::vector<Panel> panels;
  for (Index first = 0; first < loads.cols(); first += columnsAtOnce) {
    const Index width = std::min(columnsAtOnce, loads.cols() - first);
    clearPanels(width, panels);
    for (Index n = 0; n < width; ++n) {
      for (int i = 0; i < count(rows); ++i) {
        auto& lanes = bundleAt(panels[n / tileSize], layout_.places[rows[i]]);
        lanes.set(n % tileSize, lanes[n % tileSize] + scale[rows[i]] * loads(i, first + n));
      }
    }
    // b^T A^-1 b = y^T D^-1 y, where L y = b.
    forward(panels);
    std::vector<Bundle<tileSize>> sums(panels.size());
    for (int row = 0; row < layout_.tileRows(); ++row) {
      for (int p = 0; p < count(panels); ++p) {
        const Tile& y = panels[p][row];
        const Tile z = overPivot(y, row);
        for (int k = 0; k < tileSize; ++k) {
          sums[p].real += y[k].real * z[k].real - y[k].imaginary * z[k].imaginary;
          sums[p].imaginary += y[k].real * z[k].imaginary + y[k].imaginary * z[k].real;
        }
      }
    }
    for (Index n = 0; n < width; ++n) {
      forms[first + n] = sums[n / tileSize][n % tileSize];
    }
  }
  return forms;
}

} // namespace igapml::linear
