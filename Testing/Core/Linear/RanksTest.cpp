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

SymmetricMatrix partOf(const SymmetricMatrix& matrix, const Share& share) {
  SymmetricMatrix part;
  for (int row = 0; row < matrix.size(); ++row) {
    for (auto n = matrix.rowStart[row]; n < matrix.rowStart[row + 1]; ++n) {
      if (share.has(row, matrix.columns[n])) {
        part.columns.push_back(matrix.columns[n]);
        part.values.push_back(matrix.values[n]);
      }
    }
    part.rowStart.push_back(count(part.columns));
  }
  return part;
}

Division divided(const Problem& problem, Method method = Method::Automatic) {
  const Cluster world = Cluster::world();
  return {partOf(problem.matrix, Share::evenPart(problem.matrix.size(), world)), problem.groups,
          world, method != Method::Klu2};
}

/// Each rank has only its share of the matrix.
Solver sharedSolver(const Problem& problem, Method method = Method::Automatic) {
  const Division division = divided(problem, method);
  const SymmetricMatrix own = partOf(problem.matrix, division.share());
  return {std::make_shared<const Analysis>(std::make_shared<const Pattern>(own), division.groupOf,
                                           division, method),
          own.values};
}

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

TEST(Ranks, AllThrowWhatOneThrowsWhileTheOthersCommunicate) {
  const Cluster cluster = Cluster::world();
  for (int failing = 0; failing < 3; ++failing) {
    const auto work = [&] {
      for (int step = 0; step < 3; ++step) {
        if (step == failing && cluster.rank() == 0) {
          throw SizeError("There is no room.");
        }
        EXPECT_EQ(cluster.total(1), cluster.size());
      }
    };
    EXPECT_THAT([&] { cluster.together([&] { cluster.together(work); }); },
                ThrowsMessage<SizeError>(HasSubstr("no room")));
    EXPECT_EQ(cluster.largest(cluster.rank()), cluster.size() - 1);
  }
}

TEST(Ranks, EachHaveAnEvenShareOfTheEntries) {
  const Problem tube = shell({200, 2, 10}, {12, 2, 6, true}, {2, 2}, 1);
  const Cluster world = Cluster::world();
  const auto all = static_cast<double>(tube.matrix.values.size());
  const auto own = static_cast<double>(partOf(tube.matrix, divided(tube).share()).values.size());
  EXPECT_EQ(world.total(own), all);
  EXPECT_LT(own, 1.15 * all / world.size());
}

TEST(Ranks, ShareAFactorAndAllGetTheSolution) {
  Solver solver = sharedSolver(smallShell(1));
  const Share share = divided(smallShell(1)).share();
  for (const double wavenumber : {2.0, 0.5}) {
    const SymmetricMatrix matrix = smallShell(wavenumber).matrix;
    const Eigen::MatrixXcd loads = noise(matrix.size(), 5);
    Eigen::MatrixXcd solutions = loads;
    solver.refactorise(partOf(matrix, share).values);
    EXPECT_LE(solver.solve(solutions, 1e-11), 1e-11);
    EXPECT_LT(errorOf(solutions, matrix, loads), 1e-8);
  }
}

TEST(Ranks, AllGetTheSolutionByEveryMethodForAnyPattern) {
  // Some ranks get no unknown of the first, and share nearly all of the last.
  for (const Problem& problem : {scattered(1, 0, 1), scattered(40, 0, 2), scattered(90, 3, 3),
                                 smallShell(), scattered(300, 2, 4)}) {
    for (const Method method :
         {Method::Automatic, Method::Mumps, Method::Klu2, Method::OutOfCore}) {
      const Eigen::MatrixXcd loads = noise(problem.matrix.size(), 2);
      Eigen::MatrixXcd solutions = loads;
      sharedSolver(problem, method).solve(solutions, 1e-11);
      EXPECT_LT(errorOf(solutions, problem.matrix, loads), 1e-8);
    }
  }
}

TEST(Ranks, AllGetTheFormsOfSomeLoads) {
  const Problem tube = shell({30, 2, 5}, {6, 2, 3, true}, {1, 2}, 1);
  std::vector<int> rows;
  for (int row = 0; row < tube.matrix.size(); row += 3) {
    rows.push_back(row);
  }
  const Eigen::MatrixXcd loads = noise(count(rows), 7);
  const Eigen::MatrixXcd exact =
      loads.transpose() * dense(tube.matrix).inverse().eval()(rows, rows) * loads;
  EXPECT_LT(
      (sharedSolver(tube).roughForms(rows, loads).value_or(RoughForms{0 * exact}).values - exact)
          .norm(),
      1e-3 * exact.norm());
}

TEST(Ranks, PivotTogether) {
  const SymmetricMatrix matrix = weakDiagonal(300, 0);
  Solver solver = sharedSolver({matrix, {}});
  Eigen::MatrixXcd solutions = noise(300, 2);
  solver.solve(solutions, 1e-11);
  EXPECT_TRUE(pivoted(solver));
  EXPECT_LT(errorOf(solutions, matrix, noise(300, 2)), 1e-9);
}

TEST(Ranks, AllRefuseASingularMatrix) {
  Eigen::MatrixXcd loads = noise(50, 1);
  EXPECT_THAT(
      [&] {
        sharedSolver({freeChain(50, 0), {}}).solve(loads, 1e-6);
      },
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
