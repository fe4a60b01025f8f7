#include "Linear/Multifrontal/Factorisation.h"

#include "Base/Interrupt.h"
#include "Base/Parallel.h"

#include <algorithm>
#include <atomic>
#include <utility>

namespace igapml::linear {
namespace {

/// A panel of more entries is gathered in so many stretches, so that other threads can help.
constexpr Index manyToGather = 100'000;
constexpr int gatherStretches = 4;

/// A child's update, on its way into its parent's front.
class Contribution {
public:
  Contribution(const Fronts::Front& child, Factorisation::Update& update)
      : rows_(child.inParent), pivots_(child.pivots), update_(update),
        runEnd_(rows_.size(), count(rows_)) {
    for (int i = count(rows_) - 2; i >= 0; --i) {
      runEnd_[i] = rows_[i + 1] == rows_[i] + 1 ? runEnd_[i + 1] : i + 1;
    }
  }

  /// Adds its part of the front's columns `from` to `to` - 1, which are in `panel`.
  void addTo(const Panel& panel, int from, int to) const {
    auto source = update_.begin();
    for (int j = before(from), end = before(to); j < end; ++j) {
      while (source->first + source->columns <= pivots_ + j) {
        ++source;
      }
      const auto* values = reinterpret_cast<const float*>(&source->at(pivots_ + j, pivots_ + j));
      for (int i = j; i < count(rows_); i = runEnd_[i]) {
        const Index length = 2L * (runEnd_[i] - i);
        Eigen::VectorXf::Map(reinterpret_cast<float*>(&panel.at(rows_[i], rows_[j])), length) +=
            Eigen::VectorXf::Map(values + 2L * (i - j), length);
      }
    }
  }

  /// Frees the panels that have nothing for this column or any later one.
  void releaseBefore(int column) const {
    const int done = pivots_ + before(column);
    for (Panel& panel : update_) {
      if (panel.first + panel.columns <= done) {
        panel.values.reset();
      }
    }
  }

private:
  /// How many of its columns go before one of the front's.
  [[nodiscard]] int before(int column) const {
    return static_cast<int>(std::ranges::lower_bound(rows_, column) - rows_.begin());
  }

  const std::vector<int>& rows_;
  int pivots_;
  Factorisation::Update& update_;
  /// For each row, the end of the run of rows that follow each other in the parent too.
  std::vector<int> runEnd_;
};

} // namespace

Factorisation::Factorisation(const Fronts& fronts, const Pattern& pattern)
    : fronts_(fronts), pattern_(pattern), rows_(fronts.all.size()) {
  constexpr int rowsAtOnce = 4096;
  std::vector<std::vector<std::pair<int, int>>> found(pattern.size() / rowsAtOnce + 1);
  parallelRuns(pattern.size(), rowsAtOnce, [&](int first, int end) {
    std::vector<int> lastRow(fronts.all.size(), -1);
    for (int row = first; row < end; ++row) {
      const int own = fronts.numberOf[row];
      for (auto n = pattern.rowStart[row]; n < pattern.rowStart[row + 1]; ++n) {
        const int column = std::min(own, fronts.numberOf[pattern.columns[n]]);
        if (column < fronts.interior &&
            std::exchange(lastRow[fronts.frontOf[column]], row) != row) {
          found[first / rowsAtOnce].emplace_back(fronts.frontOf[column], row);
        }
      }
    }
  });
  for (const auto& some : found) {
    for (const auto& [front, row] : some) {
      rows_[front].push_back(row);
    }
  }
}

std::vector<Panel> Factorisation::gathered(int f, std::vector<Update>& updates, Pool& pool) const {
  const Fronts::Front& front = fronts_.all[f];
  std::vector<Panel> all = pivotPanels(front);
  std::ranges::move(borderPanels(front), std::back_inserter(all));
  std::vector<Contribution> children;
  children.reserve(front.children.size());
  for (const int child : front.children) {
    children.emplace_back(fronts_.all[child], updates[child]);
  }
  for (Panel& panel : all) {
    panel.values = pool.take(panel.entries());
    const int stretches = panel.entries() > manyToGather ? gatherStretches : 1;
    withHelp(stretches, [&](int n) {
      const int from = panel.columns * n / stretches;
      const int to = panel.columns * (n + 1) / stretches;
      panel.matrix().middleCols(from, to - from).setZero();
      for (const Contribution& child : children) {
        child.addTo(panel, panel.first + from, panel.first + to);
      }
    });
    for (const Contribution& child : children) {
      child.releaseBefore(panel.first + panel.columns);
    }
  }
  return all;
}

void Factorisation::addEntries(int f, std::span<const Complex> values,
                               std::span<const Panel> own) const {
  const Fronts::Front& front = fronts_.all[f];
  const std::vector<int>& border = front.border;
  // Where each pivot's column would start if it had all the front's rows.
  std::vector<std::pair<Single*, int>> starts;
  for (const Panel& panel : own) {
    for (int column = panel.first; column < std::min(front.pivots, panel.first + panel.columns);
         ++column) {
      starts.emplace_back(&panel.at(panel.first, column), panel.first);
    }
  }
  thread_local std::vector<int> rowOf;
  rowOf.resize(std::max(rowOf.size(), fronts_.numberOf.size()));
  for (int row = 0; row < front.size(); ++row) {
    rowOf[row < front.pivots ? front.first + row : border[row - front.pivots]] = row;
  }
  for (const int i : rows_[f]) {
    const int number = fronts_.numberOf[i];
    for (auto n = pattern_.rowStart[i]; n < pattern_.rowStart[i + 1]; ++n) {
      const int other = fronts_.numberOf[pattern_.columns[n]];
      if (const int column = std::min(number, other) - front.first;
          column >= 0 && column < front.pivots) {
        const auto [start, first] = starts[column];
        start[rowOf[std::max(number, other)] - first] += Single(values[n]);
      }
    }
  }
}

bool Factorisation::eliminate(int f, std::span<const Complex> values, std::vector<Update>& updates,
                              Panels& panels) const {
  std::vector<Panel> all = gathered(f, updates, panels.pool());
  addEntries(f, values, all);
  int k = 0;
  for (; k < count(all) && all[k].first < fronts_.all[f].pivots; ++k) {
    throwIfInterrupted();
    const auto done = all[k].matrix();
    std::optional<Swaps> swaps = factorisePanel(done);
    if (!swaps) {
      return false;
    }
    withHelp(count(all) - k - 1, [&](int n) {
      const Panel& later = all[k + 1 + n];
      subtractSquare(done.bottomRows(later.rows), later.matrix());
    });
    panels.keep(f, k, std::move(all[k].values), std::move(*swaps));
  }
  all.erase(all.begin(), all.begin() + k);
  updates[f] = std::move(all);
  return true;
}

std::optional<std::vector<Factorisation::Update>>
Factorisation::run(std::span<const Complex> values, Panels& panels) const {
  const FlushDenormals flush;
  std::vector<Update> updates(fronts_.all.size());
  std::atomic<bool> regular = true;
  fronts_.upward([&](int f) {
    if (regular && !eliminate(f, values, updates, panels)) {
      regular = false;
    }
  });
  if (!regular) {
    return std::nullopt;
  }
  for (int f = 0; f < count(updates); ++f) {
    updates[f].resize(fronts_.all[f].parent < 0 ? updates[f].size() : 0);
  }
  return updates;
}

} // namespace igapml::linear
