#include "Helmholtz/Assembly.h"

#include "Base/Parallel.h"
#include "Helmholtz/Run.h"
#include "Linear/Hardware.h"

#include <numeric>
#include <utility>

namespace igapml::helmholtz {
namespace {

/// Where each node is a function of a block: entries `start[node]` up to `start[node + 1]`.
struct Occurrences {
  std::vector<int> start;
  std::vector<std::pair<int, spline::Extents>> entries;
};

Occurrences occurrencesIn(const domain::Space& space, std::span<const int> copies) {
  const auto forEach = [&](const auto& visit) {
    for (int b = 0; b < count(copies); ++b) {
      spline::forEachIndex(copies[b] > 0 ? space.parts[b].extents() : spline::Extents{},
                           [&](spline::Extents at, int flat) {
                             if (const int node = space.parts[b].nodes[flat]; node >= 0) {
                               visit(node, b, at);
                             }
                           });
    }
  };
  Occurrences found{std::vector<int>(space.size() + 1), {}};
  forEach([&](int node, int, spline::Extents) { ++found.start[node]; });
  std::partial_sum(found.start.begin(), found.start.end(), found.start.begin());
  found.entries.resize(found.start.back());
  forEach([&](int node, int b, spline::Extents at) {
    found.entries[--found.start[node]] = {b, at};
  });
  return found;
}

} // namespace

linear::SymmetricMatrix sparsity(const domain::Space& space, std::span<const int> copies) {
  const Occurrences occurrences = occurrencesIn(space, copies);
  std::vector<std::vector<Run>> runs(copies.size());
  for (int b = 0; b < count(copies); ++b) {
    for (const spline::Basis& basis : space.parts[b].bases) {
      runs[b].emplace_back(basis, spline::breaks(basis), 1, false);
    }
  }
  constexpr int batch = 1024;
  std::vector<std::vector<int>> columns((space.size() + batch - 1) / batch);
  std::vector<std::vector<int>> lastRows(threadCount());
  linear::SymmetricMatrix pattern{std::vector<std::int64_t>(space.size() + 1), {}, {}};
  parallelFor(count(columns), [&](int task) {
    std::vector<int>& lastRow = lastRows[threadNumber()];
    lastRow.resize(space.size(), -1);
    std::vector<int> found;
    for (int row = task * batch; row < std::min(space.size(), (task + 1) * batch); ++row) {
      const int before = count(found);
      found.push_back(row);
      for (int n = occurrences.start[row]; n < occurrences.start[row + 1]; ++n) {
        const auto& [b, at] = occurrences.entries[n];
        const std::vector<Run>& run = runs[b];
        const spline::Extents extents = space.parts[b].extents();
        for (int i = run[0].lowest[at[0]]; i <= run[0].highest[at[0]]; ++i) {
          for (int j = run[1].lowest[at[1]]; j <= run[1].highest[at[1]]; ++j) {
            const int* line = &space.parts[b].nodes[spline::flatIndex(extents, i, j, 0)];
            for (int k = run[2].lowest[at[2]], last = run[2].highest[at[2]]; k <= last; ++k) {
              if (line[k] > row && std::exchange(lastRow[line[k]], row) != row) {
                found.push_back(line[k]);
              }
            }
          }
        }
      }
      pattern.rowStart[row + 1] = count(found) - before;
    }
    columns[task] = std::move(found);
  });
  std::partial_sum(pattern.rowStart.begin(), pattern.rowStart.end(), pattern.rowStart.begin());
  pattern.columns = linear::hugeVector<int>(pattern.rowStart.back());
  for (const std::vector<int>& some : columns) {
    pattern.columns.insert(pattern.columns.end(), some.begin(), some.end());
  }
  return pattern;
}

} // namespace igapml::helmholtz
