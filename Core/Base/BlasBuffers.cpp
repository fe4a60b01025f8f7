#include "Base/BlasBuffers.h"

#include "Base/Error.h"
#include "Base/Parallel.h"
#include "Base/Text.h"

#include <dlfcn.h>
#include <sys/mman.h>

#include <memory>
#include <vector>

namespace igapml {

void reserveBlasBuffers() {
  // A little over OpenBLAS's BUFFER_SIZE. It is address space; little of it is ever touched.
  constexpr std::size_t bytes = std::size_t{130} << 20;
  static auto* const take =
      reinterpret_cast<void* (*)(int)>(dlsym(RTLD_DEFAULT, "blas_memory_alloc"));
  static auto* const giveBack =
      reinterpret_cast<void (*)(void*)>(dlsym(RTLD_DEFAULT, "blas_memory_free"));
  static int reserved = 0;
  if (take == nullptr || giveBack == nullptr || reserved >= threadCount()) {
    return;
  }
  // Those that are given back stay mapped, for its next calls.
  std::vector<std::unique_ptr<void, void (*)(void*)>> held;
  for (int thread = 0; thread < threadCount(); ++thread) {
    void* trial = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (trial == MAP_FAILED) { // NOLINT(performance-no-int-to-ptr): inside the macro.
      throw SizeError(text("The system refused the ", roughly(1e-9 * bytes * threadCount()),
                           " GB of memory that the BLAS works in. Raise the limit on this "
                           "process's memory (ulimit), or lower OMP_NUM_THREADS."));
    }
    munmap(trial, bytes);
    held.emplace_back(take(0), giveBack);
  }
  reserved = threadCount();
}

} // namespace igapml
