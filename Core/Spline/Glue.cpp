#include "Spline/Glue.h"

namespace igapml::spline {
namespace {

std::uint64_t cellKey(std::uint64_t i, std::uint64_t j, std::uint64_t k) {
  return i * 0x9E3779B97F4A7C15U + j * 0xC2B2AE3D27D4EB4FU + k * 0x165667B19E3779F9U;
}

} // namespace

Eigen::Array<std::int64_t, 3, 1> PointIndex::cellOf(const Vector3& point) const {
  // Wide cells, off the coordinate planes, so that most searches look in only one.
  const Eigen::Array3d scaled = point.array() / (16 * tolerance_) + 0.37;
  return scaled.max(-1e18).min(1e18).floor().cast<std::int64_t>();
}

int PointIndex::find(const Vector3& point) const {
  const auto low = cellOf(point.array() - tolerance_);
  const auto high = cellOf(point.array() + tolerance_);
  int nearest = -1;
  double least = tolerance_;
  for (auto i = low[0]; i <= high[0]; ++i) {
    for (auto j = low[1]; j <= high[1]; ++j) {
      for (auto k = low[2]; k <= high[2]; ++k) {
        for (auto [entry, end] = cells_.equal_range(cellKey(i, j, k)); entry != end; ++entry) {
          if (const double distance = (points_[entry->second] - point).norm(); distance <= least) {
            least = distance;
            nearest = entry->second;
          }
        }
      }
    }
  }
  return nearest;
}

int PointIndex::insert(const Vector3& point) {
  if (const int found = find(point); found >= 0) {
    return found;
  }
  const auto cell = cellOf(point);
  cells_.emplace(cellKey(cell[0], cell[1], cell[2]), size());
  points_.push_back(point);
  return size() - 1;
}

std::vector<int> Partition::labels() {
  std::vector<int> result(parents_.size());
  int sets = 0;
  for (int item = 0; item < count(parents_); ++item) {
    const int first = root(item);
    result[item] = first == item ? sets++ : result[first];
  }
  return result;
}

} // namespace igapml::spline
