#include "Helmholtz/CellMatrices.h"

#include "Domain/Faces.h"

namespace igapml::helmholtz {

CellMatrices::CellMatrices(const meshing::Cells& cells)
    : dimension_(cells.dimension),
      rule_(spline::simplexRule(dimension_, cells.degree + 4 - dimension_)),
      values_(spline::bernstein(dimension_, cells.degree, rule_.points)),
      expansion_(domain::CellSides(cells).expansion()) {
  for (int d = 0; d < dimension_; ++d) {
    slopes_[d] = spline::bernstein(dimension_, cells.degree, rule_.points, d);
  }
}

Eigen::MatrixXcd CellMatrices::cell(const Eigen::Matrix3Xd& net, const Form& form) const {
  const Index points = values_.cols();
  std::array<Eigen::Matrix3Xd, 3> tangents;
  for (int d = 0; d < 3; ++d) {
    tangents[d] = d < dimension_ ? Eigen::Matrix3Xd((net.colwise() - net.col(0)) * slopes_[d])
                                 : Vector3::UnitZ().replicate(1, points);
  }
  const Eigen::VectorXd radii = (net.row(1) * values_).transpose();
  // Both have the root of the point's measure, so that each integral is a matrix times itself.
  Eigen::MatrixXd gradients = Eigen::MatrixXd::Zero(values_.rows(), dimension_ * points);
  Eigen::MatrixXd values = values_;
  for (Index q = 0; q < points; ++q) {
    Eigen::Matrix3d jacobian;
    jacobian << tangents[0].col(q), tangents[1].col(q), tangents[2].col(q);
    const double root = std::sqrt(rule_.weights[q] * jacobian.determinant() *
                                  (dimension_ == 2 ? 2 * pi * radii[q] : 1));
    const Eigen::Matrix3d inverse = root * jacobian.inverse();
    values.col(q) *= root;
    for (int axis = 0; axis < dimension_; ++axis) {
      for (int d = 0; d < dimension_; ++d) {
        gradients.col(dimension_ * q + axis) += inverse(d, axis) * slopes_[d].col(q);
      }
    }
  }
  Eigen::MatrixXcd matrix = Eigen::MatrixXcd::Zero(values.rows(), values.rows());
  const auto add = [&](Complex factor, const Eigen::MatrixXd& roots) {
    if (factor != 0.0) {
      matrix += factor * (roots * roots.transpose()).eval();
    }
  };
  add(form.stiffness, gradients);
  add(form.mass, values);
  if (dimension_ == 2) {
    add(form.azimuth, values * radii.cwiseInverse().asDiagonal());
  }
  return matrix;
}

Eigen::MatrixXcd CellMatrices::prism(const Tile& tile, const Runs& runs) const {
  const Run& first = *runs[0];
  const Run& second = *runs[1];
  const Run& radial = *runs[2];
  const Index length = 2L * tile.imaginaryOffset();
  const Index own = expansion_.cols();
  // The tile's half B, with first its trial and then its test functions made the triangle's.
  Eigen::MatrixXd row(length, expansion_.rows());
  Eigen::MatrixXd halfway(length * own, expansion_.rows());
  const spline::Extents square{first.functions, second.functions, 1};
  spline::forEachIndex(square, [&](spline::Extents test, int a) {
    spline::forEachIndex(square, [&](spline::Extents trial, int b) {
      row.col(b) = Eigen::VectorXd::Map(
          tile.half(first.pair(test[0], trial[0]), second.pair(test[1], trial[1])), length);
    });
    Eigen::MatrixXd::Map(halfway.col(a).data(), length, own).noalias() = row * expansion_;
  });
  const Eigen::MatrixXd half = halfway * expansion_;

  // A line has one more function, which the outer boundary holds at zero.
  const Index line = radial.functions + 1;
  Eigen::MatrixXcd matrix = Eigen::MatrixXcd::Zero(own * line, own * line);
  spline::forEachIndex({static_cast<int>(own), static_cast<int>(own), radial.functions},
                       [&](spline::Extents at, int) {
                         const auto [test, trial, k] = at;
                         for (int l = radial.lowest[k]; l <= radial.highest[k]; ++l) {
                           const Index entry = trial * length + radial.pair(k, l);
                           matrix(trial * line + l, test * line + k) = {
                               half(entry, test), half(entry + length / 2, test)};
                         }
                       });
  return matrix + matrix.transpose();
}

} // namespace igapml::helmholtz
