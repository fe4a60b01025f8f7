#include "Linear/Cluster.h"

#include <gmock/gmock.h>

#include <cstdlib>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

/// Under mpirun, MPI_Init leaks 32 bytes on a thread of PMIx, out of the reach of main's disabler.
extern "C" const char* __lsan_default_suppressions() {
  return "leak:pmix_hash_fetch";
}
#endif

int main(int argc, char** argv) {
  // RapidCheck draws the same cases on every run, unless the caller sets another seed.
  setenv("RC_PARAMS", "seed=1", 0);
  testing::InitGoogleMock(&argc, argv);
#ifdef __SANITIZE_ADDRESS__
  {
    // Open MPI never frees some of what it takes as it starts.
    const __lsan::ScopedDisabler notOurs;
    static_cast<void>(igapml::linear::Cluster().communicator());
  }
  const int status = RUN_ALL_TESTS();
  // It leaks again as it ends.
  __lsan_do_leak_check();
  return status;
#else
  return RUN_ALL_TESTS();
#endif
}
