#pragma once

#include "Base/Types.h"

#include <array>
#include <functional>
#include <vector>

namespace igapml::geometry {

using Boxes = std::vector<Eigen::AlignedBox3d>;
/// Takes the numbers of two boxes, and returns true to end the search.
using PairVisitor = std::function<bool(int, int)>;

inline Eigen::AlignedBox3d boxAround(const Eigen::Ref<const Eigen::Matrix3Xd>& points,
                                     double margin = 0) {
  return {points.rowwise().minCoeff().array() - margin,
          points.rowwise().maxCoeff().array() + margin};
}

/// A bounding volume hierarchy: nested boxes over numbered items, for finding those near a place.
class BoxTree {
public:
  BoxTree() = default;
  /// Each item may have a value, of which every box knows the least.
  explicit BoxTree(const Boxes& boxes, const std::vector<double>& values = {});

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

  /// Visits each item with each of the other tree's whose box it overlaps.
  void overlappingPairs(const BoxTree& other, const PairVisitor& visit) const;
  /// Visits each two of its own items whose boxes overlap, once, with the lower number first.
  void overlappingPairs(const PairVisitor& visit) const;

private:
  /// The pairs under branch `own` and the other tree's branch `its`. Returns true once `visit`
  /// does.
  [[nodiscard]] bool pairsUnder(int own, const BoxTree& other, int its,
                                const PairVisitor& visit) const;

  /// Its first child follows it; a leaf has no second.
  struct Branch {
    Eigen::AlignedBox3d box;
    double least = 0;
    int second = 0;
    int item = 0;
  };
  std::vector<Branch> boxes_;
};

} // namespace igapml::geometry
