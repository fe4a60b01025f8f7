#include "Linear/Trilinos/Krylov.h"

#include "Linear/Matrices.h"

#include <Eigen/LU>
#include <gtest/gtest.h>

namespace igapml::linear {
namespace {

using samples::noise;

ColumnMap<Complex> productWith(const Eigen::MatrixXcd& matrix) {
  return [matrix](const auto& x, auto y) { y = matrix * x; };
}

TEST(FlexibleGmres, NeedsOneStepForEachDistinctEigenvalue) {
  Eigen::VectorXcd eigenvalues(30);
  for (int i = 0; i < 30; ++i) {
    eigenvalues[i] = Complex(i % 3 - 1, 0.5);
  }
  const Eigen::MatrixXcd matrix = eigenvalues.asDiagonal();
  const Eigen::MatrixXcd loads = noise(30, 4);
  const auto residualAfter = [&](int steps) {
    const ColumnMap<Complex> none = productWith(Eigen::MatrixXcd::Identity(30, 30));
    return (loads - matrix * flexibleGmres(productWith(matrix), none, loads, 1e-13, steps)).norm();
  };
  EXPECT_GT(residualAfter(2), 0.1);
  EXPECT_LT(residualAfter(3), 1e-12);
}

TEST(FlexibleGmres, KeepsTheStepThatExhaustsTheSpace) {
  const Eigen::MatrixXcd identity = Eigen::MatrixXcd::Identity(5, 5);
  const Eigen::MatrixXcd load = identity.col(2);
  const Eigen::MatrixXcd solution =
      flexibleGmres(productWith(Complex(0, 2) * identity), productWith(identity), load, 1e-12, 4);
  EXPECT_LT((Complex(0, 2) * solution - load).norm(), 1e-15);
}

TEST(FlexibleGmres, ReachesItsTargetThoughThePreconditionerVaries) {
  const Eigen::MatrixXcd matrix = noise(40, 40);
  const Eigen::MatrixXcd loads = noise(40, 5, 2);
  unsigned calls = 0;
  const ColumnMap<Complex> rough = [&](const auto& x, auto y) {
    y = (matrix + 1e-3 * noise(40, 40, 10 + calls++)).partialPivLu().solve(x);
  };
  const Eigen::MatrixXcd solutions = flexibleGmres(productWith(matrix), rough, loads, 1e-8, 20);
  EXPECT_LT((loads - matrix * solutions).norm(), 1e-8);
  EXPECT_LT(calls, 10);
}

TEST(ConjugateGradients, GiveTheLeastSquaresFitAndItsRemainder) {
  const Eigen::MatrixXd functions = noise(50, 8).real();
  const Eigen::MatrixXd target = noise(50, 3, 2).real();
  const Eigen::MatrixXd gram = functions.transpose() * functions;
  const Projection fit = conjugateGradients(
      [&](const auto& x, auto y) { y = gram * x; }, [](const auto& x, auto y) { y = x; },
      functions.transpose() * target, target.squaredNorm(), 1e-14);
  const Eigen::MatrixXd best = gram.partialPivLu().solve(functions.transpose() * target);
  EXPECT_LT((fit.coefficients - best).norm(), 1e-6 * best.norm());
  EXPECT_NEAR(fit.remainder / (target - functions * best).squaredNorm(), 1, 1e-10);
}

} // namespace
} // namespace igapml::linear
