#pragma once

#include <cstddef>
#include <memory>

namespace igapml::linear {

/// While one lives, numbers too small to be normal count as zero on all OpenMP threads. Fill
/// that decays with distance is full of them, and they slow some processors a hundredfold.
class FlushDenormals {
public:
  FlushDenormals();
  ~FlushDenormals();
  FlushDenormals(const FlushDenormals&) = delete;
  FlushDenormals& operator=(const FlushDenormals&) = delete;

private:
  unsigned before_;
};

/// Returns mapped pages to the system.
struct Unmap {
  std::size_t bytes = 0;
  void operator()(void* pages) const;
};

/// Zeroed memory, on huge pages where the kernel allows; a page costs nothing until it is used.
/// Throws SizeError if there is none.
void* mapHugePages(std::size_t bytes);

template <class Value>
using HugeArray = std::unique_ptr<Value[], Unmap>;

template <class Value>
HugeArray<Value> hugeArray(std::size_t length) {
  const std::size_t bytes = length * sizeof(Value) + 1;
  return {static_cast<Value*>(mapHugePages(bytes)), Unmap{bytes}};
}

} // namespace igapml::linear
