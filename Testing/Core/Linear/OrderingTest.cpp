#include "Linear/Ordering.h"

#include "Base/Error.h"
#include "Linear/Matrices.h"
#include "Linear/Solver.h"

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include <algorithm>
#include <csignal>
#include <set>
#include <utility>

namespace {
bool terminateAtNextSeed = false;
volatile std::sig_atomic_t terminations = 0;
} // namespace

/// METIS seeds the C library's generator as it starts, so a signal from here arrives inside it.
extern "C" void srand(unsigned seed) noexcept {
  if (std::exchange(terminateAtNextSeed, false)) {
    std::raise(SIGTERM);
  }
  srandom(seed);
}

namespace igapml::linear {
namespace {

using namespace samples;

TEST(Ordering, IsAPermutationThatKeepsGroupsTogether) {
  EXPECT_TRUE(rc::check([](unsigned seed) {
    const int size = *rc::gen::inRange(1, 200);
    const Problem problem = scattered(size, *rc::gen::inRange(0, 8), seed);
    for (const std::vector<int>& places :
         {nestedDissection({problem.matrix, problem.groups}).places,
          reverseCuthillMcKee(problem.matrix, problem.groups)}) {
      std::vector<int> labels(size, -1);
      for (int unknown = 0; unknown < size; ++unknown) {
        labels.at(places[unknown]) = problem.groups[unknown];
      }
      RC_ASSERT(std::ranges::count(labels, -1) == 0);
      const auto runs = std::unique(labels.begin(), labels.end()) - labels.begin();
      RC_ASSERT(runs == count(std::set(problem.groups.begin(), problem.groups.end())));
    }
  }));
}

TEST(Ordering, FindsTheBandOfAShuffledChain) {
  const SymmetricMatrix chain = freeChain(101, 1);
  std::vector<int> shuffle(chain.size());
  for (int i = 0; i < chain.size(); ++i) {
    shuffle[i] = (37 * i + 50) % chain.size();
  }
  const std::vector<int> places = reverseCuthillMcKee(sparse(dense(chain)(shuffle, shuffle)), {});
  const bool reversed = places[0] != shuffle[0] || places[1] != shuffle[1];
  for (int i = 0; i < chain.size(); ++i) {
    EXPECT_EQ(places[i], reversed ? chain.size() - 1 - shuffle[i] : shuffle[i]);
  }
}

TEST(Ordering, DissectionTakesAThirdOfTheOperationsOfABand) {
  const auto [matrix, groups] = shell({40, 2, 8}, {40, 2, 8, true}, {1, 2}, 1);
  const std::vector<int> oneGroup(groups.size(), 0);
  EXPECT_LT(wideSolver(matrix, groups).operations(), wideSolver(matrix, oneGroup).operations() / 3);
}

TEST(Ordering, PassesOnASigtermThatMetisCaught) {
  const auto usual = std::signal(SIGTERM, [](int) { terminations = terminations + 1; });
  terminateAtNextSeed = true;
  EXPECT_THAT(
      [] {
        nestedDissection({freeChain(300, 1), {}});
      },
      testing::ThrowsMessage<SolverError>(testing::HasSubstr("SIGTERM")));
  EXPECT_EQ(terminations, 1);
  std::signal(SIGTERM, usual);
}

} // namespace
} // namespace igapml::linear
