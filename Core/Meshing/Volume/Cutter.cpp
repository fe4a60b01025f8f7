#include "Meshing/Volume/Cutter.h"

#include <algorithm>
#include <map>
#include <utility>

namespace igapml::meshing {

Cutter::Cutter(Tetrahedra& straight, const std::vector<std::vector<Triple>>& surfaces)
    : cells_(straight) {
  for (const std::vector<Triple>& surface : surfaces) {
    for (const Triple& triangle : surface) {
      for (int k = 0; k < 3; ++k) {
        held_.emplace(triangle[k], triangle[after(k)]);
        held_.emplace(triangle[after(k)], triangle[k]);
      }
    }
  }
}

bool Cutter::pinned(const Quadruple& cell, int corner) const {
  return std::count_if(cell.begin(), cell.end(), [&](int other) {
           return held_.contains({cell[corner], other});
         }) == 3;
}

void Cutter::mark(int cell, int corner) {
  const Quadruple& ends = cells_.corners[cell];
  const int onSurface = held_.rbegin()->first;
  std::pair<std::pair<bool, double>, Edge> best{};
  for (int i = 0; i < 4; ++i) {
    for (int j = 0; j < i; ++j) {
      const Edge edge = std::minmax(ends[i], ends[j]);
      if (i != corner && j != corner && !held_.contains(edge)) {
        best = std::max(best, {{edge.second <= onSurface, lengthOf(edge)}, edge});
      }
    }
  }
  if (best.first.second > 0) {
    edges_.insert(best.second);
  } else {
    middles_.insert(cell);
  }
}

void Cutter::markLong(const std::function<double(const Vector3&, int)>& longest) {
  // A point between two regions has a limit in each.
  std::map<std::pair<int, int>, double> limits;
  for (int cell = 0; cell < count(cells_.corners); ++cell) {
    for (const int end : cells_.corners[cell]) {
      const auto [limit, fresh] = limits.try_emplace({end, cells_.regions[cell]});
      limit->second = fresh ? longest(cells_.points[end], cells_.regions[cell]) : limit->second;
      for (const int other : cells_.corners[cell]) {
        if (const Edge edge = std::minmax(end, other);
            lengthOf(edge) > limit->second && !held_.contains(edge)) {
          edges_.insert(edge);
        }
      }
    }
  }
}

bool Cutter::cut() {
  for (const int cell : middles_) {
    const Quadruple ends = cells_.corners[cell];
    cells_.points.emplace_back(
        (3 * centroid(cornersOf(cells_.points, {ends[0], ends[1], ends[2]})) +
         cells_.points[ends[3]]) /
        4);
    divide(cell, {0, 1, 2, 3});
  }
  // For each old point, the cells that it is or was a corner of.
  std::vector<std::vector<int>> around(cells_.points.size());
  const auto enter = [&](int cell) {
    for (const int corner : cells_.corners[cell]) {
      if (corner < count(around)) {
        around[corner].push_back(cell);
      }
    }
  };
  for (int cell = 0; cell < count(cells_.corners); ++cell) {
    enter(cell);
  }
  // Cutting the longest first keeps the pieces roundest.
  std::vector<Edge> edges(edges_.begin(), edges_.end());
  std::ranges::stable_sort(edges, std::greater(), [&](const Edge& edge) { return lengthOf(edge); });
  for (const auto& [a, b] : edges) {
    cells_.points.emplace_back((cells_.points[a] + cells_.points[b]) / 2);
    for (const int cell : std::vector(around[a])) {
      const Quadruple ends = cells_.corners[cell];
      const auto at = [&](int v) {
        return static_cast<int>(std::find(ends.begin(), ends.end(), v) - ends.begin());
      };
      if (at(a) < 4 && at(b) < 4) {
        divide(cell, {at(a), at(b)});
        enter(count(cells_.corners) - 1);
      }
    }
  }
  return std::exchange(edges_, {}).size() + std::exchange(middles_, {}).size() > 0;
}

void Cutter::divide(int cell, const std::vector<int>& corners) {
  for (int i = count(corners) - 1; i >= 0; --i) {
    if (i > 0) {
      cells_.corners.push_back(cells_.corners[cell]);
      cells_.regions.push_back(cells_.regions[cell]);
    }
    (i > 0 ? cells_.corners.back() : cells_.corners[cell])[corners[i]] = count(cells_.points) - 1;
  }
}

} // namespace igapml::meshing
