#pragma once

#include "Fem/Assembly/Rays.h"
#include "Fem/Symmetry/Symmetry.h"

#include <variant>

namespace igapml::fem {

/// Four rays of a block. Along them, the Jacobian's determinant and the products of its adjugate's
/// rows are polynomials in the last parameter.
class RayLanes {
public:
  /// With their quadrature weights.
  RayLanes(const std::array<const Ray*, laneCount>& rays, Lanes weights);

  /// Sets the geometry at some parameters along them, which have these quadrature weights.
  void geometryAt(std::span<const Stretched> parameters, const double* weights,
                  const Measure& measure, std::span<PointGeometry> points) const;

  /// W' / W along the first two directions.
  std::array<Lanes, 2> weightDerivatives{};

private:
  /// Coefficients, from the constant up.
  template <class Number>
  struct Polynomials {
    explicit Polynomials(const std::array<const Ray*, laneCount>& rays);

    std::array<Number, 2> radius;
    std::array<Number, 3> determinant;
    std::array<Number, 3> a00;
    std::array<Number, 3> a01;
    std::array<Number, 3> a11;
    std::array<Number, 4> a02;
    std::array<Number, 4> a12;
    std::array<Number, 5> a22;
  };
  /// Only the rays in a corner of the layer are complex.
  using Either = std::variant<Polynomials<Lanes>, Polynomials<ComplexLanes>>;
  static Either polynomialsOf(const std::array<const Ray*, laneCount>& rays);

  Either polynomials_;
  /// The quadrature weight over W^2.
  Lanes weight_;
};

} // namespace igapml::fem
