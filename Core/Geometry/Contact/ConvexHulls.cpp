#include "Geometry/Contact/ConvexHulls.h"

namespace igapml::geometry {
namespace {

constexpr int mostSteps = 100;
/// The search ends once the distance's two bounds agree to this share.
constexpr double boundsAgree = 1e-9;
/// A tetrahedron with less volume than this, over its edges' product, cannot tell in from out.
constexpr double flatTetrahedron = 1e-10;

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
    const double volume = a.cross(b).dot(c);
    weights /= std::abs(volume) > flatTetrahedron * a.norm() * b.norm() * c.norm() ? volume : 0;
  }
  weights[0] = 1 - weights.sum();
  return weights;
}

/// A simplex in the Minkowski difference of two sets, and its point that is nearest the origin.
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

Vector3 furthestOf(const PointsRef& points, const Vector3& direction) {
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

/// Moves the simplex toward the origin until it is within `near` of it, or the whole difference is
/// shown to be further than `far`, or it is as near as can be. `support(direction)` gives the
/// difference's furthest point along a direction: the first set's part of it, and then itself.
template <class Support>
void approachOrigin(Differences& simplex, const Support& support, double near, double far) {
  for (int step = 0; step < mostSteps && simplex.size < 4; ++step) {
    const Vector3 nearest = simplex.nearest();
    const double upperBound = nearest.norm();
    if (upperBound <= near) {
      return;
    }
    const auto [source, difference] = support(-nearest);
    const double lowerBound = difference.dot(nearest) / upperBound;
    if (lowerBound > far || lowerBound >= (1 - boundsAgree) * upperBound) {
      return;
    }
    const Differences next = joined(simplex, source, difference);
    if (!(next.nearest().norm() < upperBound)) {
      return;
    }
    simplex = next;
  }
}

} // namespace

std::optional<Vector3> hullsMeet(const PointsRef& first, const PointsRef& second, double distance) {
  const auto support = [&](const Vector3& direction) {
    const Vector3 source = furthestOf(first, direction);
    return std::pair<Vector3, Vector3>(source, source - furthestOf(second, -direction));
  };
  Differences simplex = joined({}, first.col(0), first.col(0) - second.col(0));
  approachOrigin(simplex, support, distance, distance);
  if (simplex.size == 4 || simplex.nearest().norm() <= distance) {
    return simplex.sources * simplex.weights;
  }
  return std::nullopt;
}

void ConvexHull::add(const Vector3& point) {
  points_.conservativeResize(points_.rows() + 1, 3);
  points_.bottomRows(1) = point.transpose();
}

Vector3 ConvexHull::furthestAlong(const Vector3& direction) const {
  Index best = 0;
  (points_ * direction).maxCoeff(&best);
  return points_.row(best);
}

Vector3 ConvexHull::closestTo(const Vector3& point, Simplex& start, double enough) const {
  Differences simplex;
  for (const auto source : start.colwise()) {
    const Differences next = joined(simplex, source, source - point);
    simplex =
        simplex.size == 0 || next.nearest().norm() < simplex.nearest().norm() ? next : simplex;
  }
  if (simplex.size == 0) {
    simplex = joined({}, points_.row(0), points_.row(0).transpose() - point);
  }
  const auto support = [&](const Vector3& direction) {
    const Vector3 source = furthestAlong(direction);
    return std::pair<Vector3, Vector3>(source, source - point);
  };
  approachOrigin(simplex, support, enough, HUGE_VAL);
  start = simplex.sources.leftCols(simplex.size);
  return simplex.size == 4 ? point : Vector3(simplex.sources * simplex.weights);
}

Vector3 ConvexHull::closestTo(const Vector3& point) const {
  Simplex none(3, 0);
  return closestTo(point, none, 0);
}

} // namespace igapml::geometry
