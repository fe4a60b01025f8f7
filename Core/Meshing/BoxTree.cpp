#include "Meshing/BoxTree.h"

#include <algorithm>
#include <span>

namespace igapml::meshing {

BoxTree::BoxTree(const std::vector<Eigen::AlignedBox3d>& boxes, const std::vector<double>& values) {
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

} // namespace igapml::meshing
