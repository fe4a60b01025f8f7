#pragma once

#include "Linear/Band/BandLayout.h"
#include "Linear/Band/Bundle.h"
#include "Linear/Elimination.h"
#include "Linear/Hardware.h"

#include <array>

namespace igapml::linear {

/// A square tile, column by column.
using Tile = std::array<Bundle<tileSize>, tileSize>;

/// A = L D L^T without pivoting, where D has one tile for each row of tiles. A zero pivot gives
/// results that are not finite, and a small one poor results: check a residual.
/// Unlike MUMPS, it may be made and used on many threads at once.
class Skyline final : public Elimination {
public:
  /// `layout` must outlive the factor.
  explicit Skyline(const BandLayout& layout) : layout_(layout) {}

  /// The layout is the analysis.
  void analyse(const Pattern& /*pattern*/) override {}
  bool factorise(const Pattern& pattern, std::span<const Complex> values) override;
  void substitute(Columns columns) override;
  /// By a forward substitution alone.
  [[nodiscard]] std::optional<Eigen::VectorXcd>
  quadraticForms(std::span<const int> rows, const Eigen::MatrixXcd& loads,
                 const Eigen::VectorXd& scale) const override;

  [[nodiscard]] double operations() const override { return 0; }
  [[nodiscard]] double bytes() const override { return sizeof(Complex) * layout_.entries(); }

private:
  /// The transposes of `tileSize` right-hand sides, as one more row of tiles.
  using Panel = std::vector<Tile>;
  /// Empty ones for so many columns. They share one pass through the factor.
  void clearPanels(Index columns, std::vector<Panel>& panels) const;
  void forward(std::vector<Panel>& panels) const;
  void backward(std::vector<Panel>& panels) const;
  [[nodiscard]] Tile overPivot(const Tile& tile, int column) const;

  const BandLayout& layout_;
  /// L below the diagonal and -D^-1 on it.
  HugeArray<Tile> tiles_;
};

} // namespace igapml::linear
