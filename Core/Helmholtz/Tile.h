#pragma once

#include "Helmholtz/Integrand.h"
#include "Helmholtz/Run.h"

namespace igapml::helmholtz {

using Runs = std::array<const Run*, 3>;

/// Integrates a form over a run of elements in each direction by sum factorisation: the last
/// direction first, then the second, then the first, so that each sum serves many entries.
/// It keeps its work space from tile to tile; give each thread its own.
class Tile {
public:
  void integrate(const domain::Block& block, const Runs& runs, const Stretch& stretch,
                 const Form& form);

  /// The half B of the matrix B + B^T for one pair in each of the first two directions: the real
  /// parts for all radial pairs, and `imaginaryOffset()` further on their imaginary parts.
  [[nodiscard]] const double* half(int firstPair, int secondPair) const {
    return &half_[(static_cast<Index>(firstPair) * secondPairs_ + secondPair) * length_];
  }
  /// 0 if the matrix is real.
  [[nodiscard]] int imaginaryOffset() const { return length_ - radialPairs_; }

private:
  /// The products of an element's functions at its points: a row for each kind and point, and a
  /// column for each pair, which `columns` places among the pairs of the run.
  struct PairTable {
    Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor> products;
    std::vector<Index> columns;
  };
  /// Bit 0 of a kind takes the slope of the test function, and bit 1 that of the trial function.
  static PairTable pairTable(const Run& run, int element, std::span<const int> kinds, Index stride);
  void prepareRadial(const Run& radial);
  void sumRadially(const Integrand& integrand, const Run& second, const Run& radial);

  int radialPairs_ = 0;
  int secondPairs_ = 0;
  int length_ = 0;
  /// For each radial element: the first pair that its table holds, and the table, pairs x kinds.
  std::vector<std::pair<int, Eigen::MatrixXd>> radialTables_;
  std::vector<Index> pointColumns_;
  std::vector<double> atPoints_;
  std::vector<double> alongSecond_;
  std::vector<double> half_;
};

} // namespace igapml::helmholtz
