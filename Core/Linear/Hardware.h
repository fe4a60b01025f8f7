#pragma once

#include <cstddef>
#include <memory>
#include <vector>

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

/// Returns mapped pages to the system, or with no `start` an array to the heap.
struct Unmap {
  void* start = nullptr;
  std::size_t bytes = 0;
  void operator()(void* array) const;
};

template <class Value>
using HugeArray = std::unique_ptr<Value[], Unmap>;

/// Zeroed memory, on huge pages where the kernel allows; a page costs nothing until it is used.
/// The first use of small pages can cost more than a factorisation. Less than a huge page comes
/// from the heap. Throws SizeError if the system refuses.
HugeArray<std::byte> mapHugePages(std::size_t bytes);

template <class Value>
HugeArray<Value> hugeArray(std::size_t length) {
  HugeArray<std::byte> pages = mapHugePages(length * sizeof(Value));
  return {reinterpret_cast<Value*>(pages.release()), pages.get_deleter()};
}

/// Asks for huge pages within a range that has not been used yet.
void adviseHugePages(void* start, std::size_t bytes);
/// Gives the system those that lie wholly within a range. Their values are lost.
void releaseHugePages(void* start, std::size_t bytes);

/// An Eigen matrix with no values yet, on huge pages where the kernel allows.
template <class Matrix>
Matrix hugeMatrix(std::ptrdiff_t rows, std::ptrdiff_t columns) {
  Matrix matrix(rows, columns);
  adviseHugePages(matrix.data(), matrix.size() * sizeof(typename Matrix::Scalar));
  return matrix;
}

/// An empty vector with room for `length` values, on huge pages where the kernel allows.
template <class Value>
std::vector<Value> hugeVector(std::size_t length) {
  std::vector<Value> vector;
  vector.reserve(length);
  adviseHugePages(vector.data(), length * sizeof(Value));
  return vector;
}

} // namespace igapml::linear
