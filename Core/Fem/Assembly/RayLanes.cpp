#include "Fem/Assembly/RayLanes.h"

#include <functional>

namespace igapml::fem {
namespace {

/// A polynomial with so many terms, whose coefficients are vectors.
template <class Number, std::size_t Terms>
using Vectors = std::array<std::array<Number, 3>, Terms>;

template <class Number, std::size_t A, std::size_t B>
auto crossProduct(const Vectors<Number, A>& a, const Vectors<Number, B>& b) {
  Vectors<Number, A + B - 1> product{};
  for (std::size_t i = 0; i < A; ++i) {
    for (std::size_t j = 0; j < B; ++j) {
      product[i + j][0] += a[i][1] * b[j][2] - a[i][2] * b[j][1];
      product[i + j][1] += a[i][2] * b[j][0] - a[i][0] * b[j][2];
      product[i + j][2] += a[i][0] * b[j][1] - a[i][1] * b[j][0];
    }
  }
  return product;
}

template <class Number, std::size_t A, std::size_t B>
auto dotProduct(const Vectors<Number, A>& a, const Vectors<Number, B>& b) {
  std::array<Number, A + B - 1> product{};
  for (std::size_t i = 0; i < A; ++i) {
    for (std::size_t j = 0; j < B; ++j) {
      product[i + j] += a[i][0] * b[j][0] + a[i][1] * b[j][1] + a[i][2] * b[j][2];
    }
  }
  return product;
}

/// One vector of each ray.
template <class Number, class Member>
std::array<Number, 3> gathered(const std::array<const Ray*, laneCount>& rays,
                               const Member& member) {
  std::array<Number, 3> lanes;
  for (int axis = 0; axis < 3; ++axis) {
    const auto at = [&](int lane) -> const Complex& { return member(*rays[lane])[axis]; };
    const Lanes real{at(0).real(), at(1).real(), at(2).real(), at(3).real()};
    if constexpr (std::is_same_v<Number, ComplexLanes>) {
      lanes[axis] = {real, Lanes{at(0).imag(), at(1).imag(), at(2).imag(), at(3).imag()}};
    } else {
      lanes[axis] = real;
    }
  }
  return lanes;
}

/// A polynomial times a factor, from that factor times each power of the parameter.
template <class Number, std::size_t Terms>
[[gnu::always_inline]] inline ComplexLanes valueOf(const std::array<Number, Terms>& polynomial,
                                                   const std::array<Complex, 5>& powers) {
  ComplexLanes sum;
  for (std::size_t k = 0; k < Terms; ++k) {
    if constexpr (std::is_same_v<Number, ComplexLanes>) {
      sum += polynomial[k] * powers[k];
    } else {
      sum += {polynomial[k] * powers[k].real(), polynomial[k] * powers[k].imag()};
    }
  }
  return sum;
}

} // namespace

template <class Number>
RayLanes::Polynomials<Number>::Polynomials(const std::array<const Ray*, laneCount>& rays) {
  const auto tangent = [&](int d) {
    return Vectors<Number, 2>{gathered<Number>(
                                  rays, [d](const Ray& ray) -> auto& { return ray.tangents[d]; }),
                              gathered<Number>(
                                  rays, [d](const Ray& ray) -> auto& { return ray.twists[d]; })};
  };
  const Vectors<Number, 2> u = tangent(0);
  const Vectors<Number, 2> v = tangent(1);
  const Vectors<Number, 1> across{gathered<Number>(rays, std::mem_fn(&Ray::across))};
  // The rows of the adjugate, without the stretch's derivative in the first two.
  const auto a0 = crossProduct(v, across);
  const auto a1 = crossProduct(across, u);
  const auto a2 = crossProduct(u, v);
  radius = {gathered<Number>(rays, std::mem_fn(&Ray::start))[1], across[0][1]};
  determinant = dotProduct(a2, across);
  a00 = dotProduct(a0, a0);
  a01 = dotProduct(a0, a1);
  a11 = dotProduct(a1, a1);
  a02 = dotProduct(a0, a2);
  a12 = dotProduct(a1, a2);
  a22 = dotProduct(a2, a2);
}

RayLanes::Either RayLanes::polynomialsOf(const std::array<const Ray*, laneCount>& rays) {
  return rays[0]->stretched ? Either(std::in_place_index<1>, rays)
                            : Either(std::in_place_index<0>, rays);
}

RayLanes::RayLanes(const std::array<const Ray*, laneCount>& rays, Lanes weights)
    : polynomials_(polynomialsOf(rays)) {
  const Lanes own{rays[0]->weight, rays[1]->weight, rays[2]->weight, rays[3]->weight};
  weight_ = weights / (own * own);
  for (int lane = 0; lane < laneCount; ++lane) {
    weightDerivatives[0][lane] = rays[lane]->weightDerivatives[0];
    weightDerivatives[1][lane] = rays[lane]->weightDerivatives[1];
  }
}

void RayLanes::geometryAt(std::span<const Stretched> parameters, const double* weights,
                          const Measure& measure, std::span<PointGeometry> points) const {
  const auto evaluate = [&](const auto& own) {
    for (std::size_t r = 0; r < parameters.size(); ++r) {
      const auto [s, derivative] = parameters[r];
      const Complex square = s * s;
      const std::array<Complex, 5> powers{1, s, square, square * s, square * square};
      PointGeometry& point = points[r];
      point.radius = valueOf(own.radius, powers);
      const ComplexLanes determinant = valueOf(own.determinant, powers);
      const ComplexLanes swept = measure.at(point.radius) * (weight_ * weights[r]);
      const ComplexLanes mixed = swept * inverse(determinant);
      const ComplexLanes sideways = mixed * derivative;
      point.volume = swept * determinant * derivative;
      point.metric[T00] = valueOf(own.a00, powers) * sideways;
      point.metric[T01] = valueOf(own.a01, powers) * sideways;
      point.metric[T11] = valueOf(own.a11, powers) * sideways;
      point.metric[T02] = valueOf(own.a02, powers) * mixed;
      point.metric[T12] = valueOf(own.a12, powers) * mixed;
      point.metric[T22] =
          valueOf(own.a22, powers) * mixed * (std::conj(derivative) * (1 / std::norm(derivative)));
    }
  };
  std::visit(evaluate, polynomials_);
}

} // namespace igapml::fem
