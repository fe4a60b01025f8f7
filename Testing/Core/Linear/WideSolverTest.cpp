#include "Linear/Solver.h"

#include "Base/Error.h"
#include "Linear/Matrices.h"
#include "Linear/Refinement.h"
#include "Support/Limit.h"

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include <limits>

namespace igapml::linear {
namespace {

using namespace samples;
using testing::HasSubstr;
using testing::ThrowsMessage;

/// The error against a dense solve, for a few loads.
double errorWith(const Solver& solver, const SymmetricMatrix& matrix, double tolerance = 1e-11) {
  const Eigen::MatrixXcd loads = noise(matrix.size(), 3);
  Eigen::MatrixXcd solutions = loads;
  EXPECT_LE(solver.solve(solutions, tolerance), tolerance);
  return errorOf(solutions, matrix, loads);
}

TEST(WideSolver, RefinesASinglePrecisionFactorToDoublePrecision) {
  const auto [matrix, groups] = smallShell();
  Solver solver = wideSolver(matrix, groups);
  EXPECT_LT(errorWith(solver, matrix), 1e-9);
  EXPECT_FALSE(pivoted(solver));
  EXPECT_GT(solver.operations(), static_cast<double>(matrix.values.size()));
  EXPECT_GT(solver.bytes(), static_cast<double>(sizeof(Complex) * matrix.values.size()));
}

TEST(WideSolver, SolvesEachColumnOfAWideBlockWhateverItsSize) {
  const auto [matrix, groups] = smallShell();
  const Eigen::MatrixXcd loads = noise(matrix.size(), 70);
  Eigen::MatrixXcd solutions = loads;
  solutions.col(1) *= 1e-200;
  solutions.col(2) *= 1e200;
  solutions.col(69).setZero();
  wideSolver(matrix, groups).solve(solutions, 1e-10);
  solutions.col(1) *= 1e200;
  solutions.col(2) *= 1e-200;
  EXPECT_LT(errorOf(solutions.leftCols(69), matrix, loads.leftCols(69)), 1e-8);
  EXPECT_EQ(solutions.col(69).norm(), 0);
}

TEST(WideSolver, SolvesRowsWhoseSizesExceedSinglePrecision) {
  const auto [matrix, groups] = smallShell();
  const Eigen::VectorXd sizes = (70 * noise(matrix.size(), 1).real()).array().exp();
  const Eigen::MatrixXcd loads = noise(matrix.size(), 1, 2);
  Eigen::MatrixXcd solutions = sizes.asDiagonal() * loads;
  Solver solver =
      wideSolver(sparse(sizes.asDiagonal() * dense(matrix) * sizes.asDiagonal()), groups);
  solver.solve(solutions, 1e-10);
  EXPECT_LT(errorOf(sizes.asDiagonal() * solutions, matrix, loads), 1e-7);
  EXPECT_FALSE(pivoted(solver));
}

TEST(WideSolver, AgreesWithADenseSolveOnAnyIndefiniteMatrix) {
  EXPECT_TRUE(rc::check([](unsigned seed) {
    const int size = *rc::gen::inRange(1, 80);
    const auto [matrix, groups] = scattered(size, *rc::gen::inRange(0, 101), seed);
    Solver solver = wideSolver(matrix, groups);
    RC_ASSERT(errorWith(solver, matrix) < 1e-8);
  }));
}

TEST(WideSolver, PivotsPastAZeroDiagonal) {
  const SymmetricMatrix matrix = weakDiagonal(300, 0);
  Solver solver = wideSolver(matrix, {});
  EXPECT_LT(errorWith(solver, matrix), 1e-9);
  EXPECT_TRUE(pivoted(solver));
}

TEST(WideSolver, PivotsWhenRefinementStalls) {
  const SymmetricMatrix matrix =
      sparse(noise(120, 120).triangularView<Eigen::StrictlyUpper>().toDenseMatrix() +
             1e-12 * Eigen::MatrixXcd::Identity(120, 120));
  Solver solver = wideSolver(matrix, {});
  EXPECT_LT(errorWith(solver, matrix), 1e-9);
  EXPECT_TRUE(pivoted(solver));
}

TEST(WideSolver, OutlastsAFactorThatIsWrongInSomeDirections) {
  // The factor is the identity, so these forty are the preconditioned matrix's stray eigenvalues.
  constexpr int size = 400;
  Eigen::VectorXcd diagonal = Eigen::VectorXcd::Ones(size);
  for (int n = 0; n < 40; ++n) {
    diagonal[n] = 1.0 + std::polar(0.97, 2 * pi * n / 40);
  }
  const SymmetricMatrix matrix = sparse(diagonal.asDiagonal().toDenseMatrix());
  const auto residualOf = [&](int columns, bool lastResort) {
    const Eigen::MatrixXcd loads = noise(size, columns).colwise().normalized();
    Eigen::MatrixXcd solutions;
    return refine(
        matrix, matrix.values, Distribution(size), [](const Columns&) {}, loads, solutions, 1e-9,
        [=] { return lastResort; });
  };
  EXPECT_LT(residualOf(1, false), 1e-9);
  EXPECT_GT(residualOf(8, false), 1e-3);
  EXPECT_LT(residualOf(8, true), 1e-9);
}

TEST(WideSolver, RefusesASingularMatrix) {
  EXPECT_THAT(
      [] {
        Eigen::MatrixXcd loads = noise(50, 1);
        wideSolver(freeChain(50, 0), {}).solve(loads, 1e-6);
      },
      ThrowsMessage<SolverError>(HasSubstr("singular")));
}

TEST(WideSolver, SaysWhenAToleranceIsBelowRounding) {
  Eigen::MatrixXcd loads = noise(50, 1);
  Solver solver = wideSolver(freeChain(50, 1e-9), {});
  EXPECT_THAT([&] { solver.solve(loads, 1e-13); },
              ThrowsMessage<SolverError>(HasSubstr("rounding floor")));
}

TEST(WideSolver, RefactorisesNewValues) {
  const auto [matrix, groups] = smallShell(1);
  Solver solver = wideSolver(matrix, groups);
  for (const double wavenumber : {0.1, 2.5}) {
    solver.refactorise(smallShell(wavenumber).matrix.values);
    EXPECT_LT(errorWith(solver, smallShell(wavenumber).matrix), 1e-8);
  }
}

TEST(WideSolver, ReturnsToSinglePrecisionAfterPivoting) {
  Solver solver = wideSolver(weakDiagonal(40, 0), {});
  ASSERT_TRUE(pivoted(solver));
  solver.refactorise(freeChain(40, 1).values);
  EXPECT_LT(errorWith(solver, freeChain(40, 1)), 1e-9);
  EXPECT_FALSE(pivoted(solver));
}

TEST(WideSolver, NeverUsesAStaleFactor) {
  Solver solver = wideSolver(freeChain(10, 1), {});
  EXPECT_THAT([&] { solver.refactorise(freeChain(11, 1).values); },
              ThrowsMessage<SolverError>(HasSubstr("its pattern needs")));
  Eigen::MatrixXcd loads = noise(10, 1);
  EXPECT_THROW(solver.solve(loads, 1e-6), SolverError);
  solver.refactorise(freeChain(10, 2).values);
  EXPECT_LT(errorWith(solver, freeChain(10, 2)), 1e-9);
}

TEST(WideSolver, RefusesBadArguments) {
  SymmetricMatrix matrix = freeChain(10, 1);
  EXPECT_THROW(wideSolver({}, {}), SolverError);
  EXPECT_THROW(wideSolver(matrix, std::vector{0, 1}), SolverError);
  Solver solver = wideSolver(matrix, {});
  Eigen::MatrixXcd loads = noise(9, 1);
  EXPECT_THROW(solver.solve(loads, 1e-6), SolverError);
  loads = noise(10, 1);
  EXPECT_THROW(solver.solve(loads, 0), InputError);
  loads(3) = matrix.values[2] = std::numeric_limits<double>::quiet_NaN();
  EXPECT_THROW(solver.solve(loads, 1e-6), SolverError);
  EXPECT_THAT([&] { wideSolver(matrix, {}); }, ThrowsMessage<SolverError>(HasSubstr("row 1")));
}

TEST(WideSolver, FormsAreThoseOfTheInverseWithAnyAnchors) {
  const auto [matrix, groups] = smallShell();
  // In a full pattern, any unknown may be an anchor.
  const SymmetricMatrix full =
      sparse(dense(matrix) + 1e-9 * Eigen::MatrixXcd::Ones(matrix.size(), matrix.size()));
  std::vector<int> anchors(matrix.size(), -1);
  for (int i = 1; i < matrix.size(); i += 3) {
    anchors[i] = i - 1;
  }
  const std::vector<int> rows{4, 17, 100, 101, 230};
  const Eigen::MatrixXcd loads = 1e-30 * noise(count(rows), 9);
  const Eigen::MatrixXcd exact =
      loads.transpose() * dense(matrix).inverse().eval()(rows, rows) * loads;
  const auto errorBy = [&](const Solver& solver) {
    return (solver.roughForms(rows, loads).value_or(RoughForms{0 * exact}).values - exact).norm() /
           exact.norm();
  };
  EXPECT_LT(errorBy(wideSolver(matrix, groups)), 1e-3);
  EXPECT_LT(errorBy({analysed(full, groups, Shape::Wide), full.values, Anchors(anchors)}), 1e-3);
  EXPECT_FALSE(wideSolver(matrix, groups, Method::Mumps).roughForms(rows, loads));
}

/// Dense, and large enough for its front to have several panels.
SymmetricMatrix denseMatrix(int size, double diagonal) {
  return sparse(noise(size, size) + diagonal * Eigen::MatrixXcd::Identity(size, size));
}

TEST(WideSolver, KeepsEitherFactorOnTheDiskIfAsked) {
  for (const SymmetricMatrix& matrix :
       {smallShell().matrix, denseMatrix(450, 100), weakDiagonal(300, 0)}) {
    const Solver solver = wideSolver(matrix, {}, Method::OutOfCore);
    EXPECT_LT(errorWith(solver, matrix), 1e-8);
    EXPECT_GT(solver.diskBytes(), 8.0 * matrix.size());
    EXPECT_EQ(wideSolver(matrix, {}).diskBytes(), 0);
  }
}

TEST(WideSolver, NamesTheFolderWhenTheDiskHasNoRoom) {
  const support::Limit limit(RLIMIT_FSIZE, 1000);
  EXPECT_THAT([] { wideSolver(smallShell().matrix, {}, Method::OutOfCore); },
              ThrowsMessage<SizeError>(HasSubstr("TMPDIR")));
}

TEST(WideSolver, TurnsToTheDiskWhenMemoryIsShort) {
  // A long tube has a large factor, but only small fronts.
  const auto [matrix, groups] = shell({1200, 1, 1}, {24, 1, 1, true}, {3, 1}, 0.3);
  const Solver roomy = wideSolver(matrix, groups);
  const double written = wideSolver(matrix, groups, Method::OutOfCore).diskBytes();
  Eigen::MatrixXcd expected = noise(matrix.size(), 1);
  Eigen::MatrixXcd solution = expected;
  roomy.solve(expected, 1e-11);
  EXPECT_EQ(roomy.diskBytes(), 0);
  const auto analysis = analysed(matrix, groups, Shape::Wide);
  std::vector<Complex> values = matrix.values;
  std::optional<Solver> cramped;
  {
    const support::Limit limit = support::Limit::moreMemory(written);
    cramped.emplace(analysis, std::move(values));
  }
  cramped->solve(solution, 1e-11);
  EXPECT_EQ(cramped->diskBytes(), written);
  EXPECT_LT((solution - expected).norm(), 1e-8 * expected.norm());
}

TEST(WideSolver, RefusesAFactorThatWouldNotFit) {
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
  const Solver startsMpiAndThreads = wideSolver(freeChain(4, 1), {});
  const support::Limit limit = support::Limit::moreMemory(5e8);
  EXPECT_THAT([&] { wideSolver(arrow, std::vector(size, 0)); },
              ThrowsMessage<SizeError>(HasSubstr("GB are free")));
}

} // namespace
} // namespace igapml::linear
