#pragma once

#include "Linear/SymmetricMatrix.h"

#include <cstdint>
#include <span>
#include <vector>

namespace igapml::linear {

/// Rows and columns of one tile of a skyline: the doubles in a vector register.
inline constexpr int tileSize = 4;

/// The lower triangle of the reordered matrix, cut into square tiles. Each row of tiles is stored
/// from its first tile that is not zero up to the diagonal, which leaves room for all the fill.
class BandLayout {
public:
  BandLayout(const SymmetricMatrix& matrix, std::span<const int> groups);

  [[nodiscard]] int tileRows() const { return count(firstTile); }
  /// Where the tile in a row and column of tiles is stored.
  [[nodiscard]] std::int64_t tile(int row, int column) const {
    return rowEnd[row] - 1 - (row - column);
  }

  /// Without values.
  SymmetricMatrix pattern;
  /// Each unknown's row in the reordered matrix.
  std::vector<int> places;
  /// For each row of tiles: its first column of tiles, and the end of its storage.
  std::vector<int> firstTile;
  std::vector<std::int64_t> rowEnd;
  /// For each entry of the pattern: (tile * tileSize + column in it) * tileSize + row in it.
  std::vector<std::int64_t> slots;
};

} // namespace igapml::linear
