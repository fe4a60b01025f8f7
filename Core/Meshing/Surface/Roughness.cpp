#include "Meshing/Surface/Roughness.h"

#include <algorithm>

namespace igapml::meshing {
namespace {

/// The kinks between facets times their lengths, summed over the convex and over the concave ones.
std::array<double, 2> kinkSums(const std::vector<Vector3>& points,
                               const std::vector<Triple>& triangles,
                               const std::vector<int>& twins) {
  std::vector<Vector3> normals;
  normals.reserve(triangles.size());
  for (const Triple& triangle : triangles) {
    normals.push_back(areaVector(cornersOf(points, triangle)).normalized());
  }
  std::array<double, 2> sums{};
  for (int s = 0; s < count(twins); ++s) {
    if (s < twins[s]) {
      const Vector3 side = points[triangles[s / 3][after(s % 3)]] - points[triangles[s / 3][s % 3]];
      const Vector3& own = normals[s / 3];
      const Vector3& other = normals[twins[s] / 3];
      sums[own.cross(other).dot(side) > 0 ? 0 : 1] += (own - other).norm() * side.norm();
    }
  }
  return sums;
}

/// For each point, the outward normal times the area that it stands for.
std::vector<Vector3> pointAreas(const std::vector<Vector3>& points,
                                const std::vector<Triple>& triangles, double& volume) {
  std::vector<Vector3> areas(points.size(), Vector3::Zero());
  volume = 0;
  for (const Triple& triangle : triangles) {
    const Vector3 area = areaVector(cornersOf(points, triangle)) / 6;
    volume += area.dot(points[triangle[0]]);
    for (const int corner : triangle) {
      areas[corner] += area;
    }
  }
  return areas;
}

/// Taubin's filter, which takes out short waves and hardly shrinks long ones.
std::vector<Vector3> filtered(std::vector<Vector3> points, const Tessellation& tessellation,
                              const std::vector<double>& leashes) {
  for (int sweep = 0; sweep < 16; ++sweep) {
    std::vector<Vector4> sums(points.size(), Vector4::Zero());
    for (const Triple& triangle : tessellation.triangles) {
      for (int k = 0; k < 3; ++k) {
        sums[triangle[k]] += points[triangle[after(k)]].homogeneous();
      }
    }
    for (int v = 0; v < count(points); ++v) {
      if (leashes[v] > 0) {
        points[v] += (sweep % 2 == 0 ? 0.62 : -0.63) * (sums[v].hnormalized() - points[v]);
      }
    }
  }
  double volume = 0;
  const std::vector<Vector3> areas = pointAreas(points, tessellation.triangles, volume);
  for (int v = 0; v < count(points); ++v) {
    const Vector3 normal = areas[v].normalized();
    const double rise = (points[v] - tessellation.points[v]).dot(normal);
    points[v] += (std::clamp(rise, -leashes[v], leashes[v]) - rise) * normal;
  }
  return points;
}

/// Puts points back where smoothing has pinched a thin part or a narrow tunnel. False if that never
/// ends.
bool uncross(std::vector<Vector3>& points, const Tessellation& tessellation,
             const std::vector<int>& twins) {
  for (int round = 0; round < 12; ++round) {
    std::vector<int> spoilt;
    for (const auto& [t, other] :
         crossingsOf(points, tessellation.triangles, treeOver(points, tessellation.triangles))) {
      spoilt.insert(spoilt.end(), {t, other});
    }
    const auto normal = [&](int side) -> Vector3 {
      return areaVector(cornersOf(points, tessellation.triangles[side / 3])).normalized();
    };
    for (int s = 0; s < count(twins); ++s) {
      if (normal(s).dot(normal(twins[s])) < -0.8) {
        spoilt.push_back(s / 3);
      }
    }
    bool moved = false;
    for (const int t : spoilt) {
      for (int k = 0; k < 3; ++k) {
        for (const int corner : tessellation.triangles[twins[3 * t + k] / 3]) {
          moved = moved || points[corner] != tessellation.points[corner];
          points[corner] = tessellation.points[corner];
        }
      }
    }
    if (!moved) {
      return true;
    }
  }
  return false;
}

} // namespace

double smoothRoughness(Tessellation& tessellation, const std::vector<int>& twins, double grain) {
  std::array<double, 2> kinks = kinkSums(tessellation.points, tessellation.triangles, twins);
  // Roughness is as concave as it is convex.
  if (kinks[1] <= 0.2 * kinks[0]) {
    return 0;
  }
  std::vector<double> leashes(tessellation.points.size());
  for (const Triple& triangle : tessellation.triangles) {
    for (const int corner : triangle) {
      leashes[corner] =
          std::max(leashes[corner], longestSide(cornersOf(tessellation.points, triangle)));
    }
  }
  for (double& leash : leashes) {
    leash = leash < grain ? leash : 0;
  }
  // Rounding a true edge leaves its sum as it is, whereas bumps and dents cancel.
  std::vector<Vector3> points = tessellation.points;
  const double rough = kinks[0] + kinks[1];
  for (int round = 0; round < 16; ++round) {
    std::vector<Vector3> trial = filtered(points, tessellation, leashes);
    const std::array<double, 2> fewer = kinkSums(trial, tessellation.triangles, twins);
    if (fewer[0] + fewer[1] > 0.98 * (kinks[0] + kinks[1])) {
      break;
    }
    kinks = fewer;
    points = std::move(trial);
  }
  if (kinks[0] + kinks[1] > 0.65 * rough) {
    return 0;
  }
  double wanted = 0;
  double volume = 0;
  pointAreas(tessellation.points, tessellation.triangles, wanted);
  const std::vector<Vector3> areas = pointAreas(points, tessellation.triangles, volume);
  double whole = 0;
  double loose = 0;
  for (int v = 0; v < count(points); ++v) {
    whole += areas[v].norm();
    loose += leashes[v] > 0 ? areas[v].norm() : 0;
  }
  for (int v = 0; v < count(points); ++v) {
    points[v] += (leashes[v] > 0 ? (wanted - volume) / loose : 0) * areas[v].normalized();
  }
  if (!uncross(points, tessellation, twins)) {
    return 0;
  }
  double squares = 0;
  for (int v = 0; v < count(points); ++v) {
    const Vector3 normal = areas[v].normalized();
    squares += areas[v].norm() * std::pow((points[v] - tessellation.points[v]).dot(normal), 2);
  }
  tessellation.points = std::move(points);
  for (int t = 0; t < count(tessellation.triangles); ++t) {
    tessellation.normals[t].fill(areaVector(tessellation.corners(t)).normalized());
  }
  return std::sqrt(squares / whole);
}

} // namespace igapml::meshing
