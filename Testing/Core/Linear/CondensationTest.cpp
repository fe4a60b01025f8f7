#include "Linear/Multifrontal/Condensation.h"

#include "Linear/Matrices.h"
#include "Linear/Multifrontal/Fronts.h"
#include "Linear/Multifrontal/Pool.h"

#include <gtest/gtest.h>
#include <omp.h>
#include <rapidcheck.h>

#include <atomic>

namespace igapml::linear {
namespace {

using namespace samples;

TEST(Condensation, SolvesWithoutRefinementForAnyNumberOfThreads) {
  const int threads = omp_get_max_threads();
  EXPECT_TRUE(rc::check([](unsigned seed) {
    omp_set_num_threads(*rc::gen::inRange(1, 6));
    Problem problem = scattered(*rc::gen::inRange(1, 300), *rc::gen::inRange(0, 5), seed);
    SymmetricMatrix& matrix = problem.matrix;
    for (int row = 0; row < matrix.size(); ++row) {
      for (auto n = matrix.rowStart[row]; n < matrix.rowStart[row + 1]; ++n) {
        matrix.values[n] += matrix.columns[n] == row ? Complex(-30, 40) : 0;
      }
    }
    const Dissection dissection = nestedDissection({matrix, problem.groups});
    const auto solver = condensation(dissection, {}, {*rc::gen::arbitrary<bool>()}, {});
    solver->analyse(matrix);
    RC_ASSERT(solver->factorise(matrix, matrix.values));
    const Eigen::MatrixXcd truth = Eigen::MatrixXcd::Random(matrix.size(), *rc::gen::inRange(1, 4));
    Eigen::MatrixXcd solution = dense(matrix) * truth;
    solver->substitute({solution.data(), solution.rows(), solution.cols()});
    RC_ASSERT((solution - truth).norm() < 1e-5 * truth.norm());
  }));
  omp_set_num_threads(threads);
}

TEST(Pool, NeverLendsOneEntryTwiceAndLendsAgainWhatIsReturned) {
  EXPECT_TRUE(rc::check([] {
    Pool pool(4000);
    const Single* start = pool.take(4000 - 8).get();
    std::map<int, std::pair<Pool::Loan, int>> loans;
    for (int step = 0; step < 200; ++step) {
      const int slot = *rc::gen::inRange(0, 10);
      if (const auto old = loans.extract(slot)) {
        const auto& [values, length] = old.mapped();
        RC_ASSERT(std::count(values.get(), values.get() + length,
                             Single(static_cast<float>(slot))) == length);
      }
      const int length = *rc::gen::inRange(0, 300);
      Pool::Loan loan = pool.take(length);
      std::fill_n(loan.get(), length, Single(static_cast<float>(slot)));
      loans.try_emplace(slot, std::move(loan), length);
    }
    loans.clear();
    // The stretches have joined again, in this chunk or in a later one as long.
    const Pool::Loan first = pool.take(4000 - 8);
    RC_ASSERT(first.get() == start || pool.take(4000 - 8).get() == start);
  }));
}

TEST(Fronts, AreVisitedOnceEachInTheOrderOfTheirTrees) {
  const Fronts fronts(nestedDissection({freeChain(3000, 1), {}}));
  ASSERT_GT(count(fronts.all), 20);
  EXPECT_EQ(fronts.interior, 3000);
  std::vector<std::atomic<int>> visits(fronts.all.size());
  fronts.upward([&](int f) {
    for (const int child : fronts.all[f].children) {
      EXPECT_EQ(visits[child], 1);
    }
    ++visits[f];
  });
  fronts.downward([&](int f) {
    const int parent = fronts.all[f].parent;
    EXPECT_TRUE(parent < 0 || visits[parent] == 2);
    EXPECT_EQ(++visits[f], 2);
  });
  EXPECT_EQ(std::count(visits.begin(), visits.end(), 2), count(visits));
}

} // namespace
} // namespace igapml::linear
