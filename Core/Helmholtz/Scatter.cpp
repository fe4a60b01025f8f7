#include "Helmholtz/Scatter.h"

#include "Base/Parallel.h"

namespace igapml::helmholtz {

Scatter::Scatter(const linear::SymmetricMatrix& pattern, std::span<Complex> values)
    : pattern_(pattern), values_(values), locks_(251), slots_(threadCount()) {}

const std::vector<int>& Scatter::slotsOf(int row) {
  std::vector<int>& slots = slots_[threadNumber()];
  slots.resize(pattern_.size());
  const std::int64_t start = pattern_.rowStart[row];
  const int length = static_cast<int>(pattern_.rowStart[row + 1] - start);
  for (int slot = 0; slot < length; ++slot) {
    slots[pattern_.columns[start + slot]] = slot;
  }
  return slots;
}

void Scatter::add(const Tile& tile, const Runs& runs, const domain::Space::Part& part,
                  double copies) {
  const Run& first = *runs[0];
  const Run& second = *runs[1];
  const Run& radial = *runs[2];
  const spline::Extents extents = part.extents();
  const auto lineOf = [&](int i, int j) {
    return spline::flatIndex(extents, first.sampling.offset + i, second.sampling.offset + j, 0);
  };
  const int imaginary = tile.imaginaryOffset();
  spline::forEachIndex(
      {first.functions, second.functions, radial.functions}, [&](spline::Extents at, int) {
        const auto [i, j, k] = at;
        const int row = part.nodes[lineOf(i, j) + k];
        if (row < 0) {
          return;
        }
        const std::int64_t start = pattern_.rowStart[row];
        const std::vector<int>& slots = slotsOf(row);
        const double rowWeight = copies * part.weights[lineOf(i, j)];
        const std::scoped_lock lock(locks_[row % locks_.size()]);
        for (int m = first.lowest[i]; m <= first.highest[i]; ++m) {
          for (int n = second.lowest[j]; n <= second.highest[j]; ++n) {
            const int* columns = &part.nodes[lineOf(m, n)];
            const double weight = rowWeight * part.weights[lineOf(m, n)];
            const double* forth =
                tile.half(first.pair(i, m), second.pair(j, n)) + radial.pair(k, 0);
            const double* back = tile.half(first.pair(m, i), second.pair(n, j));
            for (int l = radial.lowest[k], last = radial.highest[k]; l <= last; ++l) {
              if (columns[l] >= row) {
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

void Scatter::add(const Eigen::MatrixXcd& matrix, std::span<const int> nodes) {
  for (int i = 0; i < count(nodes); ++i) {
    const int row = nodes[i];
    if (row < 0) {
      continue;
    }
    const std::vector<int>& slots = slotsOf(row);
    const std::scoped_lock lock(locks_[row % locks_.size()]);
    for (int j = 0; j < count(nodes); ++j) {
      if (nodes[j] >= row && matrix(j, i) != 0.0) {
        values_[pattern_.rowStart[row] + slots[nodes[j]]] += matrix(j, i);
      }
    }
  }
}

} // namespace igapml::helmholtz
