#pragma once

#include "Base/Types.h"

#include <array>
#include <vector>

// Bernstein polynomials on a segment, a triangle or a tetrahedron: dimension 1, 2 or 3. A point is
// given by its coordinates along the edges from corner 0 to corners 1, 2 and 3; the unused are 0.

namespace igapml::spline {

/// A function's power of each corner's barycentric coordinate.
using Powers = std::array<int, 4>;

/// The functions in their order: the power of corner 1 runs fastest, then 2, then 3.
std::vector<Powers> lattice(int dimension, int degree);

/// Their powers over the degree, one function a column: where each is centred.
Eigen::Matrix3Xd latticePoints(int dimension, int degree);

/// Functions x points: the values, or the derivatives along the coordinate `derivative`.
Eigen::MatrixXd bernstein(int dimension, int degree, const Eigen::Matrix3Xd& points,
                          int derivative = -1);

/// Values at the lattice points, one a column, times this are the coefficients.
Eigen::MatrixXd latticeToBernstein(int dimension, int degree);

/// Coefficients, one a column, times this are those of the same polynomial with one more degree.
Eigen::MatrixXd elevation(int dimension, int degree);

/// A point for each function, in the same order, drawn toward the sides as Lobatto's points are.
/// Those on a side depend on that side alone.
Eigen::Matrix3Xd nodalPoints(int dimension, int degree);

/// Row i has the coefficients of the polynomial that is 1 at nodal point i, and 0 at the others.
/// These are far nearer to orthogonal than Bernstein's, so their diagonal is a fair preconditioner.
Eigen::MatrixXd nodalToBernstein(int dimension, int degree);

struct SimplexRule {
  Eigen::Matrix3Xd points;
  Eigen::VectorXd weights;
};

/// A Gauss rule of `order` points in each collapsed direction, exact to degree 2 order - 1.
SimplexRule simplexRule(int dimension, int order);

} // namespace igapml::spline
