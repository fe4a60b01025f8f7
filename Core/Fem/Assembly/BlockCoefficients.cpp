#include "Fem/Assembly/BlockCoefficients.h"

#include "Fem/Assembly/RayLanes.h"

namespace igapml::fem {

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
    std::array<const Ray*, laneCount> four{};
    Lanes shares{};
    for (int lane = 0; lane < laneCount; ++lane) {
      const int q = std::min(first + lane, count(rays) - 1);
      four[lane] = &rays[q];
      shares[lane] = rowWeight * weights[q];
    }
    const RayLanes ray(four, shares);
    // The derivative of N / W is (N' - N W' / W) / W, so index 3 below stands for the value.
    const Lanes w0 = -ray.weightDerivatives[0];
    const Lanes w1 = -ray.weightDerivatives[1];
    for (int start = 0; start < count(radial_); start += perElement_) {
      ray.geometryAt(std::span(radial_).subspan(start, perElement_), &radialWeights_[start],
                     measure_, points_);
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
