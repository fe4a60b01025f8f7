#include "Helmholtz/Assembly.h"

#include "Base/Parallel.h"
#include "Helmholtz/Run.h"
#include "Linear/Hardware.h"
#include <deque>

#include <numeric>
#include <utility>

namespace igapml::helmholtz {
namespace {

/// Where each node is a function of a layout: entries `start[node]` up to `start[node + 1]`.
struct Occurrences {
  std::vector<int> start;
  std::vector<std::pair<int, spline::Extents>> entries;
};

/// A cell's nodes count as a column of functions that all overlap, and so do a triangle's lines.
struct Layout {
  const int* nodes = nullptr;
  spline::Extents extents{};
  /// Null for a direction in which all functions overlap.
  std::array<const Run*, 3> runs{};

  [[nodiscard]] int lowest(int d, int at) const {
    return runs[d] != nullptr ? runs[d]->lowest[at] : 0;
  }
  [[nodiscard]] int highest(int d, int at) const {
    return runs[d] != nullptr ? runs[d]->highest[at] : extents[d] - 1;
  }
};

/// `runs` gets what the layouts point to.
std::vector<Layout> layoutsOf(const domain::Domain& domain, const domain::Space& space,
                              std::span<const int> copies, std::deque<Run>& runs) {
  std::vector<Layout> layouts;
  for (int piece = 0; piece < count(copies); ++piece) {
    const int cell = piece - count(domain.blocks);
    if (copies[piece] == 0) {
      continue;
    }
    if (cell >= 0) {
      layouts.push_back({domain.cells.nodes.col(cell).data(),
                         {1, 1, static_cast<int>(domain.cells.nodes.rows())}});
      continue;
    }
    const domain::Space::Part& part = space.parts[piece];
    const int line = part.extents()[2];
    Layout layout{part.nodes.data(), part.triangular
                                         ? spline::Extents{1, count(part.nodes) / line, line}
                                         : part.extents()};
    for (int d = part.triangular ? 2 : 0; d < 3; ++d) {
      layout.runs[d] = &runs.emplace_back(part.bases[d], spline::breaks(part.bases[d]), 1, false);
    }
    layouts.push_back(layout);
  }
  return layouts;
}

Occurrences occurrencesIn(const domain::Space& space, const std::vector<Layout>& layouts) {
  const auto forEach = [&](const auto& visit) {
    for (int b = 0; b < count(layouts); ++b) {
      spline::forEachIndex(layouts[b].extents, [&](spline::Extents at, int flat) {
        if (const int node = layouts[b].nodes[flat]; node >= 0) {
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

std::vector<std::int64_t> couplingsOf(const linear::SymmetricMatrix& pattern,
                                      const std::vector<bool>& nodes) {
  std::vector<std::int64_t> entries;
  const bool any = std::find(nodes.begin(), nodes.end(), true) != nodes.end();
  for (int row = 0; any && row < pattern.size(); ++row) {
    for (auto n = pattern.rowStart[row]; n < pattern.rowStart[row + 1]; ++n) {
      if (pattern.columns[n] != row && (nodes[row] || nodes[pattern.columns[n]])) {
        entries.push_back(n);
      }
    }
  }
  return entries;
}

linear::SymmetricMatrix sparsity(const domain::Domain& domain, const domain::Space& space,
                                 std::span<const int> copies) {
  std::deque<Run> runs;
  const std::vector<Layout> layouts = layoutsOf(domain, space, copies, runs);
  const Occurrences occurrences = occurrencesIn(space, layouts);
  constexpr int batch = 1024;
  std::vector<std::vector<int>> columns((space.size() + batch - 1) / batch);
  std::vector<std::vector<int>> lastRows(threadCount());
  linear::SymmetricMatrix pattern{std::vector<std::int64_t>(space.size() + 1), {}, {}};
  parallelRuns(space.size(), batch, [&](int first, int end) {
    std::vector<int>& lastRow = lastRows[threadNumber()];
    lastRow.resize(space.size(), -1);
    std::vector<int> found;
    for (int row = first; row < end; ++row) {
      const int before = count(found);
      found.push_back(row);
      for (int n = occurrences.start[row]; n < occurrences.start[row + 1]; ++n) {
        const auto& [b, at] = occurrences.entries[n];
        const Layout& layout = layouts[b];
        for (int i = layout.lowest(0, at[0]); i <= layout.highest(0, at[0]); ++i) {
          for (int j = layout.lowest(1, at[1]); j <= layout.highest(1, at[1]); ++j) {
            const int* line = layout.nodes + spline::flatIndex(layout.extents, i, j, 0);
            for (int k = layout.lowest(2, at[2]), last = layout.highest(2, at[2]); k <= last; ++k) {
              if (line[k] > row && std::exchange(lastRow[line[k]], row) != row) {
                found.push_back(line[k]);
              }
            }
          }
        }
      }
      pattern.rowStart[row + 1] = count(found) - before;
    }
    columns[first / batch] = std::move(found);
  });
  std::partial_sum(pattern.rowStart.begin(), pattern.rowStart.end(), pattern.rowStart.begin());
  pattern.columns = linear::hugeVector<int>(pattern.rowStart.back());
  for (const std::vector<int>& some : columns) {
    pattern.columns.insert(pattern.columns.end(), some.begin(), some.end());
  }
  return pattern;
}

} // namespace igapml::helmholtz
