#pragma once

#include "Base/Types.h"

#include <cstdint>
#include <numeric>
#include <vector>

namespace igapml::spline {

/// Numbers points in the order they come, giving those within a tolerance the same number.
class PointIndex {
public:
  explicit PointIndex(double tolerance) : tolerance_(tolerance) {}

  /// The number of the nearest point within the tolerance, or -1.
  [[nodiscard]] int find(const Vector3& point) const;
  /// Adds the point unless it is there, and returns its number.
  int insert(const Vector3& point);

  [[nodiscard]] int size() const { return count(points_); }
  [[nodiscard]] const Vector3& operator[](int number) const { return points_[number]; }

private:
  [[nodiscard]] Eigen::Array<std::int64_t, 3, 1> cellOf(const Vector3& point) const;
  [[nodiscard]] std::size_t bucketOf(std::uint64_t i, std::uint64_t j, std::uint64_t k) const;
  void link(int number);

  double tolerance_;
  std::vector<Vector3> points_;
  /// A hash table of cells: the last point in each bucket, and for each point the one before it.
  std::vector<int> lastIn_ = std::vector(64, -1);
  std::vector<int> before_;
};

/// Sums of these tell sets of numbers apart.
inline std::uint64_t scrambled(std::uint64_t number) {
  const std::uint64_t mixed = (number + 1) * 0x9E3779B97F4A7C15U;
  return (mixed ^ (mixed >> 29U)) * mixed;
}

/// Items joined into sets.
class Partition {
public:
  explicit Partition(int size) : parents_(size) { std::iota(parents_.begin(), parents_.end(), 0); }

  int root(int item) {
    while (parents_[item] != item) {
      item = parents_[item] = parents_[parents_[item]];
    }
    return item;
  }
  void join(int first, int second) {
    const int a = root(first);
    const int b = root(second);
    parents_[std::max(a, b)] = std::min(a, b);
  }
  /// For each item, its set; sets are numbered from 0 in the order of their first items.
  std::vector<int> labels();

private:
  std::vector<int> parents_;
};

} // namespace igapml::spline
