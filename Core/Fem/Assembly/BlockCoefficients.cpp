#include "Fem/Assembly/BlockCoefficients.h"

#include "Base/Lanes.h"

namespace igapml::fem {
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
  Lanes weight{};
  Lanes firstDerivative{};
  Lanes secondDerivative{};

  void set(int lane, const Ray& ray, double quadratureWeight) {
    radius.set(lane, ray.start.y());
    for (int axis = 0; axis < 3; ++axis) {
      across[axis].set(lane, ray.across[axis]);
      for (int d = 0; d < 2; ++d) {
        tangents[d][axis].set(lane, ray.tangents[d][axis]);
        twists[d][axis].set(lane, ray.twists[d][axis]);
      }
    }
    weight[lane] = quadratureWeight / (ray.weight * ray.weight);
    firstDerivative[lane] = ray.weightDerivatives[0];
    secondDerivative[lane] = ray.weightDerivatives[1];
  }
};

/// At the parameter s along the rays, for a radial quadrature weight.
[[gnu::always_inline]] inline void setGeometry(const RayLanes& ray, const Stretched& s,
                                               double weight, const Measure& measure,
                                               PointGeometry& point) {
  const VectorLanes u = alongRay(ray.tangents[0], ray.twists[0], s.value);
  const VectorLanes v = alongRay(ray.tangents[1], ray.twists[1], s.value);
  // The rows of the Jacobian's adjugate, without the stretch's derivative in the first two.
  const VectorLanes a0 = crossLanes(v, ray.across);
  const VectorLanes a1 = crossLanes(ray.across, u);
  const VectorLanes a2 = crossLanes(u, v);
  const ComplexLanes determinant = dotLanes(a2, ray.across);
  point.radius = ray.radius + ray.across[1] * s.value;
  const ComplexLanes swept = measure.at(point.radius) * (ray.weight * weight);
  const ComplexLanes mixed = swept * inverse(determinant);
  const ComplexLanes along = mixed * s.derivative;
  point.volume = swept * determinant * s.derivative;
  point.metric[T00] = dotLanes(a0, a0) * along;
  point.metric[T01] = dotLanes(a0, a1) * along;
  point.metric[T11] = dotLanes(a1, a1) * along;
  point.metric[T02] = dotLanes(a0, a2) * mixed;
  point.metric[T12] = dotLanes(a1, a2) * mixed;
  point.metric[T22] = dotLanes(a2, a2) * mixed * (1.0 / s.derivative);
}

} // namespace

BlockCoefficients::BlockCoefficients(const domain::Block& block, const Stretch& stretch,
                                     const Integrand& integrand, const Measure& measure,
                                     const spline::Rule& radial, int perElement)
    : integrand_(integrand), measure_(measure), perElement_(perElement),
      radialWeights_(radial.weights), points_(perElement), forms_(perElement) {
  for (const double xi : radial.points) {
    radial_.push_back(stretched(block.roles[2], stretch, xi));
  }
}

void BlockCoefficients::evaluate(std::span<const Ray> rays, double rowWeight,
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
    // The derivative of N / W is (N' - N W' / W) / W, so index 3 below stands for the value.
    const Lanes w0 = -ray.firstDerivative;
    const Lanes w1 = -ray.secondDerivative;
    for (int start = 0; start < count(radial_); start += perElement_) {
      for (int r = 0; r < perElement_; ++r) {
        setGeometry(ray, radial_[start + r], radialWeights_[start + r], measure_, points_[r]);
      }
      integrand_.evaluate(points_, forms_);
      for (int r = 0; r < perElement_; ++r) {
        const TensorLanes& g = forms_[r].derivatives;
        const ComplexLanes g03 = g[T00] * w0 + g[T01] * w1;
        const ComplexLanes g13 = g[T01] * w0 + g[T11] * w1;
        const ComplexLanes g23 = g[T02] * w0 + g[T12] * w1;
        const ComplexLanes g33 = g03 * w0 + g13 * w1 + forms_[r].values;
        double* to = &values_[offset(0, start + r, 0) + first];
        for (const ComplexLanes& value : {g[T00] * 0.5, g[T01], g03, g[T02], g[T11] * 0.5, g13,
                                          g[T12], g33 * 0.5, g23, g[T22] * 0.5}) {
          storeLanes(to, value.real);
          storeLanes(to + imaginary, value.imag);
          to += next;
        }
      }
    }
  }
}

} // namespace igapml::fem
