#pragma once

#include "Linear/Band/BandLayout.h"
#include "Linear/Band/Bundle.h"
#include "Linear/Hardware.h"

#include <array>

namespace igapml::linear {

/// A square tile, column by column.
using Tile = std::array<Bundle<tileSize>, tileSize>;

/// A = L D L^T without pivoting, where D has one tile for each row of tiles. A zero pivot gives
/// results that are not finite, and a small one poor results: check a residual.
class Skyline {
public:
  /// `layout` must outlive the factor.
  Skyline(const BandLayout& layout, std::span<const Complex> values);

  [[nodiscard]] Eigen::MatrixXcd substitute(const Eigen::MatrixXcd& loads) const;

  /// As BandSolver::quadraticForms, for the loads times `scale`, which has one entry an unknown.
  [[nodiscard]] Eigen::VectorXcd quadraticForms(std::span<const int> rows,
                                                const Eigen::MatrixXcd& loads,
                                                const Eigen::VectorXd& scale) const;

private:
  // A panel holds the transposes of `tileSize` right-hand sides, as one more row of tiles.
  void forward(std::vector<Tile>& panel) const;
  void backward(std::vector<Tile>& panel) const;
  [[nodiscard]] Tile overPivot(const Tile& tile, int column) const;

  const BandLayout& layout_;
  /// L below the diagonal and -D^-1 on it.
  HugeArray<Tile> tiles_;
};

} // namespace igapml::linear
