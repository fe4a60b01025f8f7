#include "Meshing/Surface/Tessellation.h"

#include "Spline/Glue.h"

#include <algorithm>
#include <map>

namespace igapml::meshing {
namespace {

/// The triangles, with the ends joined of each short side that does not lie between two.
std::vector<Triple> withPinholesClosed(const Tessellation& tessellation, double longest) {
  std::map<std::pair<int, int>, int> uses;
  for (const Triple& triangle : tessellation.triangles) {
    for (int k = 0; k < 3; ++k) {
      const auto [a, b] = std::minmax(triangle[k], triangle[after(k)]);
      if ((tessellation.points[a] - tessellation.points[b]).norm() <= longest) {
        ++uses[{a, b}];
      }
    }
  }
  spline::Partition points(count(tessellation.points));
  for (const auto& [side, times] : uses) {
    if (times != 2) {
      points.join(side.first, side.second);
    }
  }
  std::vector<Triple> triangles = tessellation.triangles;
  for (Triple& triangle : triangles) {
    std::ranges::transform(triangle, triangle.begin(), [&](int p) { return points.root(p); });
  }
  return triangles;
}

} // namespace

std::vector<bool> collapsedAmong(const std::vector<Triple>& triangles) {
  std::vector<std::pair<Triple, int>> sorted;
  for (Triple corners : triangles) {
    std::ranges::sort(corners);
    sorted.emplace_back(corners, count(sorted));
  }
  std::ranges::sort(sorted);
  std::vector<bool> collapsed(triangles.size());
  for (int s = 0; s < count(sorted); ++s) {
    const auto& [corners, t] = sorted[s];
    collapsed[t] = corners[0] == corners[1] || corners[1] == corners[2];
    if (s > 0 && corners == sorted[s - 1].first) {
      collapsed[t] = collapsed[sorted[s - 1].second] = true;
    }
  }
  return collapsed;
}

Tessellation withoutSlivers(const Tessellation& tessellation, double longest) {
  Tessellation closed = tessellation;
  closed.triangles = withPinholesClosed(tessellation, longest);
  std::vector<bool> wanted = collapsedAmong(closed.triangles);
  wanted.flip();
  return keptOf(closed, wanted);
}

} // namespace igapml::meshing
