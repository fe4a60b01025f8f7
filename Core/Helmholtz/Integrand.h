#pragma once

#include "Helmholtz/Rays.h"
#include "Spline/Quadrature.h"

#include <span>

namespace igapml::helmholtz {

/// The factors of three integrals over the stretched volume: of grad p . grad v, of p v, and on
/// a meridian of p v / r^2.
struct Form {
  Complex stiffness = 0;
  Complex mass = 0;
  Complex azimuth = 0;

  [[nodiscard]] bool real() const {
    return stiffness.imag() == 0 && mass.imag() == 0 && azimuth.imag() == 0;
  }
};

/// A matrix is B + B^T, and B is a sum of six terms. Each has a value or a derivative of the test
/// and of the trial function in the first two directions:
///
///     term        0       1       2       3       4       5
///     test        d0      d0      d0      d1      d1      value
///     trial       d0      d1      value   d1      value   value
///
/// In the last direction a term has up to three kinds: value x value, value x slope, and
/// slope x slope. These are the numbers of the terms' first coefficients, and their count.
inline constexpr std::array<int, 7> termStart{0, 1, 2, 4, 5, 7, 10};

/// The coefficients of the terms, with the quadrature weights, along a row of rays.
class Integrand {
public:
  /// `radial` is the rule along the last direction, with `perElement` points on each element.
  Integrand(const domain::Block& block, const Stretch& stretch, const Form& form,
            const spline::Rule& radial, int perElement);

  void evaluate(std::span<const Ray> rays, double rowWeight, std::span<const double> weights);

  /// A row for each kind and radial point of the element, `stride()` apart, and a column for each
  /// ray. `part` is 0 for the real parts and 1 for the imaginary.
  [[nodiscard]] const double* coefficients(int part, int element, int term) const {
    return &values_[offset(part, element * perElement_, termStart[term])];
  }
  [[nodiscard]] int stride() const { return stride_; }

private:
  [[nodiscard]] Index offset(int part, int point, int coefficient) const {
    const Index row =
        (point / perElement_ * termStart.back() + coefficient) * perElement_ + point % perElement_;
    return (static_cast<Index>(part) * count(radial_) * termStart.back() + row) * stride_;
  }

  Form form_;
  bool meridian_;
  int perElement_;
  int stride_ = 0;
  std::vector<Stretch::Point> radial_;
  std::vector<double> radialWeights_;
  std::vector<double> values_;
};

} // namespace igapml::helmholtz
