#include "Domain/Layer/Directions.h"

#include "Base/Parallel.h"

#include <Eigen/SparseCholesky>

#include <map>
#include <optional>

namespace igapml::domain {
namespace {

/// The least-squares problem whose answer follows the normals, and spreads each jump between them
/// over the reach: a screened Poisson equation on the grid of Greville points.
struct Smoothing {
  Eigen::SparseMatrix<double> matrix;
  Eigen::MatrixX3d load;
};

Smoothing smoothingOf(const std::vector<spline::Patch>& mesh, const geometry::Nodes& nodes,
                      const std::vector<Eigen::Matrix3Xd>& normals, const Eigen::Matrix3Xd& places,
                      double reach) {
  std::vector<Eigen::Triplet<double>> entries;
  Smoothing problem{{nodes.size, nodes.size}, Eigen::MatrixX3d::Zero(nodes.size, 3)};
  for (int p = 0; p < count(mesh); ++p) {
    const spline::Extents extents = mesh[p].extents();
    const auto& node = nodes.of[p];
    spline::forEachIndex(extents, [&](spline::Extents at, int flat) {
      const auto neighbour = [&](int direction, int step) {
        spline::Extents other = at;
        other[direction] = std::clamp(at[direction] + step, 0, extents[direction] - 1);
        return spline::flatIndex(extents, other);
      };
      const auto width = [&](int d) {
        return (places.col(node[neighbour(d, 1)]) - places.col(node[neighbour(d, -1)])).norm() / 2 +
               1e-4 * reach;
      };
      const double area = width(0) * width(1);
      entries.emplace_back(node[flat], node[flat], area);
      problem.load.row(node[flat]) += area * normals[p].col(flat);
      for (int side = 0; side < 4; ++side) {
        const int other = neighbour(side / 2, side % 2 * 2 - 1);
        const int a = node[flat];
        const int b = node[other];
        if (a != b) {
          const double length = (places.col(a) - places.col(b)).norm() + 1e-4 * reach;
          const double stiffness = reach * reach * width(1 - side / 2) / (2 * length);
          entries.insert(
              entries.end(),
              {{a, a, stiffness}, {b, b, stiffness}, {a, b, -stiffness}, {b, a, -stiffness}});
          const Vector3 pull = stiffness * (normals[p].col(flat) - normals[p].col(other));
          problem.load.row(a) += pull;
          problem.load.row(b) -= pull;
        }
      }
    });
  }
  problem.matrix.setFromTriplets(entries.begin(), entries.end());
  return problem;
}

/// Tilts a direction until no part of the body lies ahead. All the
/// offenders push together, so that a symmetric body gets symmetric directions.
Vector3 tiltedClear(const Vector3& start, const Vector3& point, const Outline& body) {
  Vector3 direction = start;
  for (int step = 0; step < 12 && start.dot(direction) > 0.7; ++step) {
    double worst = 0;
    Vector3 push = Vector3::Zero();
    for (const Vector3& away : body.fromPointsAhead(point, direction)) {
      const double ahead = -away.dot(direction);
      worst = std::max(worst, ahead);
      push += std::pow(ahead, 4) * away;
    }
    if (worst < 1e-5) {
      break;
    }
    direction = (direction + worst * push.normalized()).normalized();
  }
  return direction;
}

} // namespace

Eigen::Matrix3Xd blendNormals(const std::vector<spline::Patch>& mesh, const geometry::Nodes& nodes,
                              const std::vector<Eigen::Matrix3Xd>& normals,
                              const std::vector<int>& alongAxis, const Steering& steering) {
  std::vector<Eigen::Matrix3Xd> points;
  points.reserve(mesh.size());
  for (const spline::Patch& patch : mesh) {
    points.push_back(spline::positions(patch, spline::greville(patch.bases)));
  }
  const Eigen::Matrix3Xd places = geometry::nodeMeans(nodes, points);
  const Eigen::Matrix3Xd means = unitColumns(geometry::nodeMeans(nodes, normals));
  bool kinked = false;
  for (int p = 0; p < count(mesh); ++p) {
    kinked =
        kinked || (means(Eigen::all, nodes.of[p]) - normals[p]).colwise().norm().maxCoeff() > 2e-3;
  }

  Eigen::Matrix3Xd directions = means;
  std::optional<Smoothing> problem;
  Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> solver;
  const auto smooth = [&](const std::map<int, Vector3>& pins) {
    if (!problem) {
      problem = smoothingOf(mesh, nodes, normals, places, steering.reach);
      solver.analyzePattern(problem->matrix);
    }
    Smoothing held = *problem;
    for (const auto& [node, direction] : pins) {
      const double penalty = 1e4 * held.matrix.coeff(node, node);
      held.matrix.coeffRef(node, node) += penalty;
      held.load.row(node) += penalty * direction;
    }
    solver.factorize(held.matrix);
    Eigen::MatrixX3d smoothed = solver.solve(held.load);
    if (!alongAxis.empty()) {
      // The radial part must fall to zero toward the axis, or the mesh would fold there.
      for (const int node : alongAxis) {
        held.matrix.coeffRef(node, node) *= 1e8;
      }
      solver.factorize(held.matrix);
      smoothed.col(1) = solver.solve(held.load).eval().col(1);
    }
    directions = unitColumns(smoothed.transpose());
  };
  if (kinked) {
    smooth({});
  }
  // Only the directions that need the most tilt are pinned, and the rest follow them smoothly.
  // Tilting each by its own need would leave creases in the layer, which reflect.
  const Eigen::Matrix3Xd viewpoints = places + steering.lift * means;
  std::map<int, Vector3> pins;
  for (int round = 0;; ++round) {
    Eigen::Matrix3Xd tilted = directions;
    parallelRuns(nodes.size, 256, [&](int first, int end) {
      for (int i = first; i < end; ++i) {
        tilted.col(i) = tiltedClear(directions.col(i), viewpoints.col(i), *steering.body);
      }
    });
    const Eigen::VectorXd tilts = (tilted - directions).colwise().norm();
    const double most = tilts.maxCoeff();
    if (most < 3e-4 || most > 0.7 || round == 8) {
      return tilted;
    }
    for (int i = 0; i < nodes.size; ++i) {
      if (tilts[i] > 0.93 * most) {
        pins[i] = tilted.col(i);
      }
    }
    smooth(pins);
  }
}

} // namespace igapml::domain
