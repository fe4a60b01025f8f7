#include "Spline/Glue.h"

namespace igapml::spline {

std::size_t PointIndex::bucketOf(std::uint64_t i, std::uint64_t j, std::uint64_t k) const {
  const std::uint64_t sum =
      i * 0x9E3779B97F4A7C15U + j * 0xC2B2AE3D27D4EB4FU + k * 0x165667B19E3779F9U;
  return (((sum ^ (sum >> 31U)) * 0xBF58476D1CE4E5B9U) >> 32U) & (lastIn_.size() - 1);
}

void PointIndex::link(int number) {
  const auto cell = cellOf(points_[number]);
  int& last = lastIn_[bucketOf(cell[0], cell[1], cell[2])];
  before_[number] = last;
  last = number;
}

Eigen::Array<std::int64_t, 3, 1> PointIndex::cellOf(const Vector3& point) const {
  // Wide cells, off the coordinate planes, so that most searches look in only one.
  const Eigen::Array3d scaled = point.array() / (64 * tolerance_) + 0.37;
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
        for (int n = lastIn_[bucketOf(i, j, k)]; n >= 0; n = before_[n]) {
          if (const double distance = (points_[n] - point).norm(); distance <= least) {
            least = distance;
            nearest = n;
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
  points_.push_back(point);
  before_.push_back(-1);
  const bool crowded = 2 * points_.size() > lastIn_.size();
  if (crowded) {
    lastIn_.assign(4 * lastIn_.size(), -1);
  }
  for (int number = crowded ? 0 : size() - 1; number < size(); ++number) {
    link(number);
  }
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
