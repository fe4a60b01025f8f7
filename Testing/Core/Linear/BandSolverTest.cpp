#include "Linear/BandSolver.h"

#include "Base/Error.h"
#include "Linear/Matrices.h"

#include <Eigen/LU>
#include <gmock/gmock.h>
#include <rapidcheck.h>

#include <thread>

namespace igapml::linear {
namespace {

using namespace samples;
using testing::Each;
using testing::HasSubstr;
using testing::Lt;
using testing::ThrowsMessage;

/// The error of a few solutions against a dense solve.
double solveError(const BandSolver& solver, const SymmetricMatrix& matrix, unsigned seed = 1) {
  const Eigen::MatrixXcd loads = noise(matrix.size(), 6, seed);
  Eigen::MatrixXcd solutions = loads;
  EXPECT_LE(solver.solve(solutions, 1e-11), 1e-11);
  return errorOf(solutions, matrix, loads);
}

/// The same for quadratic forms, on every third unknown and on the first one twice.
double formError(const BandSolver& solver, const SymmetricMatrix& matrix) {
  std::vector<int> rows{0};
  for (int row = matrix.size() - 1; row > 0; row -= 3) {
    rows.push_back(row);
  }
  rows.push_back(0);
  const Eigen::MatrixXcd loads = noise(count(rows), 19);
  Eigen::MatrixXcd whole = Eigen::MatrixXcd::Zero(matrix.size(), loads.cols());
  for (int i = 0; i < count(rows); ++i) {
    whole.row(rows[i]) += loads.row(i);
  }
  const Eigen::MatrixXcd solutions = dense(matrix).partialPivLu().solve(whole);
  const Eigen::VectorXcd exact = whole.cwiseProduct(solutions).colwise().sum();
  return (solver.quadraticForms(rows, loads) - exact).norm() / exact.norm();
}

TEST(BandSolver, SolvesAMeridianProblemWithoutPivoting) {
  const auto [matrix, groups] = smallChain();
  const BandSolver solver(bandLayout(matrix, groups), matrix.values);
  EXPECT_LT(solveError(solver, matrix), 1e-10);
  EXPECT_LT(formError(solver, matrix), 1e-10);
  EXPECT_FALSE(solver.pivoted());
}

TEST(BandSolver, AgreesWithADenseSolveOnAnyIndefiniteMatrix) {
  EXPECT_TRUE(rc::check([](unsigned seed) {
    const int size = *rc::gen::inRange(1, 80);
    const auto [matrix, groups] = scattered(size, *rc::gen::inRange(0, 101), seed);
    const BandSolver solver(bandLayout(matrix, groups), matrix.values);
    RC_ASSERT(formError(solver, matrix) < 1e-8);
    RC_ASSERT(solveError(solver, matrix) < 1e-8);
  }));
}

TEST(BandSolver, PivotsPastAZeroOrTinyDiagonal) {
  for (const double diagonal : {0.0, 1e-13}) {
    const SymmetricMatrix matrix = weakDiagonal(100, diagonal);
    const BandSolver solver(bandLayout(matrix, {}), matrix.values);
    EXPECT_TRUE(solver.pivoted());
    EXPECT_LT(formError(solver, matrix), 1e-10);
    EXPECT_LT(solveError(solver, matrix), 1e-10);
  }
}

TEST(BandSolver, RefusesASingularMatrix) {
  const SymmetricMatrix matrix = freeChain(50, 0);
  EXPECT_THAT([&] { BandSolver(bandLayout(matrix, {}), matrix.values); },
              ThrowsMessage<SolverError>(HasSubstr("singular")));
}

TEST(BandSolver, MayBeMadeAndSharedOnManyThreads) {
  const Problem problem = smallChain();
  const auto layout = bandLayout(problem.matrix, problem.groups);
  const BandSolver shared(layout, problem.matrix.values);
  std::vector<double> errors(8, 1);
  std::vector<std::thread> threads;
  threads.reserve(errors.size());
  for (int i = 0; i < count(errors); ++i) {
    threads.emplace_back([&, i] {
      SymmetricMatrix own = problem.matrix;
      own.values.front() *= i + 2;
      errors[i] = solveError(BandSolver(layout, own.values), own) +
                  solveError(shared, problem.matrix, i) + formError(shared, problem.matrix);
    });
  }
  for (std::thread& thread : threads) {
    thread.join();
  }
  EXPECT_THAT(errors, Each(Lt(1e-9)));
}

TEST(BandSolver, StoresNoMoreThanTheBand) {
  const auto [matrix, groups] = shell({400, 3}, {1, 0}, {3, 3}, 2);
  // Four groups of five unknowns, and a tile's width to spare.
  const auto entries = static_cast<double>(24L * matrix.size() + std::ssize(matrix.values));
  EXPECT_LT(bandBytes(*bandLayout(matrix, groups)), sizeof(Complex) * entries);
}

TEST(BandSolver, DissectsAWideMesh) {
  constexpr int side = 160;
  const SymmetricMatrix matrix = shell({side, 1}, {side, 1}, {1, 1}, 1).matrix;
  const auto layout = bandLayout(matrix, {});
  EXPECT_LT(bandBytes(*layout), 0.6 * sizeof(Complex) * side * matrix.size());
  const BandSolver solver(layout, matrix.values);
  const Eigen::MatrixXcd loads = noise(matrix.size(), 2);
  Eigen::MatrixXcd solutions = loads;
  EXPECT_LE(solver.solve(solutions, 1e-10), 1e-10);
  EXPECT_LT((multiply(matrix, matrix.values, solutions) - loads).norm(), 1e-8 * loads.norm());
  EXPECT_FALSE(solver.pivoted());
}

TEST(BandSolver, RefusesBadArguments) {
  const SymmetricMatrix matrix = freeChain(10, 1);
  const auto layout = bandLayout(matrix, {});
  EXPECT_THROW(BandSolver(layout, {1, 2}), SolverError);
  const BandSolver solver(layout, matrix.values);
  Eigen::MatrixXcd loads = noise(2, 1);
  EXPECT_THROW(solver.solve(loads, 1e-6), SolverError);
  EXPECT_THROW(std::ignore = solver.quadraticForms(std::vector{0}, loads), SolverError);
  EXPECT_THROW(std::ignore = solver.quadraticForms(std::vector{0, 10}, loads), SolverError);
}

} // namespace
} // namespace igapml::linear
