#include "Domain/Sizing/Hollows.h"

#include "Domain/Sizing/Calibration.h"
#include "Geometry/BoxTree.h"
#include "Geometry/Contact/ConvexHulls.h"
#include "Geometry/Measures.h"
#include "Geometry/Samples.h"

#include <Eigen/Eigenvalues>
#include <set>

namespace igapml::domain {
namespace {

/// The hull has the furthest point in each of so many directions, and so many points of its box
/// measure it.
constexpr int hullDirections = 600;
constexpr int boxPoints = 8000;

Eigen::Matrix3Xd pointsOn(const std::vector<geometry::NestedSurface>& parts) {
  std::vector<Vector3> all;
  const auto add = [&](const Eigen::Matrix3Xd& points) {
    all.insert(all.end(), points.colwise().begin(), points.colwise().end());
  };
  for (const geometry::NestedSurface& part : parts) {
    for (const geometry::Shell& shell : part.body.shells) {
      add(shell.facets.points);
    }
    for (const spline::Patch& patch : part.body.patches) {
      add(spline::positions(patch, geometry::spread(patch.bases, 16)));
    }
  }
  return Eigen::Matrix3Xd::Map(all[0].data(), 3, count(all));
}

/// Point n of a sequence that fills the cube from -1 to 1 evenly.
Vector3 evenlySpread(int n) {
  const Eigen::Array3d steps(0.8191725134, 0.6710436067, 0.5497004779);
  return 2 * (n * steps - (n * steps).floor()) - 1;
}

double hullVolume(Eigen::Matrix3Xd points) {
  // Along their principal axes, and scaled to fill that cube, even slender points are round.
  points.colwise() -= Vector3(points.rowwise().mean());
  const Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> axes(points * points.transpose());
  points = axes.eigenvectors().transpose() * points;
  const Eigen::AlignedBox3d box = geometry::boxAround(points);
  points = (2 / box.sizes().array()).matrix().asDiagonal() * (points.colwise() - box.center());
  std::set<Index> corners;
  for (int n = 1; n <= hullDirections; ++n) {
    Index furthest = 0;
    (evenlySpread(n).transpose() * points).maxCoeff(&furthest);
    corners.insert(furthest);
  }
  geometry::ConvexHull hull;
  for (const Index corner : corners) {
    hull.add(points.col(corner));
  }
  int inside = 0;
  for (int n = 1; n <= boxPoints; ++n) {
    inside += (hull.closestTo(evenlySpread(n)) - evenlySpread(n)).norm() < 1e-6 ? 1 : 0;
  }
  return box.volume() * inside / boxPoints;
}

} // namespace

double hollowWidth(const std::vector<geometry::NestedSurface>& parts, const Domain& domain) {
  const double wavelength = domain.settings.soundSpeed / domain.settings.frequency;
  if (domain.axial ||
      std::cbrt(geometry::bounds(parts).volume()) < fitted::harmlessHollow * wavelength) {
    return 0;
  }
  double volume = hullVolume(pointsOn(parts));
  for (const geometry::NestedSurface& part : parts) {
    volume -= part.parent < 0 ? geometry::measuresOf(part.body).volume : 0;
  }
  return std::cbrt(std::max(volume, 0.0)) / wavelength;
}

} // namespace igapml::domain
