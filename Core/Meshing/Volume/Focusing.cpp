#include "Meshing/Volume/Focusing.h"

#include "Base/Parallel.h"
#include "Meshing/Lattices.h"
#include "Meshing/Volume/Jacobians.h"

namespace igapml::meshing {
namespace {

/// The derivative of the distance from a sharp corner against the cell's coordinate, at that
/// corner.
constexpr double slopeAtEdge = 0.12;

/// Control points times this are those of the same cell, drawn toward the corners in `mask`. On a
/// face it depends on that face's corners alone, so neighbours still agree.
Eigen::MatrixXd focusing(int degree, unsigned mask) {
  Eigen::Matrix3Xd places = spline::latticePoints(3, degree);
  for (auto place : places.colwise()) {
    const Vector4 shares(1 - place.sum(), place[0], place[1], place[2]);
    double away = 0;
    for (unsigned k = 0; k < 4; ++k) {
      away += (mask >> k & 1U) != 0 ? 0 : shares[k];
    }
    for (unsigned k = 1; k < 4; ++k) {
      place[k - 1] *= ((mask >> k & 1U) != 0 ? 1 : slopeAtEdge) + (1 - slopeAtEdge) * away;
    }
  }
  return spline::bernstein(3, degree, places) * spline::latticeToBernstein(3, degree);
}

} // namespace

void focusOnEdges(Cells& cells, std::vector<bool> sharp) {
  sharp.resize(cells.points.cols());
  std::array<int, 4> rows{};
  for (int k = 0; k < 4; ++k) {
    rows[k] = rowsOn(3, cells.degree, {k})[0];
  }
  std::array<Eigen::MatrixXd, 15> maps;
  for (unsigned mask = 1; mask < maps.size(); ++mask) {
    maps[mask] = focusing(cells.degree, mask);
  }
  const Jacobians jacobians(cells.degree);
  const Eigen::Matrix3Xd plain = cells.points;
  // The corners toward which each cell is known to be valid when drawn.
  std::vector<unsigned> proven(cells.size());
  for (bool valid = false; !valid;) {
    cells.points = plain;
    std::vector<std::pair<int, unsigned>> fresh;
    for (int c = 0; c < cells.size(); ++c) {
      const auto nodes = cells.nodes.col(c);
      unsigned mask = 0;
      for (unsigned k = 0; k < 4; ++k) {
        mask |= sharp[nodes[rows[k]]] ? 1U << k : 0U;
      }
      if (mask == 0 || mask == maps.size()) {
        continue;
      }
      const Vector3 origin = plain.col(nodes[0]);
      const Eigen::Matrix3Xd net = plain(Eigen::all, nodes).colwise() - origin;
      cells.points(Eigen::all, nodes) = (net * maps[mask]).colwise() + origin;
      if (proven[c] != mask) {
        fresh.emplace_back(c, mask);
      }
    }
    parallelFor(count(fresh), [&](int f) {
      const auto [c, mask] = fresh[f];
      proven[c] = jacobians.positive(cells.points(Eigen::all, cells.nodes.col(c))) ? mask : 0;
    });
    valid = true;
    for (const auto& [c, mask] : fresh) {
      for (int k = 0; k < 4 && proven[c] != mask; ++k) {
        sharp[cells.nodes(rows[k], c)] = false;
        valid = false;
      }
    }
  }
}

} // namespace igapml::meshing
