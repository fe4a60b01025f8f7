#include "Meshing/Skin.h"

#include <Eigen/Eigenvalues>

#include <algorithm>

namespace igapml::meshing {

Skin facetSkin(const geometry::Facets& facets) {
  Skin skin;
  skin.points.assign(facets.points.colwise().begin(), facets.points.colwise().end());
  for (const auto triangle : facets.triangles.colwise()) {
    skin.triangles.push_back({triangle[0], triangle[1], triangle[2]});
    const Vector3 normal = areaVector(cornersOf(skin.points, skin.triangles.back())).normalized();
    skin.normals.push_back({normal, normal, normal});
  }
  return skin;
}

std::vector<int> twinSides(const std::vector<Triple>& triangles) {
  std::vector<std::pair<std::int64_t, int>> sides;
  sides.reserve(3 * triangles.size());
  for (const Triple& triangle : triangles) {
    for (int k = 0; k < 3; ++k) {
      const auto [low, high] = std::minmax(triangle[k], triangle[after(k)]);
      sides.emplace_back(((std::int64_t{low} << 31) + high) * 2 + (low == triangle[k] ? 0 : 1),
                         count(sides));
    }
  }
  std::sort(sides.begin(), sides.end());
  std::vector<int> twins(sides.size());
  for (int s = 0; s < count(sides); s += 2) {
    if (s + 1 == count(sides) || (sides[s].first ^ 1) != sides[s + 1].first) {
      return {};
    }
    twins[sides[s].second] = sides[s + 1].second;
    twins[sides[s + 1].second] = sides[s].second;
  }
  return twins;
}

Bulk bulkOf(const std::vector<const Skin*>& skins) {
  Bulk bulk;
  Vector3 first = Vector3::Zero();
  Eigen::Matrix3d second = Eigen::Matrix3d::Zero();
  for (const Skin* skin : skins) {
    for (int t = 0; t < count(skin->triangles); ++t) {
      const Triangle corners = skin->corners(t);
      const double area = areaVector(corners).norm() / 2;
      bulk.area += area;
      bulk.volume += areaVector(corners).dot(corners[0]) / 6;
      for (int k = 0; k < 3; ++k) {
        const Vector3 middle = (corners[k] + corners[after(k)]) / 2;
        first += area / 3 * middle;
        second += area / 3 * middle * middle.transpose();
      }
    }
  }
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> spectrum;
  bulk.axes = spectrum.compute(second - first * first.transpose() / bulk.area).eigenvectors();
  bulk.axes.col(2) = bulk.axes.col(0).cross(bulk.axes.col(1));
  Eigen::AlignedBox3d upright;
  for (const Skin* skin : skins) {
    for (const Vector3& point : skin->points) {
      bulk.box.extend(bulk.axes.transpose() * point);
      upright.extend(point);
    }
  }
  // Equal moments, as of a cube, leave the axes to chance.
  if (upright.volume() <= 1.01 * bulk.box.volume()) {
    bulk.axes.setIdentity();
    bulk.box = upright;
  }
  return bulk;
}

} // namespace igapml::meshing
