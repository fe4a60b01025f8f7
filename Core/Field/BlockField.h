#pragma once

#include "Helmholtz/Solution.h"
#include "Spline/Grid.h"

namespace igapml::field {

/// The shown scattered pressure on one block.
class BlockField {
public:
  /// The solution must outlive it.
  BlockField(const helmholtz::Solution& solution, int block);

  [[nodiscard]] const spline::Bases& bases() const { return bases_; }
  /// Each function's w.
  [[nodiscard]] const Eigen::VectorXd& weights() const { return weights_; }

  /// Modes x points, on a grid where the block has these frames.
  [[nodiscard]] Eigen::MatrixXcd values(const spline::Grid& grid,
                                        const spline::Frames& frames) const;
  /// The derivatives of those values along one direction.
  [[nodiscard]] Eigen::MatrixXcd slopes(const spline::Grid& grid, const spline::Frames& frames,
                                        const Eigen::MatrixXcd& values, int direction) const;

private:
  spline::Bases bases_;
  Eigen::VectorXd weights_;
  /// The coefficients times w, as real rows.
  Eigen::MatrixXd weighted_;
};

/// exp(i m phi) for `azimuths` even steps of phi, by rows, and m from -M to M, by columns.
Eigen::MatrixXcd azimuthFactors(int azimuths, Index modes);

/// i m for those modes: the derivative along phi multiplies each by this.
Eigen::VectorXcd azimuthSlopes(Index modes);

} // namespace igapml::field
