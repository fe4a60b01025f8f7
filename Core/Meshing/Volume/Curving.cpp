#include "Meshing/Volume/Curving.h"

#include "Meshing/Lattices.h"
#include "Meshing/Volume/Cutter.h"
#include "Meshing/Volume/Untangler.h"

#include <Eigen/LU>

#include <algorithm>
#include <utility>

namespace igapml::meshing {
namespace {

/// The least share of its largest that a cell's Jacobian should keep, and that it must.
constexpr double fairRatio = 0.05;
constexpr double leastRatio = 0.01;

/// Cells with their nodes, before any is untangled.
struct Draft {
  Cells cells;
  Eigen::Matrix3Xd flat;
  std::vector<bool> fixed;
};

/// The linear blend of a triangle's rays, times a quadratic that brings its length close to 1.
Eigen::Matrix3Xd rayValues(const Triangle& rays, const Eigen::Matrix3Xd& places) {
  Eigen::Matrix3Xd values(3, places.cols());
  for (Index n = 0; n < places.cols(); ++n) {
    const Vector3 shares(1 - places.col(n).sum(), places(0, n), places(1, n));
    double scale = 1;
    for (int k = 0; k < 3; ++k) {
      scale += 4 * shares[k] * shares[after(k)] * (2 / (rays[k] + rays[after(k)]).norm() - 1);
    }
    values.col(n) = scale * mixed(rays, shares);
  }
  return values;
}

Draft draftCells(const Tetrahedra& straight, const std::vector<std::vector<Triple>>& surfaces,
                 const std::vector<CurvedSurface>& curvedSurfaces, const OuterSurface& outer,
                 int degree) {
  Draft draft;
  Cells& cells = draft.cells;
  cells.dimension = 3;
  cells.degree = degree;
  cells.regions = straight.regions;
  NodeNumbers numbers(count(straight.points), degree);
  const Eigen::Matrix3Xd places = spline::latticePoints(3, degree);
  cells.nodes.resize(places.cols(), count(straight.corners));
  for (int c = 0; c < cells.size(); ++c) {
    cells.nodes.col(c) = numbers.of(straight.corners[c]);
  }
  draft.flat.setZero(3, numbers.size());
  for (int c = 0; c < cells.size(); ++c) {
    const auto corner = [&](int k) { return straight.points[straight.corners[c][k]]; };
    Eigen::Matrix3d edges;
    edges << corner(1) - corner(0), corner(2) - corner(0), corner(3) - corner(0);
    for (Index n = 0; n < places.cols(); ++n) {
      draft.flat.col(cells.nodes(n, c)) = corner(0) + edges * places.col(n);
    }
  }
  cells.points = draft.flat;
  draft.fixed.resize(numbers.size());
  for (int p = 0; p < count(curvedSurfaces); ++p) {
    cells.parts.insert(cells.parts.end(), surfaces[p].size(), p);
  }
  const Eigen::Matrix3Xd onFace = spline::latticePoints(2, degree);
  cells.faces.resize(onFace.cols(), count(cells.parts));
  for (int p = 0, face = 0; p < count(curvedSurfaces); ++p) {
    for (int f = 0; f < count(surfaces[p]); ++f, ++face) {
      cells.faces.col(face) = numbers.of(surfaces[p][f]);
      for (Index n = 0; n < onFace.cols(); ++n) {
        cells.points.col(cells.faces(n, face)) =
            curvedSurfaces[p].points.col(curvedSurfaces[p].nodes(n, f));
        draft.fixed[cells.faces(n, face)] = true;
      }
    }
  }
  cells.outerFaces.resize(onFace.cols(), count(outer.triangles));
  cells.directions.setZero(3, numbers.size());
  const Eigen::MatrixXd toBernstein = spline::latticeToBernstein(2, degree);
  for (int f = 0; f < count(outer.triangles); ++f) {
    cells.outerFaces.col(f) = numbers.of(surfaces.back()[f]);
    const Eigen::Matrix3Xd rays =
        rayValues(cornersOf(outer.directions, outer.triangles[f]), onFace) * toBernstein;
    for (Index n = 0; n < onFace.cols(); ++n) {
      cells.directions.col(cells.outerFaces(n, f)) = rays.col(n);
      draft.fixed[cells.outerFaces(n, f)] = true;
    }
  }
  const Blending inFace(2, degree);
  const Blending inCell(3, degree);
  // The planes' faces follow the curves on which the parts end, and stay flat.
  for (const Triple& triangle : surfaces[curvedSurfaces.size()]) {
    const Eigen::VectorXi nodes = numbers.of(triangle);
    inFace.fill(nodes, cells.points);
    for (const int node : nodes) {
      draft.fixed[node] = true;
    }
  }
  const std::array sides{rowsOn(3, degree, {0, 1, 2}), rowsOn(3, degree, {0, 1, 3}),
                         rowsOn(3, degree, {0, 2, 3}), rowsOn(3, degree, {1, 2, 3})};
  for (int c = 0; c < cells.size(); ++c) {
    const auto all = cells.nodes.col(c);
    if (std::none_of(all.begin(), all.end(), [&](int node) { return draft.fixed[node]; })) {
      continue;
    }
    for (const std::vector<int>& rows : sides) {
      // The second node of a face's second row is inside it.
      if (!draft.fixed[all[rows[degree + 2]]]) {
        inFace.fill(all(rows), cells.points);
      }
    }
    inCell.fill(all, cells.points);
  }
  return draft;
}

/// Marks the cells with a corner whose three edges, all on the surface, leave it nearly in a plane.
void markFlatCorners(const Draft& draft, const Tetrahedra& straight, Cutter& cutter) {
  for (int corner = 0; corner < 4; ++corner) {
    const int degree = draft.cells.degree;
    const int row = rowsOn(3, degree, {corner})[0];
    Triple next{};
    for (int d = 0; d < 3; ++d) {
      next[d] = rowsOn(3, degree, {corner, (corner + d + 1) % 4})[1];
    }
    for (int c = 0; c < draft.cells.size(); ++c) {
      const auto nodes = draft.cells.nodes.col(c);
      const auto volume = [&](const Eigen::Matrix3Xd& points) {
        Eigen::Matrix3d edges;
        for (int d = 0; d < 3; ++d) {
          edges.col(d) = points.col(nodes[next[d]]) - points.col(nodes[row]);
        }
        return edges.determinant();
      };
      if (volume(draft.cells.points) / volume(draft.flat) < 0.25 &&
          cutter.pinned(straight.corners[c], corner)) {
        cutter.mark(c, corner);
      }
    }
  }
}

} // namespace

Curved curveCells(Tetrahedra straight, const std::vector<std::vector<Triple>>& surfaces,
                  const std::vector<CurvedSurface>& curvedSurfaces, const OuterSurface& outer,
                  int degree, bool mayFlatten, const std::function<void()>& meanwhile) {
  Cutter cutter(straight, surfaces);
  for (int round = 0, cuts = 0;; ++round) {
    meanwhile();
    Draft draft = draftCells(straight, surfaces, curvedSurfaces, outer, degree);
    if (round < 2) {
      markFlatCorners(draft, straight, cutter);
      if (cutter.cut()) {
        continue;
      }
    }
    Untangler untangler(draft.cells, draft.flat, draft.fixed);
    untangler.untangle();
    const std::vector<int> poor = untangler.poorCells(fairRatio);
    if (!poor.empty() && cuts++ < 2) {
      for (const int cell : poor) {
        cutter.mark(cell);
      }
      cutter.cut();
      continue;
    }
    Curved curved;
    for (const int cell : untangler.poorCells(leastRatio)) {
      const Quadruple& ends = straight.corners[cell];
      for (const int end : ends) {
        curved.trouble.push_back(
            {straight.points[end],
             longestSide(cornersOf(straight.points, {ends[0], ends[1], ends[2]}))});
      }
    }
    curved.valid = curved.trouble.empty() || (mayFlatten && untangler.flatten(leastRatio));
    curved.smallestJacobian = untangler.smallestRatio();
    curved.cells = std::move(draft.cells);
    return curved;
  }
}

} // namespace igapml::meshing
