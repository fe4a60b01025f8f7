#pragma once

#include "Fem/Assembly/Integrand.h"
#include "Fem/Assembly/Rays.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Spline/Quadrature.h"

#include <span>

namespace igapml::fem {

/// For sum factorisation, a block's matrix is written B + B^T, and B as a sum of six terms.
/// Each has a value or a derivative of the test and the trial function in the first two directions:
///
///     term        0       1       2       3       4       5
///     test        d0      d0      d0      d1      d1      value
///     trial       d0      d1      value   d1      value   value
///
/// In the last direction a term has up to three kinds: value x value, value x derivative, and
/// derivative x derivative. These are the numbers of the terms' first coefficients, and their
/// count.
inline constexpr std::array<int, 7> termStart{0, 1, 2, 4, 5, 7, 10};

/// An integrand as the coefficients of those terms, at the points of a row of rays. They include
/// the quadrature weights and the NURBS weight function, so the sums are over plain B-splines.
class BlockCoefficients {
public:
  /// `radial` is the rule along the last direction, with `perElement` points on each element.
  BlockCoefficients(const domain::Block& block, const Stretch& stretch, const Integrand& integrand,
                    const Measure& measure, const spline::Rule& radial, int perElement);

  void evaluate(std::span<const Ray> rays, double rowWeight, std::span<const double> weights);

  /// A row for each kind and radial point of the element, `stride()` apart, and a column for each
  /// ray. `part` is 0 for the real parts and 1 for the imaginary.
  [[nodiscard]] const double* of(int part, int element, int term) const {
    return &values_[offset(part, element * perElement_, termStart[term])];
  }
  [[nodiscard]] int stride() const { return stride_; }

private:
  [[nodiscard]] Index offset(int part, int point, int coefficient) const {
    const Index row =
        (point / perElement_ * termStart.back() + coefficient) * perElement_ + point % perElement_;
    return (static_cast<Index>(part) * count(radial_) * termStart.back() + row) * stride_;
  }

  const Integrand& integrand_;
  Measure measure_;
  int perElement_;
  int stride_ = 0;
  std::vector<Stretched> radial_;
  std::vector<double> radialWeights_;
  /// Of four rays, across one element.
  std::vector<PointGeometry> points_;
  std::vector<PointForm> forms_;
  std::vector<double> values_;
};

} // namespace igapml::fem
