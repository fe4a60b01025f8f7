#include "Linear/SymmetricMatrix.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Linear/Band/Bundle.h"
#include "Linear/Hardware.h"

#include <omp.h>

#include <algorithm>

namespace igapml::linear {
namespace {

/// Adds what rows `first` to `last` - 1 of the triangle, and their mirror images, give to A x.
template <int Width, class Lanes>
void multiplyRows(const Pattern& pattern, const Complex* values, int first, int last,
                  const Lanes* __restrict x, Bundle<Width>* __restrict y) {
  const int* columns = pattern.columns.data();
  for (int row = first; row < last; ++row) {
    const Lanes own = x[row];
    Bundle<Width> sum;
    for (auto entry = pattern.rowStart[row], end = pattern.rowStart[row + 1]; entry < end;
         ++entry) {
      const int column = columns[entry];
      const Complex value = values[entry];
      y[column].addProduct(own, value);
      if (column != row) {
        sum.addProduct(x[column], value);
      }
    }
    y[row].real += sum.real;
    y[row].imaginary += sum.imaginary;
  }
}

/// Takes the vectors `Width` at a time. Each thread has a share of the entries and a sum of its
/// own, since mirrored entries land in any row.
template <int Width, template <int> class Lanes, class Vectors>
Eigen::MatrixXcd multiplyInPanels(const Pattern& pattern, std::span<const Complex> values,
                                  const Vectors& vectors) {
  if (vectors.rows() != pattern.size() || values.size() != pattern.columns.size()) {
    throw SolverError(text("A matrix of ", pattern.size(), " rows, ", pattern.columns.size(),
                           " entries and ", values.size(), " values cannot multiply vectors of ",
                           vectors.rows(), " rows."));
  }
  const int size = pattern.size();
  const bool worthThreads = std::ssize(values) * vectors.cols() > 200'000 && omp_in_parallel() == 0;
  const int shares = worthThreads ? std::min(omp_get_max_threads(), 16) : 1;
  const auto firstRow = [&](int share) {
    const auto found = std::ranges::lower_bound(pattern.rowStart, //
                                                std::ssize(values) * share / shares);
    return static_cast<int>(found - pattern.rowStart.begin());
  };
  auto product = hugeMatrix<Eigen::MatrixXcd>(size, vectors.cols());
  auto x = hugeVector<Lanes<Width>>(size);
  x.resize(size);
  auto sums = hugeVector<Bundle<Width>>(x.size() * shares);
  sums.resize(x.size() * shares);
#pragma omp parallel if (shares > 1)
  for (Index panel = 0; panel < vectors.cols(); panel += Width) {
    const Index width = std::min<Index>(Width, vectors.cols() - panel);
#pragma omp for
    for (int row = 0; row < size; ++row) {
      for (Index lane = 0; lane < width; ++lane) {
        x[row].set(lane, vectors(row, panel + lane));
      }
    }
#pragma omp for
    for (Index share = 0; share < shares; ++share) {
      multiplyRows(pattern, values.data(), firstRow(share), firstRow(share + 1), x.data(),
                   sums.data() + share * size);
    }
#pragma omp for
    for (int row = 0; row < size; ++row) {
      Bundle<Width> total;
      for (Index share = 0; share < shares; ++share) {
        Bundle<Width>& part = sums[share * size + row];
        total.real += part.real;
        total.imaginary += part.imaginary;
        part = {};
      }
      for (Index lane = 0; lane < width; ++lane) {
        product(row, panel + lane) = total[lane];
      }
    }
  }
  return product;
}

} // namespace

Eigen::MatrixXcd multiply(const Pattern& pattern, std::span<const Complex> values,
                          const Eigen::Ref<const Eigen::MatrixXcd>& vectors) {
  if (vectors.cols() == 1) {
    return multiplyInPanels<1, Bundle>(pattern, values, vectors);
  }
  return vectors.cols() <= 4 ? multiplyInPanels<4, Bundle>(pattern, values, vectors)
                             : multiplyInPanels<8, Bundle>(pattern, values, vectors);
}

Eigen::MatrixXcd multiplyReal(const Pattern& pattern, std::span<const Complex> values,
                              const Eigen::MatrixXd& vectors) {
  return multiplyInPanels<8, RealBundle>(pattern, values, vectors);
}

Eigen::MatrixXcd multiply(const SymmetricMatrix& matrix, const Eigen::MatrixXcd& vectors) {
  return multiply(matrix, matrix.values, vectors);
}

void requireValidPattern(const Pattern& pattern) {
  const auto size = static_cast<unsigned>(pattern.size());
  unsigned largest = 0;
  for (const int column : pattern.columns) {
    largest = std::max(largest, static_cast<unsigned>(column));
  }
  if (pattern.size() < 1 || pattern.rowStart.front() != 0 ||
      pattern.rowStart.back() != std::ssize(pattern.columns) ||
      !std::ranges::is_sorted(pattern.rowStart) || largest >= size) {
    throw SolverError(text("The pattern of a matrix of ", pattern.size(), " rows is not valid: it ",
                           "needs at least one row, rising row starts and columns in range."));
  }
}

} // namespace igapml::linear
