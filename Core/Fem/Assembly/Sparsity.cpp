#include "Fem/Assembly/Assembly.h"

#include "Base/Parallel.h"
#include "Fem/Assembly/ElementRange.h"
#include "Linear/Hardware.h"

#include <deque>
#include <numeric>
#include <utility>

namespace igapml::fem {
namespace {

/// Where each dof is a function of a layout: entries `start[dof]` up to `start[dof + 1]`.
struct Occurrences {
  std::vector<int> start;
  std::vector<std::pair<int, spline::Extents>> entries;
};

/// A piece's dofs as a tensor product. Those of a cell are one column of functions that all
/// overlap, and so are the radial lines on a triangle.
struct Layout {
  const int* dofs = nullptr;
  spline::Extents extents{};
  /// Null for a direction in which all functions overlap.
  std::array<const ElementRange*, 3> ranges{};
  /// How many dofs each function has, one after another.
  int width = 1;

  [[nodiscard]] int lowest(int d, int at) const {
    return ranges[d] != nullptr ? ranges[d]->lowest[at] : 0;
  }
  [[nodiscard]] int highest(int d, int at) const {
    return ranges[d] != nullptr ? ranges[d]->highest[at] : extents[d] - 1;
  }
};

/// For each node of a solid's piece: its pressure, if it has one for a surface to couple to, and
/// its displacement.
constexpr int solidWidth = 4;

std::vector<int> solidDofsOf(const Space& space, int piece) {
  std::vector<int> dofs;
  for (const int node : space.dofsOf(piece)) {
    dofs.push_back(space.numbering.hasPressure(node) ? node : -1);
    const auto own = space.numbering.displacements.col(node);
    dofs.insert(dofs.end(), own.begin(), own.end());
  }
  return dofs;
}

/// `ranges` and `lists` get what the layouts point to.
std::vector<Layout> layoutsOf(const Space& space, std::span<const int> copies,
                              const linear::Share& share, std::deque<ElementRange>& ranges,
                              std::deque<std::vector<int>>& lists) {
  std::vector<Layout> layouts;
  for (int piece = 0; piece < count(copies); ++piece) {
    const std::span<const int> dofs = space.dofsOf(piece);
    if (copies[piece] == 0 || (!space.inSolid(piece) && !share.reaches(dofs))) {
      continue;
    }
    Layout& layout = layouts.emplace_back(Layout{dofs.data(), {1, 1, count(dofs)}});
    if (space.inSolid(piece)) {
      layout.dofs = lists.emplace_back(solidDofsOf(space, piece)).data();
      layout.width = solidWidth;
    }
    if (piece < count(space.numbering.blocks)) {
      const domain::Numbering::OnBlock& own = space.numbering.blocks[piece];
      const int line = own.extents()[2];
      layout.extents =
          own.triangular ? spline::Extents{1, count(dofs) / line, line} : own.extents();
      for (int d = own.triangular ? 2 : 0; d < 3; ++d) {
        layout.ranges[d] =
            &ranges.emplace_back(own.bases[d], spline::breaks(own.bases[d]), 1, false);
      }
    }
  }
  return layouts;
}

Occurrences occurrencesIn(const Space& space, const std::vector<Layout>& layouts) {
  const auto forEach = [&](const auto& visit) {
    for (int b = 0; b < count(layouts); ++b) {
      spline::forEachIndex(layouts[b].extents, [&](spline::Extents at, int flat) {
        for (int n = flat * layouts[b].width; n < (flat + 1) * layouts[b].width; ++n) {
          if (const int dof = layouts[b].dofs[n]; dof >= 0) {
            visit(dof, b, at);
          }
        }
      });
    }
  };
  Occurrences found{std::vector<int>(space.size() + 1), {}};
  forEach([&](int dof, int, spline::Extents) { ++found.start[dof]; });
  std::partial_sum(found.start.begin(), found.start.end(), found.start.begin());
  found.entries.resize(found.start.back());
  forEach([&](int dof, int b, spline::Extents at) { found.entries[--found.start[dof]] = {b, at}; });
  return found;
}

} // namespace

linear::Pattern sparsity(const Space& space, std::span<const int> copies,
                         const linear::Share& share) {
  std::deque<ElementRange> ranges;
  std::deque<std::vector<int>> lists;
  const std::vector<Layout> layouts = layoutsOf(space, copies, share, ranges, lists);
  const Occurrences occurrences = occurrencesIn(space, layouts);
  constexpr int batch = 1024;
  std::vector<std::vector<int>> columns((space.size() + batch - 1) / batch);
  std::vector<std::vector<int>> lastRows(threadCount());
  linear::Pattern pattern{std::vector<std::int64_t>(space.size() + 1), {}};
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
            const int* line =
                layout.dofs + Index{layout.width} * spline::flatIndex(layout.extents, i, j, 0);
            for (int k = layout.width * layout.lowest(2, at[2]),
                     stop = layout.width * (layout.highest(2, at[2]) + 1);
                 k < stop; ++k) {
              if (line[k] > row && std::exchange(lastRow[line[k]], row) != row) {
                found.push_back(line[k]);
              }
            }
          }
        }
      }
      if (!share.whole()) {
        found.erase(std::remove_if(found.begin() + before, found.end(),
                                   [&](int column) { return !share.has(row, column); }),
                    found.end());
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

} // namespace igapml::fem
