#include "Field/CellErrors.h"

#include "Field/BlockField.h"
#include "Spline/Simplex.h"

#include <Eigen/IterativeLinearSolvers>

namespace igapml::field {
namespace {

/// Sums the errors over cells or over their sides. A meridian's are taken at even azimuths.
class CellComparison {
public:
  CellComparison(const helmholtz::Solution& solution, int dimension, const ExactField& exact)
      : cells_(solution.domain.cells), field_(solution.onCells[0]), exact_(exact),
        dimension_(dimension), axial_(solution.domain.axial),
        rule_(spline::simplexRule(dimension, cells_.degree + 2)),
        values_(spline::bernstein(dimension, cells_.degree, rule_.points)),
        turns_(azimuthFactors(axial_ ? static_cast<int>(field_.cols()) + 8 : 1, field_.cols())),
        moments_(Eigen::MatrixXcd::Zero(field_.rows(), turns_.rows())) {
    for (int d = 0; d < dimension; ++d) {
      slopes_.push_back(spline::bernstein(dimension, cells_.degree, rule_.points, d));
    }
  }

  void add(const Eigen::VectorXi& nodes) {
    const Eigen::Matrix3Xd net = cells_.points(Eigen::all, nodes);
    const Eigen::MatrixXcd modes = field_(nodes, Eigen::all).transpose();
    const Eigen::VectorXcd orders = azimuthSlopes(modes.rows());
    const Eigen::MatrixXcd around = turns_ * modes;
    Eigen::VectorXd measures(values_.cols());
    for (Index q = 0; q < values_.cols(); ++q) {
      const Vector3 point = net * values_.col(q);
      Eigen::Matrix3Xd tangents(3, dimension_ + (axial_ ? 1 : 0));
      Eigen::MatrixXcd slopes(turns_.rows(), tangents.cols());
      for (int d = 0; d < dimension_; ++d) {
        tangents.col(d) = net * slopes_[d].col(q);
        slopes.col(d) = around * slopes_[d].col(q);
      }
      if (axial_) {
        tangents.col(dimension_) = point.y() * Vector3::UnitZ();
        slopes.col(dimension_) = turns_ * orders.cwiseProduct(modes * values_.col(q));
      }
      measures[q] = rule_.weights[q] * std::sqrt((tangents.transpose() * tangents).determinant());
      Eigen::VectorXcd errors = around * values_.col(q);
      addPoint(point, tangents, slopes, measures[q], errors);
      moments_(nodes, Eigen::all) += measures[q] * values_.col(q) * errors.transpose();
    }
    const Eigen::MatrixXd mass = values_ * measures.asDiagonal() * values_.transpose();
    for (Index n = 0; n < mass.size(); ++n) {
      mass_.emplace_back(nodes[n % mass.rows()], nodes[n / mass.rows()], mass(n));
    }
  }

  /// The solution is in the space, so the best fit to its error leaves what the best fit to the
  /// exact field does.
  [[nodiscard]] std::pair<Norms, double> result() const {
    Eigen::SparseMatrix<double> mass(field_.rows(), field_.rows());
    mass.setFromTriplets(mass_.begin(), mass_.end());
    Eigen::ConjugateGradient<Eigen::SparseMatrix<double>, Eigen::Lower | Eigen::Upper> solver(mass);
    solver.setTolerance(1e-4).setMaxIterations(500);
    const Eigen::MatrixXd moments = helmholtz::asReal(moments_.transpose()).transpose();
    const Eigen::MatrixXd fit = solver.solve(moments);
    return {norms_, std::max(0.0, norms_[0] - fit.cwiseProduct(moments).sum())};
  }

private:
  /// Takes the exact field off `values`.
  void addPoint(const Vector3& point, const Eigen::Matrix3Xd& tangents,
                const Eigen::MatrixXcd& slopes, double measure, Eigen::VectorXcd& values) {
    for (int j = 0; j < count(values); ++j) {
      const Eigen::Matrix3d turn(Eigen::AngleAxisd(2 * pi * j / count(values), Vector3::UnitX()));
      const helmholtz::Pressure truth = exact_(turn * point);
      values[j] -= truth.value;
      norms_.head<2>() += measure * Eigen::Array2d(std::norm(values[j]), std::norm(truth.value));
      if (tangents.cols() == 3) {
        const ComplexVector3 gradient =
            turn * Eigen::Matrix3d(tangents).inverse().transpose() * ComplexVector3(slopes.row(j));
        norms_.tail<2>() += measure * Eigen::Array2d((gradient - truth.gradient).squaredNorm(),
                                                     truth.gradient.squaredNorm());
      }
    }
  }

  const meshing::Cells& cells_;
  const Eigen::MatrixXcd& field_;
  const ExactField& exact_;
  int dimension_;
  bool axial_;
  spline::SimplexRule rule_;
  Eigen::MatrixXd values_;
  std::vector<Eigen::MatrixXd> slopes_;
  Eigen::MatrixXcd turns_;
  Eigen::MatrixXcd moments_;
  std::vector<Eigen::Triplet<double>> mass_;
  Norms norms_ = Norms::Zero();
};

} // namespace

std::pair<Norms, double> compareOnCells(const helmholtz::Solution& solution, bool surface,
                                        const ExactField& exact) {
  const domain::Domain& domain = solution.domain;
  const meshing::Cells& cells = domain.cells;
  CellComparison comparison(solution, cells.dimension - (surface ? 1 : 0), exact);
  const Eigen::MatrixXi& nodes = surface ? cells.faces : cells.nodes;
  for (int n = 0; n < nodes.cols(); ++n) {
    if ((surface ? domain.parts[cells.parts[n]].outside : cells.regions[n]) == meshing::openFluid) {
      comparison.add(nodes.col(n));
    }
  }
  return comparison.result();
}

} // namespace igapml::field
