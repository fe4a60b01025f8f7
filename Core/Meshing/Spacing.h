#pragma once

#include "Meshing/BoxTree.h"

namespace igapml::meshing {

/// A place where edges should be no longer than `length`.
struct Spot {
  Vector3 point = Vector3::Zero();
  double length = 0;
};

/// The length that edges should have: the usual one, or less near spots.
class Spacing {
public:
  Spacing(std::vector<Spot> spots, double growth) : spots_(std::move(spots)), growth_(growth) {
    std::vector<Eigen::AlignedBox3d> boxes;
    std::vector<double> lengths;
    for (const Spot& spot : spots_) {
      boxes.emplace_back(spot.point);
      lengths.push_back(spot.length);
    }
    tree_ = BoxTree(boxes, lengths);
  }

  [[nodiscard]] double at(const Vector3& point, double usual) const {
    tree_.search(
        usual,
        [&](const Eigen::AlignedBox3d& box, double least) {
          return least + growth_ * box.exteriorDistance(point);
        },
        [&](int s) { usual = spots_[s].length + growth_ * (spots_[s].point - point).norm(); });
    return usual;
  }

private:
  std::vector<Spot> spots_;
  double growth_;
  BoxTree tree_;
};

} // namespace igapml::meshing
