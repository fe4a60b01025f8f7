#include "Linear/Solver.h"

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
double solveError(const Solver& solver, const SymmetricMatrix& matrix, unsigned seed = 1) {
  const Eigen::MatrixXcd loads = noise(matrix.size(), 6, seed);
  Eigen::MatrixXcd solutions = loads;
  EXPECT_LE(solver.solve(solutions, 1e-11), 1e-11);
  return errorOf(solutions, matrix, loads);
}

/// The same for quadratic forms, on every third unknown and on the first one twice.
double formError(const Solver& solver, const SymmetricMatrix& matrix) {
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

TEST(NarrowSolver, SolvesAMeridianProblemWithoutPivoting) {
  const auto [matrix, groups] = smallChain();
  const Solver solver(analysed(matrix, groups, Shape::Narrow), matrix.values);
  EXPECT_LT(solveError(solver, matrix), 1e-10);
  EXPECT_LT(formError(solver, matrix), 1e-10);
  EXPECT_FALSE(pivoted(solver));
}

TEST(NarrowSolver, AgreesWithADenseSolveOnAnyIndefiniteMatrix) {
  EXPECT_TRUE(rc::check([](unsigned seed) {
    const int size = *rc::gen::inRange(1, 80);
    const auto [matrix, groups] = scattered(size, *rc::gen::inRange(0, 101), seed);
    const Solver solver(analysed(matrix, groups, Shape::Narrow), matrix.values);
    RC_ASSERT(formError(solver, matrix) < 1e-8);
    RC_ASSERT(solveError(solver, matrix) < 1e-8);
  }));
}

TEST(NarrowSolver, PivotsPastAZeroOrTinyDiagonal) {
  for (const double diagonal : {0.0, 1e-13}) {
    const SymmetricMatrix matrix = weakDiagonal(100, diagonal);
    const Solver solver(analysed(matrix, {}, Shape::Narrow), matrix.values);
    EXPECT_TRUE(pivoted(solver));
    EXPECT_LT(formError(solver, matrix), 1e-10);
    EXPECT_LT(solveError(solver, matrix), 1e-10);
  }
}

TEST(Solver, EveryMethodAgreesWithADenseSolveOnAnyIndefiniteMatrix) {
  EXPECT_TRUE(rc::check([](unsigned seed) {
    const auto [matrix, groups] =
        scattered(*rc::gen::inRange(1, 80), *rc::gen::inRange(0, 101), seed);
    for (const Shape shape : {Shape::Narrow, Shape::Wide}) {
      for (const auto& [method, backend] : {std::pair(Method::Mumps, Backend::PivotedMumps),
                                            std::pair(Method::Klu2, Backend::Klu2)}) {
        const Solver solver(analysed(matrix, groups, shape, method), matrix.values);
        RC_ASSERT(solver.backend() == backend);
        RC_ASSERT(solveError(solver, matrix) < 1e-8);
        RC_ASSERT(formError(solver, matrix) < 1e-8);
      }
    }
  }));
}

TEST(Solver, Klu2RefusesWorkThatWouldTakeItHours) {
  const Problem large = shell({150, 2}, {150, 2, 1000, true}, {6, 2}, 1);
  EXPECT_THAT([&] { analysed(large.matrix, large.groups, Shape::Wide, Method::Klu2); },
              ThrowsMessage<SizeError>(HasSubstr("Set LinearSolver to MUMPS")));
}

TEST(NarrowSolver, RefusesASingularMatrix) {
  const SymmetricMatrix matrix = freeChain(50, 0);
  for (const Method method : {Method::Automatic, Method::Mumps, Method::Klu2}) {
    EXPECT_THAT([&] { Solver(analysed(matrix, {}, Shape::Narrow, method), matrix.values); },
                ThrowsMessage<SolverError>(HasSubstr("singular")));
  }
}

TEST(NarrowSolver, MayBeMadeAndSharedOnManyThreads) {
  const Problem problem = smallChain();
  const auto analysis = analysed(problem.matrix, problem.groups, Shape::Narrow);
  const Solver shared(analysis, problem.matrix.values);
  std::vector<double> errors(8, 1);
  std::vector<std::thread> threads;
  threads.reserve(errors.size());
  for (int i = 0; i < count(errors); ++i) {
    threads.emplace_back([&, i] {
      SymmetricMatrix own = problem.matrix;
      own.values.front() *= i + 2;
      errors[i] = solveError(Solver(analysis, own.values), own) +
                  solveError(shared, problem.matrix, i) + formError(shared, problem.matrix);
    });
  }
  for (std::thread& thread : threads) {
    thread.join();
  }
  EXPECT_THAT(errors, Each(Lt(1e-9)));
}

TEST(NarrowSolver, StoresNoMoreThanTheBand) {
  const auto [matrix, groups] = shell({400, 3}, {1, 0}, {3, 3}, 2);
  // Four groups of five unknowns, and a tile's width to spare.
  const auto entries = static_cast<double>(24L * matrix.size() + std::ssize(matrix.values));
  EXPECT_LT(analysed(matrix, groups, Shape::Narrow)->bytes(Backend::Band),
            sizeof(Complex) * entries);
}

TEST(NarrowSolver, DissectsAWideMesh) {
  constexpr int side = 160;
  const SymmetricMatrix matrix = shell({side, 1}, {side, 1}, {1, 1}, 1).matrix;
  const auto analysis = analysed(matrix, {}, Shape::Narrow);
  EXPECT_LT(analysis->bytes(Backend::Band), 0.6 * sizeof(Complex) * side * matrix.size());
  const Solver solver(analysis, matrix.values);
  const Eigen::MatrixXcd loads = noise(matrix.size(), 2);
  Eigen::MatrixXcd solutions = loads;
  EXPECT_LE(solver.solve(solutions, 1e-10), 1e-10);
  EXPECT_LT((multiply(matrix, matrix.values, solutions) - loads).norm(), 1e-8 * loads.norm());
  EXPECT_FALSE(pivoted(solver));
}

TEST(NarrowSolver, RefusesBadArguments) {
  const SymmetricMatrix matrix = freeChain(10, 1);
  const auto analysis = analysed(matrix, {}, Shape::Narrow);
  EXPECT_THROW(Solver(analysis, {1, 2}), SolverError);
  const Solver solver(analysis, matrix.values);
  Eigen::MatrixXcd loads = noise(2, 1);
  EXPECT_THROW(solver.solve(loads, 1e-6), SolverError);
  EXPECT_THROW(std::ignore = solver.quadraticForms(std::vector{0}, loads), SolverError);
  EXPECT_THROW(std::ignore = solver.quadraticForms(std::vector{0, 10}, loads), SolverError);
}

} // namespace
} // namespace igapml::linear
