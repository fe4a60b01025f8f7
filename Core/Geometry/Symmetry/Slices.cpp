#include "Geometry/Symmetry/Meridians.h"
#include "Spline/LeastSquares.h"

#include <algorithm>
#include <map>
#include <set>

namespace igapml::geometry {
namespace {

/// Parameters along a line over a patch.
using Trail = std::vector<Eigen::Vector2d>;

Vector3 pointAt(const spline::Patch& patch, const Eigen::Vector2d& at) {
  return spline::evaluate(patch, at.x(), at.y()).position;
}

/// Where a coordinate is zero, between parameters at which it is not positive and positive.
Eigen::Vector2d zeroBetween(const spline::Patch& patch, int coordinate, Eigen::Vector2d below,
                            Eigen::Vector2d above) {
  for (int step = 0; step < 40; ++step) {
    const Eigen::Vector2d middle = (below + above) / 2;
    (pointAt(patch, middle)[coordinate] > 0 ? above : below) = middle;
  }
  return above;
}

/// The lines from side to side on which z is 0, by marching squares, with z > 0 on their right.
std::vector<Trail> trailsOf(const spline::Patch& patch) {
  const spline::Parameters grid = spread(patch.bases, 48);
  const Eigen::Matrix3Xd points = spline::positions(patch, grid);
  const int row = count(grid[1]);
  // The numbers of two neighbours on the grid: that with z > 0 is second.
  using Crossing = std::pair<int, int>;
  std::map<Crossing, Crossing> next;
  std::set<Crossing> reached;
  spline::forEachIndex({count(grid[0]) - 1, row - 1, 1}, [&](const spline::Extents& at, int) {
    const int first = at[0] * row + at[1];
    const std::array ring{first, first + row, first + row + 1, first + 1};
    const auto above = [&](int c) { return points(2, ring[c % 4]) > 0; };
    for (int in = 0; in < 4; ++in) {
      if (!above(in) && above(in + 1)) {
        int out = in + 1;
        while (above(out + 1)) {
          ++out;
        }
        const Crossing exit{ring[(out + 1) % 4], ring[out % 4]};
        next[{ring[in], ring[(in + 1) % 4]}] = exit;
        reached.insert(exit);
      }
    }
  });
  const auto parameters = [&](int n) {
    return Eigen::Vector2d(grid[0][n / row], grid[1][n % row]);
  };
  std::vector<Trail> trails;
  for (const auto& [start, second] : next) {
    if (reached.contains(start)) {
      continue;
    }
    Trail& trail = trails.emplace_back();
    for (Crossing at = start;; at = next.at(at)) {
      trail.push_back(zeroBetween(patch, 2, parameters(at.first), parameters(at.second)));
      if (!next.contains(at)) {
        break;
      }
    }
  }
  return trails;
}

/// The stretches of a trail on which y > 0.
std::vector<Trail> aboveAxis(const spline::Patch& patch, const Trail& trail) {
  std::vector<Trail> stretches;
  bool before = false;
  for (int i = 0; i < count(trail); ++i) {
    const bool above = pointAt(patch, trail[i]).y() > 0;
    if (above && !before) {
      stretches.emplace_back();
    }
    if (above != before && i > 0) {
      stretches.back().push_back(
          zeroBetween(patch, 1, trail[above ? i - 1 : i], trail[above ? i : i - 1]));
    }
    if (above) {
      stretches.back().push_back(trail[i]);
    }
    before = above;
  }
  return stretches;
}

/// Points (x, r, 0) at nearly even steps along a trail. Since the surface is one of revolution,
/// they are on the meridian even where the trail strays from its plane.
Eigen::Matrix3Xd meridianPoints(const spline::Patch& patch, const Trail& trail, int total) {
  std::vector<double> lengths{0};
  for (int i = 1; i < count(trail); ++i) {
    lengths.push_back(lengths.back() +
                      (pointAt(patch, trail[i]) - pointAt(patch, trail[i - 1])).norm());
  }
  Eigen::Matrix3Xd points(3, total);
  for (int q = 0, i = 1; q < total; ++q) {
    const double along = lengths.back() * q / (total - 1);
    while (i + 1 < count(trail) && lengths[i] < along) {
      ++i;
    }
    const double step = lengths[i] - lengths[i - 1];
    const double share = step > 0 ? std::min(1.0, (along - lengths[i - 1]) / step) : 0;
    const Vector3 point = pointAt(patch, trail[i - 1] + share * (trail[i] - trail[i - 1]));
    points.col(q) << point.x(), point.tail<2>().norm(), 0;
  }
  for (const int end : {0, total - 1}) {
    points(1, end) = std::max(0.0, pointAt(patch, end == 0 ? trail.front() : trail.back()).y());
  }
  return points;
}

/// The quintic spline from the first point to the last that is nearest the rest, and its error.
spline::FittedCurve quinticNear(const Eigen::Matrix3Xd& points, int elements) {
  std::vector<double> along{0};
  for (Index q = 1; q < points.cols(); ++q) {
    along.push_back(along.back() + (points.col(q) - points.col(q - 1)).norm());
  }
  for (double& parameter : along) {
    parameter /= along.back();
  }
  return spline::fitCurve(spline::uniformBasis(5, elements), along, points, 1e8);
}

} // namespace

std::vector<spline::Patch> meridianSlices(const std::vector<spline::Patch>& patches,
                                          double tolerance) {
  const double least = joinTolerance * spline::bounds(patches).diagonal().norm();
  std::vector<spline::Patch> pieces;
  for (const spline::Patch& patch : patches) {
    const Eigen::AlignedBox3d box = spline::bounds({patch});
    if (box.min().z() > 0 || box.max().z() <= 0 || box.max().y() <= 0) {
      continue;
    }
    for (const Trail& whole : trailsOf(patch)) {
      for (const Trail& trail : aboveAxis(patch, whole)) {
        const Eigen::Matrix3Xd points = meridianPoints(patch, trail, 2048);
        if ((points.colwise() - points.col(0)).colwise().norm().maxCoeff() <= least) {
          continue;
        }
        auto best = quinticNear(points, 1);
        for (int elements = 2; elements <= 128 && best.error > 0.01 * tolerance; elements *= 2) {
          auto finer = quinticNear(points, elements);
          if (finer.error < best.error / 2) {
            best = std::move(finer);
          }
        }
        if (!(best.error <= tolerance)) {
          return {};
        }
        pieces.push_back(std::move(best.curve));
      }
    }
  }
  return pieces;
}

} // namespace igapml::geometry
