#include "Helmholtz/Assembly.h"

#include "Base/Parallel.h"
#include "Helmholtz/Tile.h"
#include "Linear/Hardware.h"

#include <mutex>

namespace igapml::helmholtz {
namespace {

/// Runs short enough for a tile's sums to stay in cache; the last direction is one run.
std::vector<Run> runsAlong(const domain::Block& block, const spline::Basis& basis, int direction) {
  const bool absorbs = block.roles[direction] == domain::Role::Layer;
  const int points = basis.degree + 1;
  const std::vector<double> breaks = spline::breaks(basis);
  const int elements = count(breaks) - 1;
  const int mostFunctions = block.roles[0] == domain::Role::Azimuth ? 32 : 12;
  const int runs = direction == 2
                       ? 1
                       : std::min(elements, (basis.size() - basis.degree - 1) / mostFunctions + 1);
  std::vector<Run> result;
  for (Index r = 0; r < runs; ++r) {
    result.emplace_back(basis,
                        std::vector(breaks.begin() + r * elements / runs,
                                    breaks.begin() + (r + 1) * elements / runs + 1),
                        points, absorbs);
  }
  return result;
}

/// Adds tiles to a matrix from many threads.
class Scatter {
public:
  Scatter(const linear::SymmetricMatrix& pattern, std::span<Complex> values)
      : pattern_(pattern), values_(values), locks_(251), slots_(threadCount()) {}

  void add(const Tile& tile, const Runs& runs, const domain::Space::Part& part, double copies) {
    std::vector<int>& slots = slots_[threadNumber()];
    slots.resize(pattern_.size());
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
          const int length = static_cast<int>(pattern_.rowStart[row + 1] - start);
          for (int slot = 0; slot < length; ++slot) {
            slots[pattern_.columns[start + slot]] = slot;
          }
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

private:
  const linear::SymmetricMatrix& pattern_;
  std::span<Complex> values_;
  std::vector<std::mutex> locks_;
  /// For each thread, where each column is in the row at hand.
  std::vector<std::vector<int>> slots_;
};

} // namespace

void assemble(const domain::Domain& domain, const domain::Space& space, std::span<const int> copies,
              const Stretch& stretch, const Form& form, const linear::SymmetricMatrix& pattern,
              std::span<Complex> values) {
  std::vector<std::array<std::vector<Run>, 3>> runs(domain.blocks.size());
  std::vector<std::pair<int, Runs>> tasks;
  for (int b = 0; b < count(runs); ++b) {
    for (int d = 0; d < 3 && copies[b] > 0; ++d) {
      runs[b][d] = runsAlong(domain.blocks[b], space.parts[b].bases[d], d);
    }
    for (const Run& first : runs[b][0]) {
      for (const Run& second : runs[b][1]) {
        tasks.emplace_back(b, Runs{&first, &second, runs[b][2].data()});
      }
    }
  }
  std::vector<Tile> tiles(threadCount());
  Scatter scatter(pattern, values);
  parallelFor(count(tasks), [&](int task) {
    const auto& [b, along] = tasks[task];
    Tile& tile = tiles[threadNumber()];
    tile.integrate(domain.blocks[b], along, stretch, form);
    scatter.add(tile, along, space.parts[b], copies[b]);
  });
}

Assembler::Assembler(const domain::Domain& domain, const domain::Space& space,
                     std::vector<int> copies)
    : domain_(domain), space_(space), fluidCopies_(copies), layerCopies_(std::move(copies)),
      pattern_(sparsity(space, fluidCopies_)) {
  for (int b = 0; b < count(domain.blocks); ++b) {
    (domain.blocks[b].absorbs() ? fluidCopies_ : layerCopies_)[b] = 0;
  }
}

void Assembler::add(const std::vector<int>& copies, const Stretch& stretch, const Form& form,
                    std::vector<Complex>& values) const {
  values.resize(pattern_.columns.size());
  assemble(domain_, space_, copies, stretch, form, pattern_, values);
}

std::vector<Complex> Assembler::helmholtz(double wavenumber, const Stretch& stretch, bool again) {
  const double square = wavenumber * wavenumber;
  if (again && fluid_.empty()) {
    add(fluidCopies_, stretch, {1, imaginaryUnit}, fluid_);
  }
  auto values = linear::hugeVector<Complex>(pattern_.columns.size());
  values.resize(pattern_.columns.size());
  if (fluid_.empty()) {
    add(fluidCopies_, stretch, {1, -square}, values);
  }
  std::transform(fluid_.begin(), fluid_.end(), values.begin(),
                 [&](Complex both) { return both.real() - square * both.imag(); });
  add(layerCopies_, stretch, {1, -square}, values);
  return values;
}

std::vector<Complex> Assembler::azimuthal(const Stretch& stretch) {
  if (fluidAzimuthal_.empty()) {
    add(fluidCopies_, stretch, {0, 0, 1}, fluidAzimuthal_);
  }
  std::vector<Complex> values = fluidAzimuthal_;
  add(layerCopies_, stretch, {0, 0, 1}, values);
  return values;
}

} // namespace igapml::helmholtz
