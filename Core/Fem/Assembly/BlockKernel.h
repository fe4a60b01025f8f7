#pragma once

#include "Fem/Assembly/BlockCoefficients.h"
#include "Fem/Assembly/ElementRange.h"

namespace igapml::fem {

/// A box of a block's elements: a range in each direction.
using Tile = std::array<const ElementRange*, 3>;

/// Integrates over a tile by sum factorisation: along the last direction first, then the second,
/// then the first, so that each sum serves many entries.
/// It keeps its work space from tile to tile; give each thread its own.
class BlockKernel {
public:
  explicit BlockKernel(const Measure& measure) : measure_(measure) {}

  void integrate(const domain::Block& block, const Tile& tile, const Stretch& stretch,
                 const Integrand& integrand);

  /// The half B of the matrix B + B^T for one pair in each of the first two directions: the real
  /// parts for all radial pairs, and `imaginaryOffset()` further on their imaginary parts.
  [[nodiscard]] const double* half(int firstPair, int secondPair) const {
    return &half_[(static_cast<Index>(firstPair) * secondPairs_ + secondPair) * length_];
  }
  /// 0 if the matrix is real.
  [[nodiscard]] int imaginaryOffset() const { return length_ - radialPairs_; }

private:
  /// The products of an element's functions at its points: a row for each kind and point, and a
  /// column for each pair, which `columns` places among the pairs of the range.
  struct PairTable {
    Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor> products;
    std::vector<Index> columns;
  };
  /// Bit 0 of a kind takes the derivative of the test function, and bit 1 that of the trial
  /// function.
  static PairTable pairTable(const ElementRange& range, int element, std::span<const int> kinds,
                             Index stride);
  void prepareRadial(const ElementRange& radial);
  void sumRadially(const BlockCoefficients& coefficients, const ElementRange& second,
                   const ElementRange& radial);

  Measure measure_;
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

} // namespace igapml::fem
