#include "Base/Parallel.h"
#include "Base/Interrupt.h"

#include <gmock/gmock.h>

#include <atomic>

namespace igapml {
namespace {

TEST(Parallel, RunsCoverEachNumberOnce) {
  for (const int size : {0, 1, 7, 8, 9, 100}) {
    std::vector<int> visits(size);
    parallelRuns(size, 8, [&](int first, int end) {
      EXPECT_LE(end - first, 8);
      for (int n = first; n < end; ++n) {
        ++visits.at(n);
      }
    });
    EXPECT_THAT(visits, testing::Each(1));
  }
}

TEST(Interrupt, NoFurtherTaskStarts) {
  std::atomic<int> started = 0;
  const auto task = [&](int) {
    ++started;
    setInterrupted(true);
  };
  EXPECT_THROW(parallelFor(10000, task), Interrupted);
  EXPECT_TRUE(setInterrupted(false));
  EXPECT_LE(started, threadCount());
}

} // namespace
} // namespace igapml
