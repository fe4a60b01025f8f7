#include "Linear/BandLayout.h"

#include "Linear/BandSolver.h"
#include "Linear/Ordering.h"

#include <algorithm>
#include <numeric>

namespace igapml::linear {

BandLayout::BandLayout(const SymmetricMatrix& matrix, std::span<const int> groups)
    : pattern{matrix.rowStart, matrix.columns, {}} {
  requireValidPattern(pattern);
  places = reverseCuthillMcKee(pattern, groups);
  const auto forEachEntry = [&](const auto& visit) {
    for (int row = 0; row < pattern.size(); ++row) {
      for (auto entry = pattern.rowStart[row]; entry < pattern.rowStart[row + 1]; ++entry) {
        const int other = places[pattern.columns[entry]];
        visit(std::max(places[row], other), std::min(places[row], other));
      }
    }
  };

  firstTile.resize((pattern.size() + tileSize - 1) / tileSize);
  std::iota(firstTile.begin(), firstTile.end(), 0);
  forEachEntry([&](int row, int column) {
    firstTile[row / tileSize] = std::min(firstTile[row / tileSize], column / tileSize);
  });
  std::int64_t stored = 0;
  for (int row = 0; row < tileRows(); ++row) {
    stored += row - firstTile[row] + 1;
    rowEnd.push_back(stored);
  }
  slots.reserve(pattern.columns.size());
  forEachEntry([&](int row, int column) {
    const std::int64_t at = tile(row / tileSize, column / tileSize);
    slots.push_back((at * tileSize + column % tileSize) * tileSize + row % tileSize);
  });
}

std::shared_ptr<const BandLayout> bandLayout(const SymmetricMatrix& pattern,
                                             std::span<const int> groups) {
  return std::make_shared<const BandLayout>(pattern, groups);
}

double bandBytes(const BandLayout& layout) {
  const double factor = tileSize * tileSize * static_cast<double>(layout.rowEnd.back());
  return sizeof(Complex) * (factor + layout.slots.size()) + sizeof(double) * layout.places.size();
}

} // namespace igapml::linear
