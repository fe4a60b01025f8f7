#pragma once

#include "Base/Types.h"

#include <array>
#include <vector>

namespace igapml::meshing {

/// Nested boxes over numbered items, for finding those near a place.
class BoxTree {
public:
  BoxTree() = default;
  /// Each item may have a value, of which every box knows the least.
  explicit BoxTree(const std::vector<Eigen::AlignedBox3d>& boxes,
                   const std::vector<double>& values = {});

  /// Visits the items of every box whose `bound(box, least value)` is below `limit`, lower bounds
  /// first. `visit(item)` may lower the limit.
  template <class Bound, class Visitor>
  void search(const double& limit, const Bound& bound, const Visitor& visit) const {
    std::array<std::pair<double, int>, 64> stack;
    int height = 0;
    const auto entry = [&](int n) { return std::pair(bound(boxes_[n].box, boxes_[n].least), n); };
    if (!boxes_.empty()) {
      stack[height++] = entry(0);
    }
    while (height > 0) {
      const auto [low, n] = stack[--height];
      const Branch& branch = boxes_[n];
      if (!(low < limit)) {
        continue;
      }
      if (branch.second == 0) {
        visit(branch.item);
        continue;
      }
      const auto first = entry(n + 1);
      const auto second = entry(branch.second);
      stack[height++] = std::max(first, second);
      stack[height++] = std::min(first, second);
    }
  }

  template <class Visitor>
  void overlapping(const Eigen::AlignedBox3d& region, const Visitor& visit) const {
    search(
        1, [&](const Eigen::AlignedBox3d& box, double) { return box.intersects(region) ? 0. : 1.; },
        visit);
  }

private:
  /// Its first child follows it; a leaf has no second.
  struct Branch {
    Eigen::AlignedBox3d box;
    double least = 0;
    int second = 0;
    int item = 0;
  };
  std::vector<Branch> boxes_;
};

} // namespace igapml::meshing
