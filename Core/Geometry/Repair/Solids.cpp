#include "Geometry/Repair/Gaps.h"

#include "Spline/Glue.h"

namespace igapml::geometry {
namespace {

/// Whether two grids of 5 by 5 points are the same, however they are turned or mirrored.
bool sameFace(const Eigen::Matrix3Xd& first, const Eigen::Matrix3Xd& second, double tolerance) {
  for (int turn = 0; turn < 8; ++turn) {
    bool same = true;
    for (int q = 0; q < 25 && same; ++q) {
      const int i = turn % 2 == 0 ? q / 5 : 4 - q / 5;
      const int j = turn / 2 % 2 == 0 ? q % 5 : 4 - q % 5;
      same = (first.col(q) - second.col(turn < 4 ? 5 * i + j : 5 * j + i)).norm() <= tolerance;
    }
    if (same) {
      return true;
    }
  }
  return false;
}

/// Drops the later of two faces that are the same, and the earlier too if `both`.
Pieces withoutTwins(const Pieces& faces, double tolerance, bool both) {
  const std::vector<double> along{0, 0.21, 0.5, 0.79, 1};
  spline::PointIndex middles(tolerance);
  std::map<int, std::vector<std::pair<int, Eigen::Matrix3Xd>>> unpaired;
  std::vector<bool> outer(faces.size());
  for (int f = 0; f < faces.size(); ++f) {
    if (both && widthOf(faces.patches[f]) <= 1e-4 * tolerance) {
      continue;
    }
    Eigen::Matrix3Xd points = spline::positions(faces.patches[f], {along, along, {0.5}});
    auto& others = unpaired[middles.insert(points.col(12))];
    const auto twin = std::find_if(others.begin(), others.end(), [&](const auto& other) {
      return sameFace(points, other.second, tolerance);
    });
    if (twin == others.end()) {
      outer[f] = true;
      others.emplace_back(f, std::move(points));
    } else if (both) {
      outer[twin->first] = false;
      others.erase(twin);
    }
  }
  Pieces kept;
  for (int f = 0; f < faces.size(); ++f) {
    if (outer[f]) {
      kept.add(faces.patches[f], faces.sources[f]);
    }
  }
  return kept;
}

} // namespace

Pieces withoutRepeats(const Pieces& surfaces, Repairs& repairs) {
  // Far tighter than a seam, so that the two faces of a thin plate stay.
  const double tolerance = 1e-8 * spline::bounds(surfaces.patches).diagonal().norm();
  Pieces kept = tolerance > 0 ? withoutTwins(surfaces, tolerance, false) : surfaces;
  if (kept.size() < surfaces.size()) {
    repairs.harmless.insert("removed patches that were repeated");
  }
  return kept;
}

Pieces withoutWalls(const Pieces& surfaces) {
  return withoutTwins(surfaces, 1e-8 * spline::bounds(surfaces.patches).diagonal().norm(), true);
}

Pieces boundaryOf(const Pieces& solids, Repairs& repairs) {
  if (solids.patches.empty()) {
    return {};
  }
  const Eigen::AlignedBox3d box = spline::bounds(solids.patches);
  requireResolvable(box);
  repairs.harmless.insert("took the boundary of solid patches");
  Pieces faces;
  for (int s = 0; s < solids.size(); ++s) {
    for (int side = 0; side < 6; ++side) {
      const spline::Patch face = spline::side(solids.patches[s], side / 2, side % 2);
      faces.add(spline::swapped(face, side / 2, 2), solids.sources[s]);
    }
  }
  // Whole faces first, since only one of two may have kinks; then their pieces.
  const double tolerance = joinTolerance * box.diagonal().norm();
  return withoutTwins(smoothPieces(withoutTwins(faces, tolerance, true)), tolerance, true);
}

} // namespace igapml::geometry
