#include "Domain/Loft/LoftSurface.h"

#include "Geometry/Samples.h"
#include "Spline/Glue.h"

#include <algorithm>

namespace igapml::domain {
namespace {

using geometry::Side;

constexpr double sharpTurn = 15 * radiansPerDegree;

/// Unit vectors that leave the patch across one of its sides.
Eigen::Matrix3Xd leaving(const spline::Patch& patch, const Side& side,
                         const std::vector<double>& along) {
  spline::Parameters within = geometry::onSide(side, along);
  within[side.direction] = {std::abs(side.end - 1e-3)};
  return unitColumns(spline::positions(patch, geometry::onSide(side, along)) -
                     spline::positions(patch, within));
}

double turnAcross(const std::vector<spline::Patch>& patches, const geometry::Seam& seam) {
  const spline::Patch& patch = patches[seam.first.patch];
  std::vector<double> along = spline::evenlySpaced(16);
  along.front() = 1e-2;
  along.back() = 1 - 1e-2;
  const Eigen::Matrix3Xd here = geometry::normals(patch, geometry::onSide(seam.first, along));
  const Eigen::Matrix3Xd out = leaving(patch, seam.first, along);
  if (seam.flipped) {
    std::reverse(along.begin(), along.end());
  }
  const Eigen::Matrix3Xd there =
      geometry::normals(patches[seam.second.patch], geometry::onSide(seam.second, along));
  double turn = 0;
  for (Index q = 0; q < here.cols(); ++q) {
    if (const double angle = angleBetween(here.col(q), there.col(q)); angle > std::abs(turn)) {
      turn = std::copysign(angle, (there.col(q) - here.col(q)).dot(out.col(q)));
    }
  }
  return turn;
}

/// The turn from one side of a pole to the opposite one. A side whose own normal stays put, as on
/// a flat face, has none, whatever else meets it there.
std::vector<double> turnsAtPoles(const LoftSurface& surface) {
  const std::vector<double> along = spline::evenlySpaced(8);
  spline::PointIndex places(1e-9 * spline::bounds(surface.patches).diagonal().norm());
  std::vector<int> placeOf;
  std::vector<Eigen::Matrix3Xd> normals;
  std::vector<Vector3> means(surface.topology.poles.size(), Vector3::Zero());
  std::vector<Vector3> outward = means;
  for (const Side& pole : surface.topology.poles) {
    const spline::Patch& patch = surface.patches[pole.patch];
    placeOf.push_back(places.insert(spline::positions(patch, geometry::onSide(pole, {0.5}))));
    Eigen::Matrix3Xd own = geometry::normals(patch, geometry::onSide(pole, along));
    Eigen::Matrix3Xd out = leaving(patch, pole, along);
    if (geometry::isMeridian(patch)) {
      own.row(1).tail(4) *= -1;
      own.col(4) = Vector3(own(0, 4), 0, 0).normalized();
      out.row(1).setZero();
    }
    if ((own.colwise() - own.col(4)).norm() < 1e-2) {
      own.resize(3, 0);
    } else {
      means[placeOf.back()] += own.rowwise().sum();
      outward[placeOf.back()] += out.rowwise().sum();
    }
    normals.push_back(std::move(own));
  }
  std::vector<double> widest(means.size());
  for (int p = 0; p < count(normals); ++p) {
    for (const auto& normal : normals[p].colwise()) {
      widest[placeOf[p]] =
          std::max(widest[placeOf[p]], 2 * angleBetween(normal, means[placeOf[p]]));
    }
  }
  std::vector<double> turns;
  for (int p = 0; p < count(normals); ++p) {
    const int at = placeOf[p];
    turns.push_back(normals[p].cols() == 0 ? 0
                                           : std::copysign(widest[at], means[at].dot(outward[at])));
  }
  return turns;
}

} // namespace

LoftSurface makeLoftSurface(std::vector<spline::Patch> patches) {
  LoftSurface surface;
  surface.patches = std::move(patches);
  surface.topology = geometry::findTopology(surface.patches);
  // Off the threshold, so that rounding never treats the seams of one ring differently.
  const auto sharp = [](double turn) { return turn > sharpTurn * 1.003; };
  for (const geometry::Seam& seam : surface.topology.seams) {
    const double turn = turnAcross(surface.patches, seam);
    surface.seamTurns.push_back(turn);
    (sharp(turn) ? surface.sharpEdges : surface.smooth.seams).push_back(seam);
    surface.sharpestTurn = std::max(surface.sharpestTurn, sharp(turn) ? turn : 0);
  }
  surface.poleTurns = turnsAtPoles(surface);
  for (int p = 0; p < count(surface.poleTurns); ++p) {
    const double turn = surface.poleTurns[p];
    (sharp(turn) ? surface.apices : surface.smooth.poles).push_back(surface.topology.poles[p]);
    surface.sharpestTurn = std::max(surface.sharpestTurn, sharp(turn) ? turn / 2 : 0);
  }
  return surface;
}

Outline::Outline(const std::vector<spline::Patch>& patches) {
  constexpr int tile = 5;
  const auto enclose = [&](int first) {
    Ball ball{Vector3::Zero(), 0, first, count(points_)};
    for (int i = first; i < ball.last; ++i) {
      ball.centre += points_[i] / (ball.last - first);
    }
    for (int i = first; i < ball.last; ++i) {
      ball.radius = std::max(ball.radius, (points_[i] - ball.centre).norm());
    }
    balls_.push_back(ball);
  };
  for (const spline::Patch& patch : patches) {
    const spline::Parameters grid = geometry::spread(patch.bases, count(patches) > 100 ? 4 : 18);
    const spline::Extents extents = spline::extentsOf(grid);
    Eigen::Matrix3Xd points = spline::positions(patch, grid);
    // The far side of a meridian is the part of the body that lies furthest toward the axis.
    for (int half = geometry::isMeridian(patch) ? 2 : 1; half > 0; --half, points.row(1) *= -1) {
      for (int i = 0; i < extents[0]; i += tile) {
        for (int j = 0; j < extents[1]; j += tile) {
          const int first = count(points_);
          spline::forEachIndex({std::min(tile, extents[0] - i), std::min(tile, extents[1] - j), 1},
                               [&](spline::Extents at, int) {
                                 points_.emplace_back(points.col(
                                     spline::flatIndex(extents, i + at[0], j + at[1], 0)));
                               });
          enclose(first);
        }
      }
    }
  }
}

std::vector<Vector3> Outline::fromPointsAhead(const Vector3& point,
                                              const Vector3& direction) const {
  const Vector3 unit = direction.normalized();
  const double height = unit.dot(point);
  std::vector<Vector3> found;
  for (const Ball& ball : balls_) {
    for (int i = unit.dot(ball.centre) + ball.radius < height ? ball.last : ball.first;
         i < ball.last; ++i) {
      if (unit.dot(points_[i]) >= height) {
        found.push_back((point - points_[i]).normalized());
      }
    }
  }
  return found;
}

} // namespace igapml::domain
