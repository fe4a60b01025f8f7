#include "Linear/Matrices.h"

#include <Eigen/LU>

#include <map>
#include <random>

namespace igapml::linear::samples {
namespace {

struct Coupling {
  Complex mass;
  Complex stiffness;
};
using Line = std::vector<std::map<int, Coupling>>;

/// Values and slopes at x of the B-splines that live on knot span `span`.
std::pair<Eigen::VectorXd, Eigen::VectorXd> splines(const std::vector<double>& knots, int degree,
                                                    int span, double x) {
  Eigen::VectorXd values = Eigen::VectorXd::Ones(1);
  Eigen::VectorXd slopes = Eigen::VectorXd::Zero(1);
  for (int p = 1; p <= degree; ++p) {
    Eigen::VectorXd raised = Eigen::VectorXd::Zero(p + 1);
    slopes = raised;
    for (int i = 0; i < p; ++i) {
      const double left = knots[span - p + 1 + i];
      const double right = knots[span + 1 + i];
      const double share = values[i] / (right - left);
      raised[i] += (right - x) * share;
      raised[i + 1] += (x - left) * share;
      slopes[i] -= p * share;
      slopes[i + 1] += p * share;
    }
    values = raised;
  }
  return {values, slopes};
}

/// Mass and stiffness along one direction, whose last `absorbing` elements are stretched.
Line line(const Direction& direction, int absorbing) {
  const int degree = direction.degree;
  std::vector<double> knots(degree + 1, 0);
  std::vector<int> spans;
  for (int e = 1; e <= direction.elements; ++e) {
    spans.push_back(count(knots) - 1);
    const int inner = e % direction.smoothRun == 0 ? degree : 1;
    knots.insert(knots.end(), e == direction.elements ? degree + 1 : inner, e);
  }
  Line rows(count(knots) - degree - (direction.closed ? 2 : 1));
  constexpr int points = 12;
  for (int e = 0; e < direction.elements; ++e) {
    const Complex stretch(1, std::max(0, e + absorbing + 1 - direction.elements));
    for (int q = 0; q < points; ++q) {
      const auto [values, slopes] = splines(knots, degree, spans[e], e + (q + 0.5) / points);
      for (int i = 0; i <= degree; ++i) {
        for (int j = 0; j <= degree; ++j) {
          const int first = spans[e] - degree;
          Coupling& entry = rows[(first + i) % count(rows)][(first + j) % count(rows)];
          entry.mass += values[i] * values[j] / points * stretch;
          entry.stiffness += slopes[i] * slopes[j] / points / stretch;
        }
      }
    }
  }
  return rows;
}

} // namespace

Problem shell(const Direction& along, const Direction& across, const Direction& radial,
              double wavenumber) {
  const Line first = line(along, 0);
  const Line second = line(across, 0);
  const Line third = line(radial, (radial.elements + 1) / 2);
  // The outermost function is held at zero.
  const int depth = count(third) - 1;
  Problem problem;
  SymmetricMatrix& matrix = problem.matrix;
  for (int row = 0; row < count(first) * count(second) * depth; ++row) {
    const int group = row / depth;
    for (const auto& [i, u] : first[group / count(second)]) {
      for (const auto& [j, v] : second[group % count(second)]) {
        for (const auto& [k, w] : third[row % depth]) {
          if (const int column = (i * count(second) + j) * depth + k; k < depth && column >= row) {
            matrix.columns.push_back(column);
            // Radial elements are half as long as the others.
            matrix.values.push_back((u.stiffness * v.mass + u.mass * v.stiffness) * w.mass +
                                    u.mass * v.mass *
                                        (4.0 * w.stiffness - wavenumber * wavenumber * w.mass));
          }
        }
      }
    }
    matrix.rowStart.push_back(count(matrix.columns));
    problem.groups.push_back(group);
  }
  return problem;
}

Problem smallShell(double wavenumber) {
  return shell({6, 3, 3}, {6, 3, 3, true}, {4, 3}, wavenumber);
}

Problem smallChain() {
  return shell({40, 3}, {1, 0}, {3, 3}, 2);
}

Problem scattered(int size, int percent, unsigned seed) {
  std::mt19937 generator(seed);
  Eigen::MatrixXcd matrix = noise(size, size, seed);
  Problem problem;
  for (int row = 0; row < size; ++row) {
    for (int column = row + 1; column < size; ++column) {
      if (static_cast<int>(generator() % 100) >= percent) {
        matrix(row, column) = 0;
      }
    }
    problem.groups.push_back(7 * static_cast<int>(generator() % size));
  }
  problem.matrix = sparse(matrix);
  return problem;
}

SymmetricMatrix sparse(const Eigen::MatrixXcd& matrix) {
  SymmetricMatrix upper;
  for (int row = 0; row < matrix.rows(); ++row) {
    for (auto column = static_cast<int>(matrix.cols()) - 1; column >= row; --column) {
      if (column == row || matrix(row, column) != 0.0) {
        upper.columns.push_back(column);
        upper.values.push_back(matrix(row, column));
      }
    }
    upper.rowStart.push_back(count(upper.columns));
  }
  return upper;
}

Eigen::MatrixXcd dense(const SymmetricMatrix& matrix) {
  Eigen::MatrixXcd whole = Eigen::MatrixXcd::Zero(matrix.size(), matrix.size());
  for (int row = 0; row < matrix.size(); ++row) {
    for (auto entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; ++entry) {
      whole(row, matrix.columns[entry]) = whole(matrix.columns[entry], row) = matrix.values[entry];
    }
  }
  return whole;
}

Eigen::MatrixXcd noise(Index rows, Index columns, unsigned seed) {
  std::mt19937 generator(seed);
  std::uniform_real_distribution<double> draw(-1, 1);
  Eigen::MatrixXcd entries(rows, columns);
  for (Complex& entry : entries.reshaped()) {
    entry = Complex{draw(generator), draw(generator)};
  }
  return entries;
}

SymmetricMatrix weakDiagonal(int size, double diagonal) {
  Eigen::MatrixXcd matrix = Eigen::MatrixXcd::Zero(size, size);
  matrix.diagonal() = diagonal * noise(size, 1);
  matrix.diagonal(1) = (0.1 * noise(size - 1, 1, 2)).array() + 1;
  return sparse(matrix);
}

SymmetricMatrix freeChain(int size, double shift) {
  Eigen::MatrixXcd matrix = shift * Eigen::MatrixXcd::Identity(size, size);
  const Eigen::MatrixXcd springs = noise(size, 1).array() + 2;
  for (int i = 0; i + 1 < size; ++i) {
    matrix(i, i) += springs(i);
    matrix(i + 1, i + 1) += springs(i);
    matrix(i, i + 1) = -springs(i);
  }
  return sparse(matrix);
}

std::shared_ptr<const Analysis> analysed(const SymmetricMatrix& matrix, std::span<const int> groups,
                                         Shape shape, Method method) {
  return std::make_shared<const Analysis>(std::make_shared<const Pattern>(matrix), groups, shape,
                                          method);
}

double errorOf(const Eigen::MatrixXcd& solutions, const SymmetricMatrix& matrix,
               const Eigen::MatrixXcd& loads) {
  const Eigen::MatrixXcd exact = dense(matrix).partialPivLu().solve(loads);
  return ((solutions - exact).colwise().norm().array() / exact.colwise().norm().array())
      .maxCoeff<Eigen::PropagateNaN>();
}

} // namespace igapml::linear::samples
