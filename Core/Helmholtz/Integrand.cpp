#include "Helmholtz/Integrand.h"

#include "Base/Lanes.h"

namespace igapml::helmholtz {
namespace {

using VectorLanes = std::array<ComplexLanes, 3>;

[[gnu::always_inline]] inline VectorLanes crossLanes(const VectorLanes& a, const VectorLanes& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

[[gnu::always_inline]] inline ComplexLanes dotLanes(const VectorLanes& a, const VectorLanes& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

[[gnu::always_inline]] inline VectorLanes alongRay(const VectorLanes& start,
                                                   const VectorLanes& step, Complex s) {
  return {start[0] + step[0] * s, start[1] + step[1] * s, start[2] + step[2] * s};
}

struct RayLanes {
  ComplexLanes radius;
  VectorLanes across;
  std::array<VectorLanes, 2> tangents;
  std::array<VectorLanes, 2> twists;
  /// The quadrature weight over W^2.
  Lanes measure{};
  Lanes firstSlope{};
  Lanes secondSlope{};

  void set(int lane, const Ray& ray, double weight) {
    radius.set(lane, ray.start.y());
    for (int axis = 0; axis < 3; ++axis) {
      across[axis].set(lane, ray.across[axis]);
      for (int d = 0; d < 2; ++d) {
        tangents[d][axis].set(lane, ray.tangents[d][axis]);
        twists[d][axis].set(lane, ray.twists[d][axis]);
      }
    }
    measure[lane] = weight / (ray.weight * ray.weight);
    firstSlope[lane] = ray.weightDerivatives[0];
    secondSlope[lane] = ray.weightDerivatives[1];
  }
};

} // namespace

Integrand::Integrand(const domain::Block& block, const Stretch& stretch, const Form& form,
                     const spline::Rule& radial, int perElement)
    : form_(form), meridian_(block.roles[0] == domain::Role::Azimuth), perElement_(perElement),
      radialWeights_(radial.weights) {
  for (const double xi : radial.points) {
    radial_.push_back(stretched(block.roles[2], stretch, xi));
  }
}

void Integrand::evaluate(std::span<const Ray> rays, double rowWeight,
                         std::span<const double> weights) {
  stride_ = roundedToLanes(count(rays));
  values_.resize(offset(2, 0, 0));
  const Index imaginary = offset(1, 0, 0);
  const Index next = offset(0, 0, 1);
  for (int first = 0; first < count(rays); first += laneCount) {
    RayLanes ray;
    for (int lane = 0; lane < laneCount; ++lane) {
      const int q = std::min(first + lane, count(rays) - 1);
      ray.set(lane, rays[q], rowWeight * weights[q]);
    }
    for (int r = 0; r < count(radial_); ++r) {
      const auto [s, slope] = radial_[r];
      const VectorLanes u = alongRay(ray.tangents[0], ray.twists[0], s);
      const VectorLanes v = alongRay(ray.tangents[1], ray.twists[1], s);
      // The rows of the Jacobian's adjugate, without the stretch's slope in the first two.
      const VectorLanes a0 = crossLanes(v, ray.across);
      const VectorLanes a1 = crossLanes(ray.across, u);
      const VectorLanes a2 = crossLanes(u, v);
      const ComplexLanes determinant = dotLanes(a2, ray.across);
      ComplexLanes measure{ray.measure * radialWeights_[r]};
      ComplexLanes mass = ComplexLanes{Lanes{} + 1} * form_.mass;
      if (meridian_) {
        const ComplexLanes radius = ray.radius + ray.across[1] * s;
        measure = measure * radius * (2 * pi);
        mass += inverse(radius * radius) * form_.azimuth;
      }
      const ComplexLanes mixed = measure * inverse(determinant) * form_.stiffness;
      const ComplexLanes along = mixed * slope;
      const ComplexLanes g00 = dotLanes(a0, a0) * along;
      const ComplexLanes g01 = dotLanes(a0, a1) * along;
      const ComplexLanes g11 = dotLanes(a1, a1) * along;
      const ComplexLanes g02 = dotLanes(a0, a2) * mixed;
      const ComplexLanes g12 = dotLanes(a1, a2) * mixed;
      const ComplexLanes g22 = dotLanes(a2, a2) * mixed * (1.0 / slope);
      // The derivative of N / W is (N' - N W' / W) / W.
      const Lanes w0 = -ray.firstSlope;
      const Lanes w1 = -ray.secondSlope;
      const ComplexLanes g03 = g00 * w0 + g01 * w1;
      const ComplexLanes g13 = g01 * w0 + g11 * w1;
      const ComplexLanes g23 = g02 * w0 + g12 * w1;
      const ComplexLanes g33 = g03 * w0 + g13 * w1 + mass * measure * determinant * slope;

      double* to = &values_[offset(0, r, 0) + first];
      for (const ComplexLanes& value :
           {g00 * 0.5, g01, g03, g02, g11 * 0.5, g13, g12, g33 * 0.5, g23, g22 * 0.5}) {
        storeLanes(to, value.real);
        storeLanes(to + imaginary, value.imag);
        to += next;
      }
    }
  }
}

} // namespace igapml::helmholtz
