#include <gmock/gmock.h>

#include <cstdlib>

int main(int argc, char** argv) {
  // RapidCheck draws the same cases on every run, unless the caller sets another seed.
  setenv("RC_PARAMS", "seed=1", 0);
  testing::InitGoogleMock(&argc, argv);
  return RUN_ALL_TESTS();
}
