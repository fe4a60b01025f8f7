// These tests hold for any number of ranks. CTest runs every suite whose name starts with "Ranks"
// on two ranks as well as on one.

#include "Base/Error.h"
#include "Linear/Cluster.h"
#include "Linear/Matrices.h"
#include "Linear/Solver.h"

#include <gmock/gmock.h>

#include <cstdlib>
#include <limits>

namespace igapml::linear {
namespace {

using namespace samples;
using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Ranks, AreThoseThatWereLaunched) {
  const char* launched = std::getenv("IGAPML_TEST_RANKS");
  EXPECT_EQ(Cluster::world().size(), launched != nullptr ? std::stoi(launched) : 1);
  EXPECT_EQ(Cluster().size(), 1);
}

TEST(Ranks, OwnEachTaskOnce) {
  const Cluster cluster = Cluster::world();
  std::vector<Complex> owners(7);
  for (int task = 0; task < count(owners); ++task) {
    owners[task] = cluster.owns(task) ? Complex(1, 2) : 0;
  }
  cluster.sum(owners);
  EXPECT_THAT(owners, testing::Each(Complex(1, 2)));
}

TEST(Ranks, AgreeOnTheLargestValueAndOnNotANumber) {
  const Cluster cluster = Cluster::world();
  EXPECT_EQ(cluster.largest(cluster.rank()), cluster.size() - 1);
  EXPECT_EQ(cluster.sumOnMachine(1), cluster.size());
  const double value = cluster.rank() == 0 ? std::numeric_limits<double>::quiet_NaN() : 1;
  EXPECT_TRUE(std::isnan(cluster.largest(value)));
}

TEST(Ranks, AllThrowWhatOneThrows) {
  const Cluster cluster = Cluster::world();
  const auto failOnLast = [&] {
    if (cluster.rank() == cluster.size() - 1) {
      throw GeometryError("The surface is open.");
    }
  };
  EXPECT_THAT([&] { cluster.together(failOnLast); },
              ThrowsMessage<GeometryError>(HasSubstr("is open")));
}

TEST(Ranks, ShareAFactorAndAllGetTheSolution) {
  Solver solver = wideSolver(smallShell(1).matrix, smallShell(1).groups, Cluster::world());
  for (const double wavenumber : {2.0, 0.5}) {
    const SymmetricMatrix matrix = smallShell(wavenumber).matrix;
    const Eigen::MatrixXcd loads = noise(matrix.size(), 5);
    Eigen::MatrixXcd solutions = loads;
    solver.refactorise(matrix.values);
    EXPECT_LE(solver.solve(solutions, 1e-11), 1e-11);
    EXPECT_LT(errorOf(solutions, matrix, loads), 1e-8);
  }
}

TEST(Ranks, AllGetTheSolutionByEveryMethod) {
  const auto [matrix, groups] = smallShell();
  for (const Method method : {Method::Mumps, Method::Klu2}) {
    Eigen::MatrixXcd solutions = noise(matrix.size(), 2);
    Solver(analysed(matrix, groups, Shape::Wide, method, Cluster::world()), matrix.values)
        .solve(solutions, 1e-11);
    EXPECT_LT(errorOf(solutions, matrix, noise(matrix.size(), 2)), 1e-9);
  }
}

TEST(Ranks, PivotTogether) {
  const SymmetricMatrix matrix = weakDiagonal(300, 0);
  Solver solver = wideSolver(matrix, {}, Cluster::world());
  Eigen::MatrixXcd solutions = noise(300, 2);
  solver.solve(solutions, 1e-11);
  EXPECT_TRUE(pivoted(solver));
  EXPECT_LT(errorOf(solutions, matrix, noise(300, 2)), 1e-9);
}

TEST(Ranks, AllRefuseASingularMatrix) {
  Eigen::MatrixXcd loads = noise(50, 1);
  EXPECT_THAT([&] { wideSolver(freeChain(50, 0), {}, Cluster::world()).solve(loads, 1e-6); },
              ThrowsMessage<SolverError>(HasSubstr("singular")));
}

TEST(Ranks, MayEachSolveTheirOwnProblems) {
  for (int task = 0; task <= Cluster::world().rank(); ++task) {
    const SymmetricMatrix matrix = freeChain(20 + task, 1);
    Eigen::MatrixXcd solutions = noise(matrix.size(), 1);
    wideSolver(matrix, {}).solve(solutions, 1e-11);
    EXPECT_LT(errorOf(solutions, matrix, noise(matrix.size(), 1)), 1e-9);
  }
}

} // namespace
} // namespace igapml::linear
