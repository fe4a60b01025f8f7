#include "Geometry/Hulls.h"

#include <unsupported/Eigen/BVH>

#include <numeric>

namespace igapml::geometry {
namespace {

using Corners = Eigen::Matrix<double, 3, 4>;

/// The weights of the point nearest the origin in the span of the first `size` corners. They are
/// not finite if those are degenerate.
Vector4 nearestInSpan(const Corners& corners, int size) {
  const Vector3 toOrigin = -corners.col(0);
  const Vector3 a = corners.col(1) + toOrigin;
  const Vector3 b = corners.col(2) + toOrigin;
  Vector4 weights = Vector4::Zero();
  if (size == 2) {
    weights[1] = toOrigin.dot(a) / a.squaredNorm();
  } else if (size > 2) {
    const Vector3 c = size == 3 ? a.cross(b) : Vector3(corners.col(3) + toOrigin);
    weights << 0, toOrigin.dot(b.cross(c)), toOrigin.dot(c.cross(a)),
        size == 3 ? 0 : toOrigin.dot(a.cross(b));
    weights /= a.cross(b).dot(c);
  }
  weights[0] = 1 - weights.sum();
  return weights;
}

/// Differences of points of two sets, and the mix of them that is nearest the origin.
struct Differences {
  Corners corners = Corners::Zero();
  /// The point of the first set in each.
  Corners sources = Corners::Zero();
  Vector4 weights = Vector4::UnitX();
  int size = 0;

  [[nodiscard]] Vector3 nearest() const { return corners * weights; }
};

/// The nearest face among those that join a new difference to some of the old.
Differences joined(const Differences& old, const Vector3& source, const Vector3& difference) {
  Differences best;
  double least = HUGE_VAL;
  for (int subset = 0; subset < 1 << old.size; ++subset) {
    Differences trial;
    trial.corners.col(0) = difference;
    trial.sources.col(trial.size++) = source;
    for (int i = 0; i < old.size; ++i) {
      if ((subset >> i & 1) != 0) {
        trial.corners.col(trial.size) = old.corners.col(i);
        trial.sources.col(trial.size++) = old.sources.col(i);
      }
    }
    trial.weights = nearestInSpan(trial.corners, trial.size);
    if ((trial.weights.array() >= 0).all() && trial.nearest().squaredNorm() < least) {
      least = trial.nearest().squaredNorm();
      best = trial;
    }
  }
  return best;
}

Vector3 furthestAlong(const PointsRef& points, const Vector3& direction) {
  Index best = 0;
  double most = -HUGE_VAL;
  for (Index i = 0; i < points.cols(); ++i) {
    const double along = direction.dot(points.col(i) - points.col(0));
    if (along > most) {
      most = along;
      best = i;
    }
  }
  return points.col(best);
}

using BoxTree = Eigen::KdBVH<double, 3, int>;

BoxTree treeOf(const Boxes& boxes) {
  std::vector<int> numbers(boxes.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  return {numbers.begin(), numbers.end(), boxes.begin(), boxes.end()};
}

/// What Eigen's search of two trees asks.
struct Overlaps {
  using Box = Eigen::AlignedBox3d;
  const Boxes& first;
  const Boxes& second;
  const PairVisitor& visit;
  bool once = false;

  static bool intersectVolumeVolume(const Box& a, const Box& b) { return a.intersects(b); }
  [[nodiscard]] bool intersectVolumeObject(const Box& a, int b) const {
    return a.intersects(second[b]);
  }
  [[nodiscard]] bool intersectObjectVolume(int a, const Box& b) const {
    return b.intersects(first[a]);
  }
  [[nodiscard]] bool intersectObjectObject(int a, int b) const {
    return (!once || a < b) && first[a].intersects(second[b]) && visit(a, b);
  }
};

} // namespace

// After Gilbert, Johnson and Keerthi. Each step bounds the distance from above and from below.
std::optional<Vector3> hullsMeet(const PointsRef& first, const PointsRef& second, double distance) {
  Differences simplex = joined({}, first.col(0), first.col(0) - second.col(0));
  for (int step = 0; step < 64; ++step) {
    const Vector3 nearest = simplex.nearest();
    if (nearest.norm() <= distance || simplex.size == 4) {
      return simplex.sources * simplex.weights;
    }
    const Vector3 source = furthestAlong(first, -nearest);
    const Vector3 difference = source - furthestAlong(second, nearest);
    if (difference.dot(nearest) > distance * nearest.norm()) {
      break;
    }
    simplex = joined(simplex, source, difference);
    if (!(simplex.nearest().norm() < nearest.norm())) {
      break;
    }
  }
  return std::nullopt;
}

void forOverlaps(const Boxes& first, const Boxes& second, const PairVisitor& visit) {
  Overlaps overlaps{first, second, visit};
  Eigen::BVIntersect(treeOf(first), treeOf(second), overlaps);
}

void forOverlaps(const Boxes& boxes, const PairVisitor& visit) {
  const BoxTree tree = treeOf(boxes);
  Overlaps overlaps{boxes, boxes, visit, true};
  Eigen::BVIntersect(tree, tree, overlaps);
}

} // namespace igapml::geometry
