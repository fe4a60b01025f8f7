#include "Geometry/BoxTree.h"

#include <algorithm>
#include <span>

namespace igapml::geometry {

BoxTree::BoxTree(const Boxes& boxes, const std::vector<double>& values) {
  struct Item {
    Eigen::Vector3f centre;
    int number = 0;
  };
  std::vector<Item> all;
  all.reserve(boxes.size());
  for (const Eigen::AlignedBox3d& box : boxes) {
    all.push_back({box.center().cast<float>(), count(all)});
  }
  boxes_.reserve(2 * boxes.size());
  const auto build = [&](const auto& self, std::span<Item> items) -> void {
    const int n = count(boxes_);
    const int item = items[0].number;
    boxes_.push_back({boxes[item], values.empty() ? 0 : values[item], 0, item});
    if (items.size() == 1) {
      return;
    }
    Eigen::AlignedBox3f centres;
    for (const Item& each : items) {
      centres.extend(each.centre);
    }
    int axis = 0;
    centres.sizes().maxCoeff(&axis);
    const int half = count(items) / 2;
    std::nth_element(items.begin(), items.begin() + half, items.end(),
                     [&](const Item& a, const Item& b) { return a.centre[axis] < b.centre[axis]; });
    self(self, items.first(half));
    const int second = count(boxes_);
    self(self, items.subspan(half));
    boxes_[n] = {boxes_[n + 1].box.merged(boxes_[second].box),
                 std::min(boxes_[n + 1].least, boxes_[second].least), second};
  };
  if (!all.empty()) {
    build(build, all);
  }
}

bool BoxTree::pairsUnder(int own, const BoxTree& other, int its, const PairVisitor& visit) const {
  const Branch& a = boxes_[own];
  const Branch& b = other.boxes_[its];
  if (!a.box.intersects(b.box)) {
    return false;
  }
  if (a.second == 0 && b.second == 0) {
    return visit(a.item, b.item);
  }
  if (b.second == 0 || (a.second != 0 && a.box.sizes().sum() > b.box.sizes().sum())) {
    return pairsUnder(own + 1, other, its, visit) || pairsUnder(a.second, other, its, visit);
  }
  return pairsUnder(own, other, its + 1, visit) || pairsUnder(own, other, b.second, visit);
}

void BoxTree::overlappingPairs(const BoxTree& other, const PairVisitor& visit) const {
  std::ignore = !boxes_.empty() && !other.boxes_.empty() && pairsUnder(0, other, 0, visit);
}

void BoxTree::overlappingPairs(const PairVisitor& visit) const {
  const PairVisitor ordered = [&](int a, int b) { return visit(std::min(a, b), std::max(a, b)); };
  // Any two items are under the two children of exactly one branch.
  for (int n = 0; n < count(boxes_); ++n) {
    if (boxes_[n].second != 0 && pairsUnder(n + 1, *this, boxes_[n].second, ordered)) {
      return;
    }
  }
}

} // namespace igapml::geometry
