#pragma once

#include "Linear/Solver.h"

#include <vector>

namespace igapml::linear::samples {

/// A matrix with a group label for each unknown.
struct Problem {
  SymmetricMatrix matrix;
  std::vector<int> groups;
};

/// One direction of a tensor-product mesh of B-splines.
struct Direction {
  int elements = 1;
  int degree = 3;
  /// Elements between C0 lines.
  int smoothRun = 1000;
  bool closed = false;
};

/// K - k^2 M on a shell of unit elements that absorbs radially. A group is a radial column.
/// Degree 0 across makes it a chain, like a meridian problem.
Problem shell(const Direction& along, const Direction& across, const Direction& radial,
              double wavenumber);

/// A closed shell of some hundred unknowns.
Problem smallShell(double wavenumber = 2);
/// A meridian problem of 215 unknowns, which does not fill its last tile.
Problem smallChain();
/// A random pattern in which about `percent` of the entries are set, with labels that have gaps.
Problem scattered(int size, int percent, unsigned seed);

/// The upper triangle of a dense matrix without its zeros, each row's columns falling.
SymmetricMatrix sparse(const Eigen::MatrixXcd& matrix);
Eigen::MatrixXcd dense(const SymmetricMatrix& matrix);

/// Entries in the unit square, the same for the same seed.
Eigen::MatrixXcd noise(Index rows, Index columns, unsigned seed = 1);

/// A chain whose diagonal is `diagonal` times its other entries: regular, but in need of pivoting.
SymmetricMatrix weakDiagonal(int size, double diagonal);
/// The Laplacian of a chain with free ends, plus `shift` on its diagonal. The smallest eigenvalue
/// is `shift`.
SymmetricMatrix freeChain(int size, double shift);

std::shared_ptr<const Analysis> analysed(const SymmetricMatrix& matrix, std::span<const int> groups,
                                         Shape shape, Method method = Method::Automatic);

inline Solver wideSolver(const SymmetricMatrix& matrix, std::span<const int> groups,
                         Method method = Method::Automatic) {
  return {analysed(matrix, groups, Shape::Wide, method), matrix.values};
}

inline bool pivoted(const Solver& solver) {
  return solver.backend() == Backend::PivotedMumps || solver.backend() == Backend::Klu2;
}

/// The largest relative error of a column against a dense solve with pivoting.
double errorOf(const Eigen::MatrixXcd& solutions, const SymmetricMatrix& matrix,
               const Eigen::MatrixXcd& loads);

} // namespace igapml::linear::samples
