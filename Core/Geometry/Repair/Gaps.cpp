#include "Geometry/Repair/Gaps.h"

#include "Spline/Glue.h"

#include <algorithm>

namespace igapml::geometry {
namespace {

/// Points in order along a direction that lines up with nothing, to find those in a box quickly.
class PointSweep {
public:
  explicit PointSweep(const std::vector<Vector3>& points) : points_(points) {
    for (int i = 0; i < count(points); ++i) {
      order_.emplace_back(direction_.dot(points[i]), i);
    }
    std::sort(order_.begin(), order_.end());
  }

  [[nodiscard]] std::vector<int> near(Eigen::AlignedBox3d box, double margin) const {
    box.min().array() -= margin;
    box.max().array() += margin;
    std::vector<int> found;
    auto entry =
        std::lower_bound(order_.begin(), order_.end(), std::pair(direction_.dot(box.min()), 0));
    for (; entry != order_.end() && entry->first <= direction_.dot(box.max()); ++entry) {
      if (box.contains(points_[entry->second])) {
        found.push_back(entry->second);
      }
    }
    return found;
  }

private:
  const std::vector<Vector3>& points_;
  Vector3 direction_{0.71, 0.53, 0.46};
  std::vector<std::pair<double, int>> order_;
};

struct Outline {
  Side side;
  Eigen::Matrix<double, 3, 7> points;

  [[nodiscard]] double extent() const {
    return (points.rowwise().maxCoeff() - points.rowwise().minCoeff()).norm();
  }
  /// The greatest distance between the two curves, and whether they run in opposite senses.
  [[nodiscard]] std::pair<double, bool> distance(const Outline& other) const {
    const double same = (points - other.points).colwise().norm().maxCoeff();
    const double flipped = (points - other.points.rowwise().reverse()).colwise().norm().maxCoeff();
    return {std::min(same, flipped), flipped < same};
  }
};

/// A gap must also be small beside the side itself.
double allowance(const Reach& reach, double extent) {
  return std::max(reach.same, std::min(reach.gap, 0.05 * extent));
}

/// Joins the closest pairs of open sides first.
void bridgeGaps(const std::vector<Outline>& open, const Reach& reach, Topology& topology) {
  std::vector<Vector3> middles;
  middles.reserve(open.size());
  for (const Outline& outline : open) {
    middles.emplace_back(outline.points.col(3));
  }
  const PointSweep sweep(middles);
  std::vector<std::tuple<double, int, int, bool>> pairs;
  for (int a = 0; a < count(open); ++a) {
    const double allowed = allowance(reach, open[a].extent());
    for (const int b : sweep.near({middles[a], middles[a]}, allowed)) {
      if (const auto [apart, flipped] = open[a].distance(open[b]); b > a && apart <= allowed) {
        pairs.emplace_back(apart, a, b, flipped);
      }
    }
  }
  std::sort(pairs.begin(), pairs.end());
  std::vector<bool> joined(open.size());
  for (const auto& [apart, a, b, flipped] : pairs) {
    if (!joined[a] && !joined[b]) {
      topology.seams.push_back({open[a].side, open[b].side, flipped});
      joined[a] = joined[b] = true;
    }
  }
  for (int a = 0; a < count(open); ++a) {
    if (!joined[a]) {
      topology.open.push_back(open[a].side);
    }
  }
}

/// The parameter of the point of a curve that is closest to `point`, starting from `along`.
std::pair<double, double> closestOn(const spline::Patch& curve, int direction, const Vector3& point,
                                    double along) {
  std::pair best(along, HUGE_VAL);
  for (int step = 0; step < 12; ++step) {
    const auto frame = spline::evaluate(curve, along, along);
    const Vector3 offset = point - frame.position;
    if (offset.norm() < best.second) {
      best = {along, offset.norm()};
    }
    const Vector3 tangent = frame.tangents.col(direction);
    const double change = offset.dot(tangent) / tangent.squaredNorm();
    if (!(std::abs(change) > 1e-14)) {
      break;
    }
    along = std::clamp(along + change, 0.0, 1.0);
  }
  return best;
}

} // namespace

Eigen::Matrix3Xd sidePoints(const std::vector<spline::Patch>& patches, const Side& side,
                            const std::vector<double>& along) {
  return spline::positions(patches[side.patch], onSide(side, along));
}

double widthOf(const spline::Patch& patch) {
  const double length = spline::bounds({patch}).diagonal().norm();
  return length > 0 ? gaussSamples({patch}, 1).areas.sum() / length : 0;
}

Topology roughTopology(const std::vector<spline::Patch>& patches, const Reach& reach) {
  std::vector<Outline> outlines;
  for (int s = 0; s < 4 * count(patches); ++s) {
    const Side side{s / 4, s / 2 % 2, s % 2};
    outlines.push_back({side, sidePoints(patches, side, {0, 0.13, 0.37, 0.5, 0.63, 0.87, 1})});
  }
  const auto isTip = [&](int s, double limit) {
    return outlines[s].extent() <= std::min(limit, 0.01 * outlines[s ^ 1].extent());
  };
  Topology topology;
  spline::PointIndex middles(reach.same);
  // For each middle point, the groups of sides that are one curve.
  std::map<int, std::vector<std::vector<int>>> curves;
  for (int s = 0; s < count(outlines); ++s) {
    if (outlines[s].extent() <= reach.same) {
      topology.poles.push_back(outlines[s].side);
      continue;
    }
    auto& groups = curves[middles.insert(outlines[s].points.col(3))];
    const auto group = std::find_if(groups.begin(), groups.end(), [&](const auto& sides) {
      return outlines[sides[0]].distance(outlines[s]).first <= reach.same;
    });
    (group == groups.end() ? groups.emplace_back() : *group).push_back(s);
  }
  std::vector<Outline> open;
  for (const auto& [middle, groups] : curves) {
    for (const std::vector<int>& sides : groups) {
      const double limit = sides.size() == 1 ? reach.gap : 10 * reach.same;
      const bool tip =
          std::all_of(sides.begin(), sides.end(), [&](int s) { return isTip(s, limit); });
      const Outline& first = outlines[sides[0]];
      for (const int s : sides) {
        if (tip) {
          topology.poles.push_back(outlines[s].side);
        } else if (sides.size() == 1) {
          open.push_back(first);
        }
        if (s != sides[0]) {
          topology.seams.push_back(
              {first.side, outlines[s].side, first.distance(outlines[s]).second});
        }
      }
    }
  }
  bridgeGaps(open, reach, topology);
  return topology;
}

std::vector<Hit> findHits(const std::vector<spline::Patch>& patches, const std::vector<Side>& sides,
                          const std::vector<Vector3>& points, const Reach& reach) {
  const PointSweep sweep(points);
  std::vector<Hit> hits;
  for (int s = 0; s < count(sides); ++s) {
    const Side& side = sides[s];
    const spline::Patch curve = spline::side(patches[side.patch], side.direction, side.end);
    const Eigen::AlignedBox3d box = spline::bounds({curve});
    const double allowed = allowance(reach, box.diagonal().norm());
    const spline::Basis& basis = curve.bases[side.along()];
    const std::vector<double> starts = spread(basis, std::max(16, 2 * basis.size()));
    const Eigen::Matrix3Xd samples = sidePoints(patches, side, starts);
    for (const int point : sweep.near(box, allowed)) {
      // Not from an end, where the tangent may vanish, or a closed curve has its other end.
      Index nearest = 0;
      (samples.middleCols(1, samples.cols() - 2).colwise() - points[point])
          .colwise()
          .squaredNorm()
          .minCoeff(&nearest);
      const auto [along, apart] =
          closestOn(curve, side.along(), points[point], starts[nearest + 1]);
      if (apart <= allowed) {
        hits.push_back({point, s, along});
      }
    }
  }
  return hits;
}

} // namespace igapml::geometry
