#include "Linear/SparseSolver.h"

#include "Base/Error.h"
#include "Linear/Matrices.h"

#include <gmock/gmock.h>
#include <rapidcheck.h>
#include <sys/resource.h>
#include <unistd.h>

#include <fstream>
#include <limits>

namespace igapml::linear {
namespace {

using namespace samples;
using testing::HasSubstr;
using testing::ThrowsMessage;

/// The error against a dense solve, for a few loads.
double errorWith(SparseSolver& solver, const SymmetricMatrix& matrix, double tolerance = 1e-11) {
  const Eigen::MatrixXcd loads = noise(matrix.size(), 3);
  Eigen::MatrixXcd solutions = loads;
  EXPECT_LE(solver.solve(solutions, tolerance), tolerance);
  return errorOf(solutions, matrix, loads);
}

TEST(SparseSolver, RefinesASinglePrecisionFactorToDoublePrecision) {
  const auto [matrix, groups] = smallShell();
  SparseSolver solver(matrix, groups);
  EXPECT_LT(errorWith(solver, matrix), 1e-9);
  EXPECT_FALSE(solver.pivoted());
  EXPECT_GT(solver.operations(), static_cast<double>(matrix.values.size()));
  EXPECT_GT(solver.bytes(), static_cast<double>(sizeof(Complex) * matrix.values.size()));
}

TEST(SparseSolver, SolvesEachColumnOfAWideBlockWhateverItsSize) {
  const auto [matrix, groups] = smallShell();
  const Eigen::MatrixXcd loads = noise(matrix.size(), 70);
  Eigen::MatrixXcd solutions = loads;
  solutions.col(1) *= 1e-200;
  solutions.col(2) *= 1e200;
  solutions.col(69).setZero();
  SparseSolver(matrix, groups).solve(solutions, 1e-10);
  solutions.col(1) *= 1e200;
  solutions.col(2) *= 1e-200;
  EXPECT_LT(errorOf(solutions.leftCols(69), matrix, loads.leftCols(69)), 1e-8);
  EXPECT_EQ(solutions.col(69).norm(), 0);
}

TEST(SparseSolver, SolvesRowsWhoseSizesExceedSinglePrecision) {
  const auto [matrix, groups] = smallShell();
  const Eigen::VectorXd sizes = (70 * noise(matrix.size(), 1).real()).array().exp();
  const Eigen::MatrixXcd loads = noise(matrix.size(), 1, 2);
  Eigen::MatrixXcd solutions = sizes.asDiagonal() * loads;
  SparseSolver solver(sparse(sizes.asDiagonal() * dense(matrix) * sizes.asDiagonal()), groups);
  solver.solve(solutions, 1e-10);
  EXPECT_LT(errorOf(sizes.asDiagonal() * solutions, matrix, loads), 1e-7);
  EXPECT_FALSE(solver.pivoted());
}

TEST(SparseSolver, AgreesWithADenseSolveOnAnyIndefiniteMatrix) {
  EXPECT_TRUE(rc::check([](unsigned seed) {
    const int size = *rc::gen::inRange(1, 80);
    const auto [matrix, groups] = scattered(size, *rc::gen::inRange(0, 101), seed);
    SparseSolver solver(matrix, groups);
    RC_ASSERT(errorWith(solver, matrix) < 1e-8);
  }));
}

TEST(SparseSolver, PivotsPastAZeroDiagonal) {
  const SymmetricMatrix matrix = weakDiagonal(300, 0);
  SparseSolver solver(matrix, {});
  EXPECT_LT(errorWith(solver, matrix), 1e-9);
  EXPECT_TRUE(solver.pivoted());
}

TEST(SparseSolver, PivotsWhenRefinementStalls) {
  const SymmetricMatrix matrix =
      sparse(noise(120, 120).triangularView<Eigen::StrictlyUpper>().toDenseMatrix() +
             1e-12 * Eigen::MatrixXcd::Identity(120, 120));
  SparseSolver solver(matrix, {});
  EXPECT_LT(errorWith(solver, matrix), 1e-9);
  EXPECT_TRUE(solver.pivoted());
}

TEST(SparseSolver, RefusesASingularMatrix) {
  EXPECT_THAT(
      [] {
        Eigen::MatrixXcd loads = noise(50, 1);
        SparseSolver(freeChain(50, 0), {}).solve(loads, 1e-6);
      },
      ThrowsMessage<SolverError>(HasSubstr("singular")));
}

TEST(SparseSolver, SaysWhenAToleranceIsBelowRounding) {
  Eigen::MatrixXcd loads = noise(50, 1);
  SparseSolver solver(freeChain(50, 1e-9), {});
  EXPECT_THAT([&] { solver.solve(loads, 1e-13); },
              ThrowsMessage<SolverError>(HasSubstr("rounding floor")));
}

TEST(SparseSolver, RefactorisesNewValues) {
  const auto [matrix, groups] = smallShell(1);
  SparseSolver solver(matrix, groups);
  for (const double wavenumber : {0.1, 2.5}) {
    solver.refactorise(smallShell(wavenumber).matrix);
    EXPECT_LT(errorWith(solver, smallShell(wavenumber).matrix), 1e-8);
  }
}

TEST(SparseSolver, ReturnsToSinglePrecisionAfterPivoting) {
  SparseSolver solver(weakDiagonal(40, 0), {});
  ASSERT_TRUE(solver.pivoted());
  solver.refactorise(freeChain(40, 1));
  EXPECT_LT(errorWith(solver, freeChain(40, 1)), 1e-9);
  EXPECT_FALSE(solver.pivoted());
}

TEST(SparseSolver, NeverUsesAStaleFactor) {
  SparseSolver solver(freeChain(10, 1), {});
  EXPECT_THAT([&] { solver.refactorise(freeChain(11, 1)); },
              ThrowsMessage<SolverError>(HasSubstr("another pattern")));
  Eigen::MatrixXcd loads = noise(10, 1);
  EXPECT_THROW(solver.solve(loads, 1e-6), SolverError);
  solver.refactorise(freeChain(10, 2));
  EXPECT_LT(errorWith(solver, freeChain(10, 2)), 1e-9);
}

TEST(SparseSolver, RefusesBadArguments) {
  SymmetricMatrix matrix = freeChain(10, 1);
  EXPECT_THROW(SparseSolver({}, {}), SolverError);
  EXPECT_THROW(SparseSolver(matrix, std::vector{0, 1}), SolverError);
  SparseSolver solver(matrix, {});
  Eigen::MatrixXcd loads = noise(9, 1);
  EXPECT_THROW(solver.solve(loads, 1e-6), SolverError);
  loads = noise(10, 1);
  EXPECT_THROW(solver.solve(loads, 0), InputError);
  loads(3) = matrix.values[2] = std::numeric_limits<double>::quiet_NaN();
  EXPECT_THROW(solver.solve(loads, 1e-6), SolverError);
  EXPECT_THAT([&] { SparseSolver(matrix, {}); }, ThrowsMessage<SolverError>(HasSubstr("row 1")));
}

/// While one lives, this process may map only so many more bytes.
class AddressLimit {
public:
  explicit AddressLimit(rlim_t bytes) {
    getrlimit(RLIMIT_AS, &before_);
    rlim_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages;
    const rlimit lower{pages * sysconf(_SC_PAGESIZE) + bytes, before_.rlim_max};
    setrlimit(RLIMIT_AS, &lower);
  }
  ~AddressLimit() { setrlimit(RLIMIT_AS, &before_); }

private:
  rlimit before_{};
};

TEST(SparseSolver, RefusesAFactorThatWouldNotFit) {
  // One group keeps the order, so a full first row fills the whole factor: 1.6 GB.
  constexpr int size = 20'000;
  SymmetricMatrix arrow;
  for (int row = 0; row < size; ++row) {
    for (int column = row; column < (row == 0 ? size : row + 1); ++column) {
      arrow.columns.push_back(column);
      arrow.values.emplace_back(column == row ? size : 1);
    }
    arrow.rowStart.push_back(count(arrow.columns));
  }
  const SparseSolver startsMpiAndThreads(freeChain(4, 1), {});
  const AddressLimit limit(500'000'000);
  EXPECT_THAT([&] { SparseSolver(arrow, std::vector(size, 0)); },
              ThrowsMessage<SizeError>(HasSubstr("GB are free")));
}

} // namespace
} // namespace igapml::linear
