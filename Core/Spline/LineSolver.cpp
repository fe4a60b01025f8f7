#include "Spline/LineSolver.h"

#include "Spline/Quadrature.h"

namespace igapml::spline {

LineSolver::LineSolver(const Basis& basis)
    : size_(basis.size()), width_(basis.degree),
      band_(Eigen::MatrixXd::Zero(2 * width_ + 1, size_)) {}

LineSolver LineSolver::collocation(const Basis& basis) {
  LineSolver solver(basis);
  const std::vector<double> centres = greville(basis);
  for (int row = 0; row < solver.size_; ++row) {
    const auto values = evaluate(basis, centres[row]);
    for (int i = 0; i <= basis.degree; ++i) {
      if (std::abs(values.first + i - row) <= solver.width_) {
        solver.at(row, values.first + i) = values.value[i];
      }
    }
  }
  solver.factorise();
  return solver;
}

LineSolver LineSolver::mass(const Basis& basis) {
  LineSolver solver(basis);
  const Rule rule = gaussRule(basis, 1);
  for (int q = 0; q < count(rule.points); ++q) {
    const auto values = evaluate(basis, rule.points[q]);
    for (int i = 0; i <= basis.degree; ++i) {
      for (int j = 0; j <= basis.degree; ++j) {
        solver.at(values.first + i, values.first + j) +=
            rule.weights[q] * values.value[i] * values.value[j];
      }
    }
  }
  solver.factorise();
  return solver;
}

void LineSolver::factorise() {
  for (int pivot = 0; pivot < size_; ++pivot) {
    const int last = std::min(size_ - 1, pivot + width_);
    for (int row = pivot + 1; row <= last; ++row) {
      at(row, pivot) /= at(pivot, pivot);
      for (int column = pivot + 1; column <= last; ++column) {
        at(row, column) -= at(row, pivot) * at(pivot, column);
      }
    }
  }
}

void LineSolver::solve(Eigen::MatrixXd& data, const Extents& extents, int direction) const {
  if (width_ == 0) {
    return;
  }
  Index inner = data.rows();
  for (int d = direction + 1; d < 3; ++d) {
    inner *= extents[d];
  }
  for (Index start = 0; start < data.size(); start += inner * size_) {
    Eigen::Map<Eigen::MatrixXd> lines(data.data() + start, inner, size_);
    for (int row = 0; row < size_; ++row) {
      for (int column = std::max(0, row - width_); column < row; ++column) {
        lines.col(row) -= at(row, column) * lines.col(column);
      }
    }
    for (int row = size_ - 1; row >= 0; --row) {
      for (int column = row + 1; column <= std::min(size_ - 1, row + width_); ++column) {
        lines.col(row) -= at(row, column) * lines.col(column);
      }
      lines.col(row) /= at(row, row);
    }
  }
}

} // namespace igapml::spline
