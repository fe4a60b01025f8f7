#pragma once

#include "Spline/Simplex.h"

namespace igapml::meshing {

/// The Jacobian of tetrahedra of one degree, each given by its control points.
class Jacobians {
public:
  explicit Jacobians(int degree);

  /// The three columns of the matrix at the first sample, then at the second, and so on.
  [[nodiscard]] Eigen::Matrix3Xd matrices(const Eigen::Matrix3Xd& net) const {
    return (net.colwise() - net.col(0)) * derivatives;
  }
  [[nodiscard]] Eigen::ArrayXd determinants(const Eigen::Matrix3Xd& net) const;
  /// Proves that the determinant is positive everywhere, by its Bernstein coefficients over the
  /// cell or over pieces of it.
  [[nodiscard]] bool positive(const Eigen::Matrix3Xd& net, int depth = 3) const;

  /// Functions x (3 samples): the derivatives at a lattice of samples.
  Eigen::MatrixXd derivatives;

private:
  /// A function of one degree less: its place among monomials, its multinomial coefficient, and the
  /// nodes that its power of each corner leads to.
  struct Term {
    int place = 0;
    double factor = 0;
    std::array<int, 4> nodes{};
  };
  std::vector<Term> terms_;
  /// The places of the monomials of twice and three times that degree.
  std::vector<int> doubled_;
  std::vector<int> tripled_;
  /// Control points times each of these are those of one of the cell's eight pieces.
  std::vector<Eigen::MatrixXd> pieces_;
};

} // namespace igapml::meshing
