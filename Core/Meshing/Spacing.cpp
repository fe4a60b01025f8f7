#include "Meshing/Spacing.h"

#include "Geometry/BoxTree.h"
#include "Geometry/Contact/ConvexHulls.h"

#include <algorithm>

namespace igapml::meshing {
namespace {

std::vector<Spacing::Source> asSegments(const std::vector<Spot>& spots) {
  std::vector<Spacing::Source> segments;
  segments.reserve(spots.size());
  for (const Spot& spot : spots) {
    segments.push_back({spot.point, spot.point, spot.length});
  }
  return segments;
}

} // namespace

Spacing::Spacing(std::vector<Source> sources, double slope)
    : sources_(std::move(sources)), slope_(slope) {
  std::vector<Eigen::AlignedBox3d> boxes;
  std::vector<double> lengths;
  for (const Source& source : sources_) {
    boxes.emplace_back(source.from).extend(source.to);
    lengths.push_back(source.length);
  }
  tree_ = geometry::BoxTree(boxes, lengths);
}

Spacing::Spacing(const std::vector<Spot>& spots, double slope)
    : Spacing(asSegments(spots), slope) {}

double Spacing::at(const Vector3& point, double usual) const {
  tree_.search(
      usual,
      [&](const Eigen::AlignedBox3d& box, double least) {
        return least + slope_ * box.exteriorDistance(point);
      },
      [&](int s) {
        const auto& [from, to, length] = sources_[s];
        usual = std::min(usual, length + slope_ * geometry::distanceToSegment(point, from, to));
      });
  return usual;
}

} // namespace igapml::meshing
