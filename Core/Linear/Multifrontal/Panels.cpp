#include "Linear/Multifrontal/Panels.h"

#include <algorithm>
#include <utility>

namespace igapml::linear {
namespace {

/// The BLAS takes about so many columns in one pass, and threads share a front by its panels. A
/// front of over `largeFront` rows has twice the width, which halves the BLAS's copying.
constexpr int panelWidth = 192;
constexpr int largeFront = 3000;
/// Threads work on several fronts at once, and the pool has gaps.
constexpr double workingExcess = 1.3;

std::vector<Panel> panelsOver(int from, int to, int size) {
  const int widest = size > largeFront ? 2 * panelWidth : panelWidth;
  const int number = (to - from + widest - 1) / widest;
  const auto startOf = [&](int n) {
    return n < number ? from + static_cast<int>(Index{to - from} * n / number / 8 * 8) : to;
  };
  std::vector<Panel> panels;
  panels.reserve(number);
  for (int n = 0; n < number; ++n) {
    panels.push_back({startOf(n), startOf(n + 1) - startOf(n), size - startOf(n)});
  }
  return panels;
}

double triangleOf(int size) {
  return 0.5 * size * (size + std::min(size, 2 * panelWidth));
}

/// The most entries that fronts and their updates hold at once, if one thread takes them in order.
double mostAtWork(const Fronts& fronts) {
  double waiting = 0;
  double most = 0;
  for (const Fronts::Front& front : fronts.all) {
    const double before = waiting;
    for (const int child : front.children) {
      waiting -= triangleOf(count(fronts.all[child].border));
    }
    most = std::max({most, before, waiting + triangleOf(front.size())});
    waiting += triangleOf(count(front.border));
  }
  return most;
}

/// The pool's step [entries]: small for a small factor, and else many times any panel.
Index stepFor(const Fronts& fronts) {
  double entries = 0;
  int largest = 0;
  for (const Fronts::Front& front : fronts.all) {
    entries += 1.0 * front.size() * front.pivots;
    largest = std::max(largest, front.size());
  }
  return static_cast<Index>(std::min(entries / 2, std::max(4e6, 16.0 * panelWidth * largest)));
}

} // namespace

std::vector<Panel> pivotPanels(const Fronts::Front& front) {
  return panelsOver(0, front.pivots, front.size());
}

std::vector<Panel> borderPanels(const Fronts::Front& front) {
  return panelsOver(front.pivots, front.size(), front.size());
}

Panels::Panels(const Fronts& fronts)
    : pool_(stepFor(fronts)), byFront_(fronts.all.size()),
      workingBytes_(workingExcess * sizeof(Single) * mostAtWork(fronts)) {
  for (int f = 0; f < count(byFront_); ++f) {
    for (Panel& panel : pivotPanels(fronts.all[f])) {
      const Index offset = std::exchange(entries_, entries_ + panel.entries());
      byFront_[f].push_back({std::move(panel), offset});
    }
  }
}

void Panels::restart(bool onDisk) {
  for (std::vector<Kept>& panels : byFront_) {
    for (Kept& kept : panels) {
      kept.panel.values.reset();
    }
  }
  if (!onDisk) {
    file_.reset();
  } else if (!file_) {
    file_.emplace(entries_ * Index{sizeof(Single)});
  }
}

void Panels::keep(int front, int number, Pool::Loan values, Swaps swaps) {
  auto& [panel, offset, kept] = byFront_[front][number];
  kept = std::move(swaps);
  if (file_) {
    file_->write(offset * Index{sizeof(Single)},
                 std::as_bytes(std::span(values.get(), panel.entries())));
  } else {
    panel.values = std::move(values);
  }
}

void Panels::forEach(int front, bool reversed,
                     const std::function<void(int, const ConstSinglePanel&, const Swaps&)>& use) {
  const std::vector<Kept>& panels = byFront_[front];
  for (int n = 0; n < count(panels); ++n) {
    const auto& [panel, offset, swaps] = panels[reversed ? count(panels) - 1 - n : n];
    if (!file_) {
      use(panel.first, panel.matrix(), swaps);
      continue;
    }
    const Panel copy{panel.first, panel.columns, panel.rows, pool_.take(panel.entries())};
    file_->read(offset * Index{sizeof(Single)},
                std::as_writable_bytes(std::span(copy.values.get(), copy.entries())));
    use(copy.first, copy.matrix(), swaps);
  }
}

} // namespace igapml::linear
