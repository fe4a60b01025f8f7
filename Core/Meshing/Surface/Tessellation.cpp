#include "Meshing/Surface/Tessellation.h"

#include <Eigen/Eigenvalues>

#include <algorithm>
#include <numeric>

namespace igapml::meshing {

Vector3 Tessellation::pointAt(int t, const Vector3& shares) const {
  const Triangle ends = corners(t);
  Vector3 point = mixed(ends, shares);
  for (int k = 0; k < 3 && !faceted(); ++k) {
    point += shares[k] * shares[after(k)] * (4 * middles[t][k] - 2 * (ends[k] + ends[after(k)]));
  }
  return point;
}

void Tessellation::flip(int t) {
  std::swap(triangles[t][1], triangles[t][2]);
  normals[t] = {-normals[t][0], -normals[t][2], -normals[t][1]};
  if (!faceted()) {
    std::swap(middles[t][0], middles[t][2]);
  }
}

Tessellation facetTessellation(const geometry::Facets& facets) {
  Tessellation tessellation;
  tessellation.points.assign(facets.points.colwise().begin(), facets.points.colwise().end());
  for (const auto triangle : facets.triangles.colwise()) {
    tessellation.triangles.push_back({triangle[0], triangle[1], triangle[2]});
    const Vector3 normal =
        areaVector(cornersOf(tessellation.points, tessellation.triangles.back())).normalized();
    tessellation.normals.push_back({normal, normal, normal});
  }
  return tessellation;
}

Tessellation tessellationOf(const geometry::Body& surface, int degree, const Monitor& monitor) {
  const double turn = tessellationTurn(degree);
  if (surface.shells.empty()) {
    return splineTessellation(surface.patches, turn);
  }
  const geometry::Shell& shell = surface.shells[0];
  return shell.exact.empty() ? facetTessellation(shell.facets)
                             : solidTessellation(shell, turn, monitor);
}

std::vector<int> twinSides(const std::vector<Triple>& triangles) {
  const int sides = 3 * count(triangles);
  const auto start = [&](int s) { return triangles[s / 3][s % 3]; };
  const auto end = [&](int s) { return triangles[s / 3][after(s % 3)]; };
  // The sides that leave each point, by where they end.
  std::vector<int> firsts;
  for (int s = 0; s < sides; ++s) {
    firsts.resize(std::max(count(firsts), start(s) + 2));
    ++firsts[start(s)];
  }
  std::partial_sum(firsts.begin(), firsts.end(), firsts.begin());
  std::vector<std::pair<int, int>> leaving(sides);
  for (int s = 0; s < sides; ++s) {
    leaving[--firsts[start(s)]] = {end(s), s};
  }
  for (int point = 0; point + 1 < count(firsts); ++point) {
    std::sort(leaving.begin() + firsts[point], leaving.begin() + firsts[point + 1]);
  }
  std::vector<int> twins(sides);
  for (int s = 0; s < sides; ++s) {
    const auto last = leaving.begin() + firsts[end(s) + 1];
    const auto twin =
        std::lower_bound(leaving.begin() + firsts[end(s)], last, std::pair(start(s), 0));
    if (twin == last || twin->first != start(s) ||
        (twin + 1 != last && twin[1].first == start(s))) {
      return {};
    }
    twins[s] = twin->second;
  }
  return twins;
}

std::vector<int> twinsWithinTags(const Tessellation& tessellation) {
  const std::vector<Triple>& triangles = tessellation.triangles;
  const auto start = [&](int s) { return triangles[s / 3][s % 3]; };
  std::vector<std::pair<std::pair<int, int>, int>> sides;
  sides.reserve(3 * triangles.size());
  for (int s = 0; s < 3 * count(triangles); ++s) {
    sides.emplace_back(std::minmax({start(s), triangles[s / 3][after(s % 3)]}), s);
  }
  std::ranges::sort(sides);
  std::vector<int> twins(sides.size(), -1);
  for (int first = 0, end = 0; first < count(sides); first = end) {
    while (end < count(sides) && sides[end].first == sides[first].first) {
      ++end;
    }
    const int a = sides[first].second;
    const int b = sides[end - 1].second;
    if (end - first == 2 && start(a) != start(b) &&
        tessellation.tags[a / 3] == tessellation.tags[b / 3]) {
      twins[a] = b;
      twins[b] = a;
    }
  }
  return twins;
}

Tessellation keptOf(const Tessellation& tessellation, const std::vector<bool>& wanted) {
  Tessellation kept;
  std::vector<int> numbers(tessellation.points.size(), -1);
  for (int t = 0; t < count(wanted); ++t) {
    if (!wanted[t]) {
      continue;
    }
    for (int& corner : kept.triangles.emplace_back(tessellation.triangles[t])) {
      if (numbers[corner] < 0) {
        numbers[corner] = count(kept.points);
        kept.points.push_back(tessellation.points[corner]);
      }
      corner = numbers[corner];
    }
    const auto copy = [&](auto list) {
      if (!(tessellation.*list).empty()) {
        (kept.*list).push_back((tessellation.*list)[t]);
      }
    };
    copy(&Tessellation::normals);
    copy(&Tessellation::middles);
    copy(&Tessellation::patches);
    copy(&Tessellation::tags);
  }
  return kept;
}

geometry::BoxTree treeOver(const std::vector<Vector3>& points,
                           const std::vector<Triple>& triangles) {
  std::vector<Eigen::AlignedBox3d> boxes;
  boxes.reserve(triangles.size());
  for (const Triple& triangle : triangles) {
    boxes.push_back(boxAround(cornersOf(points, triangle)));
  }
  return geometry::BoxTree(boxes);
}

std::vector<std::pair<int, int>> crossingsOf(const std::vector<Vector3>& points,
                                             const std::vector<Triple>& triangles,
                                             const geometry::BoxTree& tree) {
  std::vector<std::pair<int, int>> pairs;
  for (int t = 0; t < count(triangles); ++t) {
    const Triangle corners = cornersOf(points, triangles[t]);
    tree.overlapping(boxAround(corners), [&](int o) {
      for (int k = 0; k < 3; ++k) {
        if (!holds(triangles[o], triangles[t][k]) && !holds(triangles[o], triangles[t][after(k)]) &&
            piercing(cornersOf(points, triangles[o]), corners[k], corners[after(k)])) {
          pairs.emplace_back(t, o);
        }
      }
    });
  }
  return pairs;
}

Bulk bulkOf(const std::vector<const Tessellation*>& tessellations) {
  Bulk bulk;
  Vector3 first = Vector3::Zero();
  Eigen::Matrix3d second = Eigen::Matrix3d::Zero();
  for (const Tessellation* tessellation : tessellations) {
    for (int t = 0; t < count(tessellation->triangles); ++t) {
      const Triangle corners = tessellation->corners(t);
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
  bulk.centre = first / bulk.area;
  bulk.principalAxes = bulk.axes;
  Eigen::AlignedBox3d upright;
  for (const Tessellation* tessellation : tessellations) {
    for (const Vector3& point : tessellation->points) {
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
