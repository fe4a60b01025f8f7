#include "Fem/Assembly/GlobalAssembly.h"

#include "Base/Parallel.h"

namespace igapml::fem {

GlobalAssembly::GlobalAssembly(const Entries& entries)
    : pattern_(entries.pattern), values_(entries.values), share_(entries.share), locks_(251),
      slots_(threadCount()) {}

const std::vector<int>& GlobalAssembly::slotsOf(int row) {
  std::vector<int>& slots = slots_[threadNumber()];
  slots.resize(pattern_.size());
  const std::int64_t start = pattern_.rowStart[row];
  const int length = static_cast<int>(pattern_.rowStart[row + 1] - start);
  for (int slot = 0; slot < length; ++slot) {
    slots[pattern_.columns[start + slot]] = slot;
  }
  return slots;
}

void GlobalAssembly::add(const BlockKernel& kernel, const Tile& tile,
                         const domain::Numbering::OnBlock& own, double copies) {
  const ElementRange& first = *tile[0];
  const ElementRange& second = *tile[1];
  const ElementRange& radial = *tile[2];
  const spline::Extents extents = own.extents();
  const auto lineOf = [&](int i, int j) {
    return spline::flatIndex(extents, first.sampling.offset + i, second.sampling.offset + j, 0);
  };
  const int imaginary = kernel.imaginaryOffset();
  const bool whole = share_.whole();
  spline::forEachIndex(
      {first.functions, second.functions, radial.functions}, [&](spline::Extents at, int) {
        const auto [i, j, k] = at;
        const int row = own.dofs[lineOf(i, j) + k];
        if (row < 0) {
          return;
        }
        const std::int64_t start = pattern_.rowStart[row];
        const std::vector<int>& slots = slotsOf(row);
        const double rowWeight = copies * own.weights[lineOf(i, j)];
        const std::scoped_lock lock(locks_[row % locks_.size()]);
        for (int m = first.lowest[i]; m <= first.highest[i]; ++m) {
          for (int n = second.lowest[j]; n <= second.highest[j]; ++n) {
            const int* columns = &own.dofs[lineOf(m, n)];
            const double weight = rowWeight * own.weights[lineOf(m, n)];
            const double* forth =
                kernel.half(first.pair(i, m), second.pair(j, n)) + radial.pair(k, 0);
            const double* back = kernel.half(first.pair(m, i), second.pair(n, j));
            for (int l = radial.lowest[k], last = radial.highest[k]; l <= last; ++l) {
              if (columns[l] >= row && (whole || share_.has(row, columns[l]))) {
                const int other = radial.pair(l, k);
                values_[start + slots[columns[l]]] +=
                    weight *
                    Complex(forth[l] + back[other],
                            imaginary > 0 ? forth[l + imaginary] + back[other + imaginary] : 0);
              }
            }
          }
        }
      });
}

void GlobalAssembly::add(const Eigen::MatrixXcd& matrix, std::span<const int> dofs, double copies) {
  for (int i = 0; i < count(dofs); ++i) {
    const int row = dofs[i];
    if (row < 0) {
      continue;
    }
    const std::vector<int>& slots = slotsOf(row);
    const std::scoped_lock lock(locks_[row % locks_.size()]);
    for (int j = 0; j < count(dofs); ++j) {
      if (dofs[j] >= row && matrix(j, i) != 0.0 && share_.has(row, dofs[j])) {
        values_[pattern_.rowStart[row] + slots[dofs[j]]] += copies * matrix(j, i);
      }
    }
  }
}

} // namespace igapml::fem
