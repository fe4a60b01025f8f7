#include "Base/Text.h"
#include "Meshing/Meridian/PlaneOutline.h"
#include "Spline/Simplex.h"

#include <algorithm>

namespace igapml::meshing::plane {
namespace {

/// A cell whose Jacobian varies by more than this is worth another attempt.
constexpr double fairJacobian = 0.2;

/// What all triangles of one degree share. Side s runs from corner s to the next.
struct Pattern {
  explicit Pattern(int degree) : powers(spline::lattice(2, degree)) {
    const Eigen::Matrix3Xd points = spline::latticePoints(2, degree);
    const Eigen::MatrixXd toControl = spline::latticeToBernstein(2, degree);
    for (int s = 0; s < 3; ++s) {
      // A side's offset t (1 - t) q(t) spreads as a b q((1 + b - a) / 2), where a and b are its
      // corners' coordinates. This is as smooth as the side, and keeps the order of convergence.
      Eigen::Matrix3Xd along = Eigen::Matrix3Xd::Zero(3, points.cols());
      Eigen::VectorXd products(points.cols());
      for (int n = 0; n < count(powers); ++n) {
        const double a = 1.0 * powers[n][s] / degree;
        const double b = 1.0 * powers[n][(s + 1) % 3] / degree;
        along(0, n) = (1 + b - a) / 2;
        products[n] = a * b;
      }
      blends[s] = spline::bernstein(1, degree - 2, along) * products.asDiagonal() * toControl;
      for (int i = 1; i < degree; ++i) {
        blends[s].row(i - 1) *= degree * (degree - 1.0) / (i * (degree - i));
      }
    }
    const Eigen::Matrix3Xd samples = spline::latticePoints(2, 2 * degree - 2);
    derivatives = {spline::bernstein(2, degree, samples, 0),
                   spline::bernstein(2, degree, samples, 1)};
    jacobianToControl = spline::latticeToBernstein(2, 2 * degree - 2);
  }

  /// The least over the greatest; 0 or less unless its Bernstein coefficients prove it positive.
  [[nodiscard]] double jacobianRatio(Eigen::Matrix3Xd net, bool curved) const {
    net.colwise() -= Vector3(net.col(0));
    const Eigen::Array2Xd u = net.topRows<2>() * derivatives[0];
    const Eigen::Array2Xd v = net.topRows<2>() * derivatives[1];
    const Eigen::RowVectorXd values = u.row(0) * v.row(1) - u.row(1) * v.row(0);
    const bool positive = values.allFinite() && values.minCoeff() > 0 &&
                          (!curved || (values * jacobianToControl).minCoeff() > 0);
    return positive ? values.minCoeff() / values.maxCoeff() : 0;
  }

  std::vector<spline::Powers> powers;
  /// The offsets of a side's inner control points from its chord, times this, are the cell's.
  std::array<Eigen::MatrixXd, 3> blends;
  std::array<Eigen::MatrixXd, 2> derivatives;
  Eigen::MatrixXd jacobianToControl;
};

/// The nodes along the sides of triangles.
class SideNodes {
public:
  struct Side {
    /// From the start to the end.
    Eigen::VectorXi nodes;
    bool curved = false;
    /// How many triangles have it on their left, and how many must.
    int uses = 0;
    int needs = 1;
  };

  SideNodes(std::vector<Vector3>& points, int degree) : points_(points), degree_(degree) {}

  /// Makes the side and its reverse, straight, unless they are there.
  Side& operator()(int from, int to) {
    const auto [entry, fresh] = sides.try_emplace({from, to});
    Side& side = entry->second;
    if (fresh) {
      side.nodes.resize(degree_ + 1);
      side.nodes[0] = from;
      side.nodes[degree_] = to;
      for (int i = 1; i < degree_; ++i) {
        side.nodes[i] = count(points_);
        points_.emplace_back(points_[from] + (points_[to] - points_[from]) * i / degree_);
      }
      sides[{to, from}].nodes = side.nodes.reverse();
    }
    return side;
  }

  std::map<std::pair<int, int>, Side> sides;

private:
  std::vector<Vector3>& points_;
  int degree_;
};

void addFaces(const Edges& edges, const std::vector<Eigen::VectorXi>& nodes, Cells& cells) {
  const auto outer = std::ranges::count_if(edges, [](auto& e) { return e.directions.size() > 0; });
  cells.outerFaces.resize(cells.degree + 1, outer);
  cells.faces.resize(cells.degree + 1,
                     std::ranges::count_if(edges, [](auto& e) { return e.part >= 0; }));
  cells.directions.setZero(3, cells.points.cols());
  for (int e = 0, next = 0; e < count(edges); ++e) {
    if (edges[e].part >= 0) {
      cells.faces.col(count(cells.parts)) = nodes[e];
      cells.parts.push_back(edges[e].part);
      cells.tags.push_back(edges[e].tag);
    } else if (edges[e].directions.size() > 0) {
      cells.outerFaces.col(next++) = nodes[e];
      cells.directions(Eigen::all, nodes[e]) = edges[e].directions;
    }
  }
}

} // namespace

Curved curveTriangles(const Scene& scene, const Edges& edges,
                      const std::vector<std::array<int, 2>>& ends, const Triangles& triangles,
                      const std::vector<int>& regions) {
  const int degree = scene.sizes.degree;
  const Pattern pattern(degree);
  std::vector<Vector3> points = triangles.points;
  SideNodes sides(points, degree);
  std::vector<Eigen::VectorXi> edgeNodes;
  for (int e = 0; e < count(edges); ++e) {
    SideNodes::Side& side = sides(ends[e][0], ends[e][1]);
    SideNodes::Side& back = sides(ends[e][1], ends[e][0]);
    side.needs = scene.sizes.filled(edges[e].left) ? 1 : 0;
    back.needs = scene.sizes.filled(edges[e].right) ? 1 : 0;
    side.curved = back.curved = true;
    for (int i = 1; i < degree; ++i) {
      points[side.nodes[i]] = edges[e].net.col(i);
    }
    edgeNodes.push_back(side.nodes);
  }
  Curved result;
  Cells& cells = result.cells;
  cells.dimension = 2;
  cells.degree = degree;
  cells.nodes.resize(count(pattern.powers), count(triangles.corners));
  const Eigen::Matrix3Xd lattice = spline::latticePoints(2, degree);
  for (int c = 0; c < cells.size(); ++c) {
    const std::array<int, 3>& corners = triangles.corners[c];
    Eigen::Matrix3d map;
    map << points[corners[1]] - points[corners[0]], points[corners[2]] - points[corners[0]],
        Vector3::Zero();
    Eigen::Matrix3Xd net = (map * lattice).colwise() + points[corners[0]];
    std::array<const SideNodes::Side*, 3> own{};
    bool curved = false;
    for (int s = 0; s < 3; ++s) {
      SideNodes::Side& side = sides(corners[s], corners[(s + 1) % 3]);
      ++side.uses;
      own[s] = &side;
      curved = curved || side.curved;
      for (int i = 1; i < degree && side.curved; ++i) {
        const Vector3 chord = points[side.nodes[degree]] - points[corners[s]];
        net += (points[side.nodes[i]] - points[corners[s]] - chord * i / degree) *
               pattern.blends[s].row(i - 1);
      }
    }
    for (int n = 0; n < count(pattern.powers); ++n) {
      const spline::Powers& powers = pattern.powers[n];
      const int s = powers[2] == 0 ? 0 : powers[0] == 0 ? 1 : powers[1] == 0 ? 2 : -1;
      cells.nodes(n, c) = s < 0 ? count(points) : own[s]->nodes[powers[(s + 1) % 3]];
      if (s < 0) {
        points.emplace_back(net.col(n));
      }
      net.col(n) = points[cells.nodes(n, c)];
    }
    cells.regions.push_back(regions[triangles.polygons[c]]);
    const double ratio = pattern.jacobianRatio(net, curved);
    result.smallestJacobian = std::min(result.smallestJacobian, ratio);
    for (int s = 0; s < 3 && ratio < fairJacobian; ++s) {
      const Vector3& from = points[corners[s]];
      const Vector3& to = points[corners[(s + 1) % 3]];
      if (own[s]->curved || !curved) {
        result.sources.push_back({from, to, 0.55 * (to - from).norm()});
      }
    }
  }
  for (const auto& [corners, side] : sides.sides) {
    if (side.uses != side.needs) {
      throw GeometryError(text("its triangles do not fit together at ",
                               place((scene.toWorld * points[corners.first]).eval())));
    }
  }
  cells.points = Eigen::Map<const Eigen::Matrix3Xd>(points.front().data(), 3, count(points));
  addFaces(edges, edgeNodes, cells);
  return result;
}

} // namespace igapml::meshing::plane
