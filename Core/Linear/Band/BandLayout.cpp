#include "Linear/Band/BandLayout.h"

#include "Linear/Ordering.h"

#include <algorithm>
#include <utility>

namespace igapml::linear {
namespace {

using Segment = BandLayout::Segment;
using Lists = std::vector<std::vector<int>>;

/// A band of fewer tiles than this, on average, is not worth dissecting.
constexpr int narrowBand = 16;

/// An ordering, and for each row of tiles the segments that its factor needs.
struct Arrangement {
  std::vector<int> places;
  std::vector<std::vector<Segment>> rows;

  [[nodiscard]] double tiles() const {
    double sum = 0;
    for (const std::vector<Segment>& row : rows) {
      for (const Segment& segment : row) {
        sum += segment.last - segment.first;
      }
    }
    return sum;
  }
};

int tileRowsFor(const std::vector<int>& places) {
  return std::ranges::max(places) / tileSize + 1;
}

/// Visits the row and the column of each entry in the reordered lower triangle.
template <class Visit>
void forEachEntry(const Pattern& pattern, const std::vector<int>& places, Visit visit) {
  for (int row = 0; row < pattern.size(); ++row) {
    for (auto entry = pattern.rowStart[row]; entry < pattern.rowStart[row + 1]; ++entry) {
      const int other = places[pattern.columns[entry]];
      visit(std::max(places[row], other), std::min(places[row], other));
    }
  }
}

Arrangement banded(const Pattern& pattern, std::span<const int> groups) {
  Arrangement band{reverseCuthillMcKee(pattern, groups), {}};
  for (int row = 0, rows = tileRowsFor(band.places); row < rows; ++row) {
    band.rows.push_back({{row, row}});
  }
  forEachEntry(pattern, band.places, [&](int row, int column) {
    int& first = band.rows[row / tileSize][0].first;
    first = std::min(first, column / tileSize);
  });
  return band;
}

/// For each row, the earlier rows whose elimination first fills it. `earlier` holds the columns
/// of each row's entries. The last list is of the roots.
Lists eliminationTree(const Lists& earlier) {
  Lists children(earlier.size() + 1);
  std::vector<int> ancestors(earlier.size(), -1);
  for (int row = 0; row < count(earlier); ++row) {
    for (int at : earlier[row]) {
      while (ancestors[at] >= 0 && ancestors[at] != row) {
        at = std::exchange(ancestors[at], row);
      }
      if (std::exchange(ancestors[at], row) < 0) {
        children[row].push_back(at);
      }
    }
  }
  for (int row = 0; row < count(earlier); ++row) {
    children.back().insert(children.back().end(), ancestors[row] < 0 ? 1 : 0, row);
  }
  return children;
}

/// Keeps each subtree together, so that segments are long, and starts it on a fresh tile, so that
/// no tile couples two of them.
std::vector<int> placesBySubtree(const Dissection& dissection) {
  const int total = count(dissection.later);
  Lists earlier(total);
  for (int group = 0; group < total; ++group) {
    for (const int other : dissection.later[group]) {
      earlier[other].push_back(group);
    }
  }
  const Lists children = eliminationTree(earlier);
  std::vector<int> downward;
  for (std::vector<int> waiting = children.back(); !waiting.empty();) {
    const int group = downward.emplace_back(waiting.back());
    waiting.pop_back();
    waiting.insert(waiting.end(), children[group].begin(), children[group].end());
  }
  std::vector<int> moved(dissection.places.size());
  int next = 0;
  for (auto group = downward.rbegin(); group != downward.rend(); ++group) {
    next += children[*group].empty() ? (tileSize - next % tileSize) % tileSize : 0;
    for (int place = dissection.starts[*group]; place < dissection.starts[*group + 1]; ++place) {
      moved[place] = next++;
    }
  }
  std::vector<int> places = dissection.places;
  std::ranges::transform(places, places.begin(), [&](int place) { return moved[place]; });
  return places;
}

Arrangement dissected(const Pattern& pattern, std::span<const int> groups) {
  Arrangement result{placesBySubtree(nestedDissection({pattern, groups})), {}};
  Lists earlier(tileRowsFor(result.places));
  forEachEntry(pattern, result.places, [&](int row, int column) {
    std::vector<int>& list = earlier[row / tileSize];
    if (column / tileSize < row / tileSize && (list.empty() || list.back() != column / tileSize)) {
      list.push_back(column / tileSize);
    }
  });
  // A row fills along the elimination tree, from each of its entries up to the diagonal.
  std::vector<int> parents(earlier.size(), -1);
  std::vector<int> seenFrom(earlier.size(), -1);
  std::vector<int> columns;
  for (int row = 0; row < count(earlier); ++row) {
    columns.clear();
    seenFrom[row] = row;
    for (int at : earlier[row]) {
      for (; std::exchange(seenFrom[at], row) != row; at = parents[at]) {
        columns.push_back(at);
        parents[at] = parents[at] < 0 ? row : parents[at];
      }
    }
    std::ranges::sort(columns);
    std::vector<Segment>& segments = result.rows.emplace_back();
    for (const int column : columns) {
      if (segments.empty() || segments.back().last < column) {
        segments.push_back({column, column});
      }
      ++segments.back().last;
    }
  }
  return result;
}

} // namespace

BandLayout::BandLayout(const Pattern& pattern, std::span<const int> groups) {
  Arrangement chosen = banded(pattern, groups);
  if (chosen.tiles() > narrowBand * count(chosen.rows)) {
    // Short segments are slower, tile for tile.
    if (Arrangement other = dissected(pattern, groups); other.tiles() < 0.7 * chosen.tiles()) {
      chosen = std::move(other);
    }
  }
  places = std::move(chosen.places);
  std::int64_t stored = 0;
  for (const std::vector<Segment>& row : chosen.rows) {
    for (const Segment& segment : row) {
      segments.push_back({segment.first, segment.last, stored - segment.first});
      stored += segment.last - segment.first;
    }
    firstSegment.push_back(count(segments));
    diagonals.push_back(stored++);
  }

  std::vector<bool> taken(static_cast<std::size_t>(tileRows()) * tileSize);
  for (const int place : places) {
    taken[place] = true;
  }
  for (int place = 0; place < count(taken); ++place) {
    padding.insert(padding.end(), taken[place] ? 0 : 1, place);
  }
  slots.reserve(pattern.columns.size());
  forEachEntry(pattern, places, [&](int row, int column) {
    const std::span<const Segment> own = segmentsOf(row / tileSize);
    const auto segment = std::ranges::upper_bound(own, column / tileSize, {}, &Segment::last);
    const std::int64_t at =
        segment == own.end() ? diagonals[row / tileSize] : segment->offset + column / tileSize;
    slots.push_back((at * tileSize + column % tileSize) * tileSize + row % tileSize);
  });
}

} // namespace igapml::linear
