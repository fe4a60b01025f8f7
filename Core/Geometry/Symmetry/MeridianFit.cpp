#include "Geometry/Symmetry/Revolution.h"
#include "Spline/LeastSquares.h"

#include <algorithm>
#include <map>

namespace igapml::geometry {
namespace {

/// Points (x, r, 0) by their angle from -x, seen from the centre with the body scaled to a ball.
using Cloud = std::map<double, Vector3>;

Vector3 flattened(const Vector3& point) {
  return {point.x(), point.tail<2>().norm(), 0};
}

spline::FittedCurve fitPiece(const Cloud& cloud, double start, double end, int elements) {

  std::vector<double> along;
  std::vector<int> perElement(elements);
  const auto first = cloud.lower_bound(start);
  const auto last = cloud.upper_bound(end);
  Eigen::Matrix3Xd points(3, std::distance(first, last));
  for (auto entry = first; entry != last; ++entry) {
    points.col(count(along)) = entry->second;
    along.push_back((entry->first - start) / (end - start));
    ++perElement[std::min(elements - 1, static_cast<int>(along.back() * elements))];
  }
  // With too few points, a small error at them would prove nothing.
  if (*std::min_element(perElement.begin(), perElement.end()) < 12) {
    return {};
  }
  return spline::fitCurve(spline::uniformBasis(5, elements), along, points);
}

} // namespace

std::vector<spline::Patch> fitMeridian(const std::vector<spline::Patch>& patches,
                                       double tolerance) {
  const Vector3 extent = spline::bounds(patches).sizes();
  const auto angleOf = [&](const Vector3& flat) {
    return std::atan2(flat.y() / extent.y(), -flat.x() / extent.x());
  };
  const Samples samples = gaussSamples(patches, count(patches) > 50 ? 2 : 12);
  Cloud cloud;
  for (Index q = 0; q < samples.points.cols(); ++q) {
    const Vector3 flat = flattened(samples.points.col(q));
    const auto near = cloud.lower_bound(angleOf(flat) - 1e-6);
    if (near == cloud.end() || near->first > angleOf(flat) + 1e-6 ||
        (near->second - flat).norm() > 1e-4 * extent.norm()) {
      cloud.emplace(angleOf(flat), flat);
    }
  }
  // The meridian may have a corner, or a jump in curvature, where a seam goes round the axis.
  std::vector<double> ends{0, pi};
  for (const Seam& seam : findTopology(patches).seams) {
    const Eigen::Matrix3Xd points =
        spline::positions(patches[seam.first.patch], onSide(seam.first, {0, 0.3, 0.6}));
    const Vector3 flat = flattened(points.col(0));
    if ((flattened(points.col(1)) - flat).norm() + (flattened(points.col(2)) - flat).norm() <=
        2 * tolerance) {
      ends.push_back(angleOf(flat));
    }
  }
  std::sort(ends.begin(), ends.end());
  ends.erase(std::unique(ends.begin(), ends.end(), [](double a, double b) { return b - a < 1e-4; }),
             ends.end());

  std::vector<spline::Patch> meridian;
  for (int e = 0; e + 1 < count(ends); ++e) {
    spline::FittedCurve best;
    for (int elements = 1; elements <= 64 && best.error > 0.05 * tolerance; elements *= 2) {
      spline::FittedCurve piece = fitPiece(cloud, ends[e], ends[e + 1], elements);
      if (piece.error < best.error / 2) {
        best = std::move(piece);
      }
    }
    if (!(best.error <= tolerance)) {
      return {};
    }
    if (e > 0) {
      best.curve.setPoint(0, meridian.back().point(meridian.back().size() - 1));
    }
    meridian.push_back(std::move(best.curve));
  }
  double& firstRadius = meridian.front().net(1, 0);
  double& lastRadius = meridian.back().net(1, meridian.back().size() - 1);
  if (std::abs(firstRadius) + std::abs(lastRadius) > 4 * tolerance) {
    return {};
  }
  firstRadius = lastRadius = 0;
  return meridian;
}

} // namespace igapml::geometry
