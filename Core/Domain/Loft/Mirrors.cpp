#include "Domain/Loft/Mirrors.h"

#include "Spline/Glue.h"
#include "Spline/Grid.h"

#include <Eigen/Eigenvalues>

#include <algorithm>

namespace igapml::domain {
namespace {

class PointSet {
public:
  PointSet(const std::vector<spline::Patch>& patches, Vector3 centre)
      : centre_(std::move(centre)),
        points_(mirrorTolerance * spline::bounds(patches).diagonal().norm() / 4) {
    for (const spline::Patch& patch : patches) {
      const Eigen::Matrix3Xd on = spline::positions(patch, spline::greville(patch.bases));
      for (int i = 0; i < patch.size(); ++i) {
        points_.insert(patch.point(i) - centre_);
        points_.insert(on.col(i) - centre_);
      }
    }
  }

  [[nodiscard]] bool mirroredBy(const Vector3& normal) const {
    for (int i = 0; i < points_.size(); ++i) {
      if (points_.find(points_[i] - 2 * normal.dot(points_[i]) * normal) < 0) {
        return false;
      }
    }
    return true;
  }

  [[nodiscard]] Eigen::Matrix3d principalAxes() const {
    Eigen::Matrix3d spread = Eigen::Matrix3d::Zero();
    for (int i = 0; i < points_.size(); ++i) {
      spread += points_[i] * points_[i].transpose();
    }
    return Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(spread).eigenvectors();
  }

private:
  Vector3 centre_;
  spline::PointIndex points_;
};

/// The most normals that are square to one another, the earliest if there is a choice.
std::vector<Vector3> squareSet(const std::vector<Vector3>& normals) {
  std::vector<Vector3> best;
  for (const Vector3& first : normals) {
    std::vector<Vector3> chosen{first};
    for (const Vector3& normal : normals) {
      if (std::all_of(chosen.begin(), chosen.end(),
                      [&](const Vector3& other) { return std::abs(other.dot(normal)) < 1e-7; })) {
        chosen.push_back(normal);
      }
    }
    best = chosen.size() > best.size() ? chosen : best;
  }
  return best;
}

} // namespace

Eigen::Matrix3d mirrorAxes(const std::vector<spline::Patch>& patches, const Vector3& centre) {
  const PointSet points(patches, centre);
  const Eigen::Matrix3d principal = points.principalAxes();
  std::vector<Vector3> candidates{Vector3::UnitZ(), Vector3::UnitY(), Vector3::UnitX(),
                                  principal.col(0), principal.col(1), principal.col(2)};
  // Where the principal axes are ambiguous, a mirror still takes the first patch to another.
  for (int p = 1; p < std::min(100, count(patches)); ++p) {
    candidates.push_back(
        (patches[p].points().rowwise().mean() - patches[0].points().rowwise().mean()).normalized());
  }
  std::erase_if(candidates, [&](const Vector3& normal) {
    return normal.isZero() || !points.mirroredBy(normal);
  });
  const std::vector<Vector3> normals = squareSet(candidates);
  if (std::all_of(normals.begin(), normals.end(),
                  [](const Vector3& normal) { return normal.cwiseAbs().maxCoeff() == 1; })) {
    return Eigen::Matrix3d::Identity();
  }
  const Vector3 other = count(normals) > 1 ? normals[1] : normals[0].unitOrthogonal();
  const Vector3 third = normals[0].cross(other).normalized();
  Eigen::Matrix3d axes;
  axes << normals[0], third.cross(normals[0]), third;
  return axes;
}

std::array<bool, 3> findMirrors(const std::vector<spline::Patch>& patches) {
  const PointSet points(patches, Vector3::Zero());
  return {points.mirroredBy(Vector3::UnitX()), points.mirroredBy(Vector3::UnitY()),
          points.mirroredBy(Vector3::UnitZ())};
}

} // namespace igapml::domain
