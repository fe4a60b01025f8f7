#include "Linear/Hardware.h"

#include "Base/Error.h"
#include "Base/Text.h"

#include <cstring>
#include <new>

#include <sys/mman.h>
#ifdef __SSE2__
#include <xmmintrin.h>
#endif

namespace igapml::linear {
namespace {

constexpr std::size_t hugePage = std::size_t{2} << 20;
constexpr std::align_val_t heapAlignment{64};

/// The flush-to-zero and denormals-are-zero bits of x86's control register.
constexpr unsigned flushBits = 0x8040;

/// Sets those bits on every thread, and returns the calling thread's earlier ones.
unsigned exchangeFlushBits([[maybe_unused]] unsigned bits) {
#ifdef __SSE2__
  const unsigned before = _mm_getcsr() & flushBits;
#pragma omp parallel
  _mm_setcsr((_mm_getcsr() & ~flushBits) | bits);
  return before;
#else
  return 0;
#endif
}

} // namespace

FlushDenormals::FlushDenormals() : before_(exchangeFlushBits(flushBits)) {}

FlushDenormals::~FlushDenormals() {
  exchangeFlushBits(before_);
}

void Unmap::operator()(void* array) const {
  if (start == nullptr) {
    ::operator delete(array, heapAlignment);
  } else {
    munmap(start, bytes);
  }
}

void adviseHugePages(void* start, std::size_t bytes) {
  if (std::align(hugePage, hugePage, start, bytes) != nullptr) {
    madvise(start, bytes / hugePage * hugePage, MADV_HUGEPAGE);
  }
}

void releaseHugePages(void* start, std::size_t bytes) {
  if (std::align(hugePage, hugePage, start, bytes) != nullptr) {
    madvise(start, bytes / hugePage * hugePage, MADV_DONTNEED);
  }
}

HugeArray<std::byte> mapHugePages(std::size_t bytes) {
  if (bytes < hugePage) {
    // The heap hands the same memory to one small factor after another, while it is in the cache.
    void* array = ::operator new(bytes, heapAlignment);
    return {static_cast<std::byte*>(std::memset(array, 0, bytes)), Unmap()};
  }
  // A huge page starts at a multiple of its size, and the array may end part way through one.
  std::size_t space = bytes + 2 * hugePage;
  void* pages = mmap(nullptr, space, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED) { // NOLINT(performance-no-int-to-ptr): inside the macro.
    throw SizeError(text("The system refused ", roughly(1e-9 * static_cast<double>(bytes)),
                         " GB for the factorisation. Lower the Frequency or the Accuracy."));
  }
  madvise(pages, space, MADV_HUGEPAGE);
  const Unmap unmap{pages, space};
  return {static_cast<std::byte*>(std::align(hugePage, bytes, pages, space)), unmap};
}

} // namespace igapml::linear
