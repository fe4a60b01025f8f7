#include "Geometry/Symmetry/Revolution.h"

#include "Geometry/Symmetry/Meridians.h"

#include <Eigen/Eigenvalues>

#include <algorithm>

namespace igapml::geometry {
namespace {

/// The side as a piece of meridian, if it lies in a half-plane through the x axis.
std::optional<spline::Patch> asMeridian(const spline::Patch& patch, const Side& side,
                                        double tolerance) {
  const Vector3 middle = spline::positions(patch, onSide(side, {0.5}));
  const Vector3 spoke = Vector3(0, middle.y(), middle.z()).normalized();
  Eigen::Affine3d turn = Eigen::Affine3d::Identity();
  turn.linear() = (Eigen::Matrix3d() << Vector3::UnitX(), spoke, Vector3::UnitX().cross(spoke))
                      .finished()
                      .transpose();
  spline::Patch curve = spline::transformed(
      spline::swapped(spline::side(patch, side.direction, side.end), side.along(), 1), turn);
  const Eigen::Matrix3Xd points = curve.points();
  if (spoke.isZero() || points.row(2).cwiseAbs().maxCoeff() > tolerance ||
      spline::positions(curve, spread(curve.bases, 32)).row(1).minCoeff() < -tolerance) {
    return std::nullopt;
  }
  curve.net.row(2).setZero();
  const Vector3 outward = turn.linear() * normals(patch, onSide(side, {0.5}));
  const Vector3 own = normals(curve, {{{0.5}, {0.5}, {0.5}}});
  return outward.dot(own) > 0 ? curve : spline::reversed(curve, 1);
}

} // namespace

Eigen::Matrix3d frameAbout(Vector3 axis) {
  Index main = 0;
  axis.cwiseAbs().maxCoeff(&main);
  axis = axis.normalized() * (axis[main] < 0 ? -1 : 1);
  const Vector3 third = axis.cross(Vector3::Unit((main + 1) % 3)).normalized();
  Eigen::Matrix3d frame;
  frame << axis, third.cross(axis), third;
  return frame;
}

std::vector<spline::Patch> meridianSeams(const std::vector<spline::Patch>& patches,
                                         double tolerance) {
  std::vector<spline::Patch> pieces;
  for (const Seam& seam : findTopology(patches).seams) {
    if (auto piece = asMeridian(patches[seam.first.patch], seam.first, tolerance)) {
      pieces.push_back(std::move(*piece));
    }
  }
  return pieces;
}

std::vector<spline::Patch> chainMeridian(const std::vector<spline::Patch>& pieces, double tolerance,
                                         bool ring) {
  std::vector<spline::Patch> chain;
  Vector3 end = ring && !pieces.empty() ? pieces.front().point(0) : Vector3::Zero();
  while (chain.size() < pieces.size()) {
    const bool fromAxis = chain.empty() && !ring;
    const auto next = std::find_if(pieces.begin(), pieces.end(), [&](const spline::Patch& piece) {
      return fromAxis ? piece.point(0).y() <= tolerance
                      : (piece.point(0) - end).norm() <= tolerance;
    });
    if (next == pieces.end()) {
      break;
    }
    spline::Patch piece = *next;
    piece.setPoint(0, fromAxis ? Vector3(piece.point(0).x(), 0, 0) : end);
    end = piece.point(piece.size() - 1);
    chain.push_back(std::move(piece));
    const Vector3 goal = ring ? chain.front().point(0) : Vector3(end.x(), 0, 0);
    if (ring ? (end - goal).norm() <= tolerance : end.y() <= tolerance) {
      chain.back().setPoint(chain.back().size() - 1, goal);
      return chain;
    }
  }
  return {};
}

std::vector<Eigen::Matrix3d> findAxes(const std::vector<spline::Patch>& patches,
                                      const Samples& samples, double tolerance,
                                      std::vector<Vector3> preferred) {
  const Vector3 centre = centroid(samples);
  // A turn about the axis a moves the surface along its normal by a . (x cross n) a radian.
  Eigen::Matrix3Xd moments(3, samples.areas.size());
  for (Index q = 0; q < moments.cols(); ++q) {
    moments.col(q) = (samples.points.col(q) - centre).cross(samples.normals.col(q));
  }
  // Every axis of a sphere passes; one through a pole gives the exact meridian.
  std::vector<Vector3> candidates = std::move(preferred);
  const int given = count(candidates);
  for (const Side& pole : findTopology(patches).poles) {
    const Vector3 point = spline::positions(patches[pole.patch], onSide(pole, {0.5}));
    if (count(candidates) == given && (point - centre).norm() > tolerance) {
      candidates.emplace_back(point - centre);
    }
  }
  const Eigen::Matrix3d spread = moments * samples.areas.asDiagonal() * moments.transpose();
  candidates.emplace_back(
      Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(spread).eigenvectors().col(0));

  std::vector<Eigen::Matrix3d> frames;
  for (const Vector3& candidate : candidates) {
    const Eigen::Matrix3d axes = frameAbout(candidate);
    if ((axes.col(0).transpose() * moments).cwiseAbs().maxCoeff() <= tolerance) {
      frames.push_back(axes);
    }
  }
  return frames;
}

std::optional<Revolution> findRevolution(const Body& body, double tolerance) {
  const Samples samples = gaussSamples(body.patches, count(body.patches) > 200 ? 1 : 4);
  const Vector3 centre = centroid(samples);
  for (const Eigen::Matrix3d& axes : findAxes(body.patches, samples, tolerance)) {
    Revolution found{centre, axes, {}};
    std::vector<spline::Patch> local = body.patches;
    for (spline::Patch& patch : local) {
      patch = spline::transformed(patch, found.axes.transpose() * Eigen::Translation3d(-centre));
    }
    std::vector<spline::Patch> pieces = meridianSeams(local, tolerance);
    // A loft starts from the control points, so those too must keep to their side of the axis.
    std::erase_if(pieces, [&](const spline::Patch& piece) {
      return piece.points().row(1).minCoeff() < -tolerance;
    });
    found.meridian = chainMeridian(pieces, tolerance, false);
    if (found.meridian.empty()) {
      found.meridian = fitMeridian(local, tolerance);
    }
    if (!found.meridian.empty()) {
      return found;
    }
  }
  return std::nullopt;
}

} // namespace igapml::geometry
