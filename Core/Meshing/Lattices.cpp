#include "Meshing/Lattices.h"

#include <Eigen/LU>

#include <algorithm>

namespace igapml::meshing {

NodeNumbers::NodeNumbers(int corners, int degree) : size_(corners) {
  for (int dimension = 1; dimension <= 3; ++dimension) {
    lattices_[dimension] = spline::lattice(dimension, degree);
  }
}

Eigen::VectorXi NodeNumbers::of(std::span<const int> corners) {
  const std::vector<spline::Powers>& lattice = lattices_[corners.size() - 1];
  Eigen::VectorXi nodes(lattice.size());
  for (int n = 0; n < count(lattice); ++n) {
    std::array<int, 4> terms{};
    int used = 0;
    for (int k = 0; k < count(corners); ++k) {
      if (lattice[n][k] > 0) {
        terms[used++] = 16 * corners[k] + lattice[n][k];
      }
    }
    if (used == 1 || used == 4) {
      nodes[n] = used == 1 ? terms[0] / 16 : size_++;
      continue;
    }
    Key key{terms[0], terms[1], terms[2]};
    std::sort(key.begin(), key.end());
    const auto [entry, fresh] = numbers_.try_emplace(key, size_);
    size_ += fresh ? 1 : 0;
    nodes[n] = entry->second;
  }
  return nodes;
}

std::vector<int> rowsOn(int dimension, int degree, const std::vector<int>& corners) {
  const std::vector<spline::Powers> whole = spline::lattice(dimension, degree);
  std::vector<int> rows;
  for (const spline::Powers& own : spline::lattice(std::max(count(corners) - 1, 1), degree)) {
    spline::Powers powers{};
    for (int k = 0; k < count(corners); ++k) {
      powers[corners[k]] = own[k];
    }
    if (const auto row = std::find(whole.begin(), whole.end(), powers); row != whole.end()) {
      rows.push_back(static_cast<int>(row - whole.begin()));
    }
  }
  return rows;
}

Cells elevated(const Cells& cells) {
  const auto cornerRows = [&](int dimension) {
    std::vector<int> rows;
    for (int corner = 0; corner <= dimension; ++corner) {
      rows.push_back(rowsOn(dimension, cells.degree, {corner})[0]);
    }
    return rows;
  };
  std::vector<int> cornerOf(cells.points.cols(), -1);
  int corners = 0;
  const Eigen::MatrixXi cornerNodes = cells.nodes(cornerRows(cells.dimension), Eigen::all);
  for (const int node : cornerNodes.reshaped()) {
    cornerOf[node] = cornerOf[node] < 0 ? corners++ : cornerOf[node];
  }
  NodeNumbers numbers(corners, cells.degree + 1);
  const auto renumbered = [&](const Eigen::MatrixXi& list, int dimension) {
    Eigen::MatrixXi ends = list(cornerRows(dimension), Eigen::all);
    Eigen::MatrixXi nodes(spline::lattice(dimension, cells.degree + 1).size(), list.cols());
    for (Index n = 0; n < list.cols(); ++n) {
      ends.col(n) = ends.col(n).unaryExpr([&](int node) { return std::max(0, cornerOf[node]); });
      nodes.col(n) = numbers.of(std::span(ends.col(n).data(), ends.rows()));
    }
    return nodes;
  };
  Cells higher{cells.dimension,
               cells.degree + 1,
               {},
               renumbered(cells.nodes, cells.dimension),
               cells.regions,
               renumbered(cells.faces, cells.dimension - 1),
               cells.parts,
               renumbered(cells.outerFaces, cells.dimension - 1),
               {}};
  higher.tags = cells.tags;
  higher.points.setZero(3, numbers.size());
  higher.directions.setZero(3, numbers.size());
  const Eigen::MatrixXd inCell = spline::elevation(cells.dimension, cells.degree);
  for (int c = 0; c < cells.size(); ++c) {
    higher.points(Eigen::all, higher.nodes.col(c)) =
        cells.points(Eigen::all, cells.nodes.col(c)).eval() * inCell;
  }
  const Eigen::MatrixXd onSide = spline::elevation(cells.dimension - 1, cells.degree);
  for (Index f = 0; f < cells.outerFaces.cols(); ++f) {
    higher.directions(Eigen::all, higher.outerFaces.col(f)) =
        cells.directions(Eigen::all, cells.outerFaces.col(f)).eval() * onSide;
  }
  return higher;
}

Blending::Blending(int dimension, int degree) {
  const std::vector<spline::Powers> lattice = spline::lattice(dimension, degree);
  Eigen::MatrixXd modes(lattice.size(), lattice.size());
  for (int m = 0; m < count(lattice); ++m) {
    const Eigen::Array4d powers = Eigen::Array4i(lattice[m].data()).cast<double>();
    const Eigen::Array4d used = powers.min(1);
    (used.sum() == dimension + 1 ? inner_ : outer_).push_back(m);
    for (int n = 0; n < count(lattice); ++n) {
      const Eigen::Array4d shares = Eigen::Array4i(lattice[n].data()).cast<double>() / degree;
      const double rest = (1 - (shares * used).sum()) / used.sum();
      modes(m, n) = 1;
      for (int k = 0; k < 4; ++k) {
        modes(m, n) *= powers[k] == 0 ? 1 : shares[k] * std::pow(shares[k] + rest, powers[k] - 1);
      }
    }
  }
  modes *= spline::latticeToBernstein(dimension, degree);
  const Eigen::MatrixXd onBoundary = modes(outer_, outer_);
  const Eigen::MatrixXd within = modes(outer_, inner_);
  weights_ = onBoundary.inverse() * within;
}

void Blending::fill(const Eigen::VectorXi& nodes, Eigen::Matrix3Xd& points) const {
  const Vector3 origin = points.col(nodes[0]);
  for (int i = 0; i < count(inner_); ++i) {
    Vector3 sum = Vector3::Zero();
    for (int o = 0; o < count(outer_); ++o) {
      sum += weights_(o, i) * (points.col(nodes[outer_[o]]) - origin);
    }
    points.col(nodes[inner_[i]]) = origin + sum;
  }
}

} // namespace igapml::meshing
