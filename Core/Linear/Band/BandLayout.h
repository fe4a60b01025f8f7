#pragma once

#include "Linear/SymmetricMatrix.h"

#include <cstdint>
#include <span>
#include <vector>

namespace igapml::linear {

/// Rows and columns of one tile of a skyline: the doubles in a vector register.
inline constexpr int tileSize = 4;

/// An ordering that gives a long, thin mesh a narrow band; it serves every matrix of one pattern.
/// The lower triangle of the reordered matrix is cut into square tiles. Each row of tiles is stored
/// as segments that leave room for all the fill: one in a narrow band, and a few after dissection.
class BandLayout {
public:
  /// The columns of tiles from `first` up to, but not including, `last`.
  struct Segment {
    int first = 0;
    int last = 0;
    /// The tile of column c is stored at offset + c.
    std::int64_t offset = 0;
  };

  BandLayout(const Pattern& pattern, std::span<const int> groups);

  [[nodiscard]] int tileRows() const { return count(diagonals); }
  /// Rising, and left of the diagonal.
  [[nodiscard]] std::span<const Segment> segmentsOf(int row) const {
    return {segments.data() + firstSegment[row], segments.data() + firstSegment[row + 1]};
  }
  [[nodiscard]] std::int64_t tiles() const { return diagonals.back() + 1; }
  [[nodiscard]] double entries() const {
    return tileSize * tileSize * static_cast<double>(tiles());
  }

  /// Each unknown's row in the reordered matrix, and the rows that no unknown has.
  std::vector<int> places;
  std::vector<int> padding;
  std::vector<Segment> segments;
  /// For each row of tiles: its first segment, and where its diagonal tile is stored, after the
  /// segments.
  std::vector<int> firstSegment{0};
  std::vector<std::int64_t> diagonals;
  /// For each entry of the pattern: (tile * tileSize + column in it) * tileSize + row in it.
  std::vector<std::int64_t> slots;
};

} // namespace igapml::linear
