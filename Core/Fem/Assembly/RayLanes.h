#pragma once

#include "Fem/Assembly/Rays.h"
#include "Fem/Symmetry/Symmetry.h"

namespace igapml::fem {

/// Four rays of a block.
struct RayLanes {
  using VectorLanes = std::array<ComplexLanes, 3>;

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

  /// Sets the geometry at the parameter s along them, for a radial quadrature weight.
  [[gnu::always_inline]] void geometryAt(const Stretched& s, double radialWeight,
                                         const Measure& measure, PointGeometry& point) const {
    const VectorLanes u = along(tangents[0], twists[0], s.value);
    const VectorLanes v = along(tangents[1], twists[1], s.value);
    // The rows of the Jacobian's adjugate, without the stretch's derivative in the first two.
    const VectorLanes a0 = cross(v, across);
    const VectorLanes a1 = cross(across, u);
    const VectorLanes a2 = cross(u, v);
    const ComplexLanes determinant = dot(a2, across);
    point.radius = radius + across[1] * s.value;
    const ComplexLanes swept = measure.at(point.radius) * (weight * radialWeight);
    const ComplexLanes mixed = swept * inverse(determinant);
    const ComplexLanes sideways = mixed * s.derivative;
    point.volume = swept * determinant * s.derivative;
    point.metric[T00] = dot(a0, a0) * sideways;
    point.metric[T01] = dot(a0, a1) * sideways;
    point.metric[T11] = dot(a1, a1) * sideways;
    point.metric[T02] = dot(a0, a2) * mixed;
    point.metric[T12] = dot(a1, a2) * mixed;
    point.metric[T22] = dot(a2, a2) * mixed * (1.0 / s.derivative);
  }

private:
  [[gnu::always_inline]] static VectorLanes cross(const VectorLanes& a, const VectorLanes& b) {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
  }
  [[gnu::always_inline]] static ComplexLanes dot(const VectorLanes& a, const VectorLanes& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
  [[gnu::always_inline]] static VectorLanes along(const VectorLanes& start, const VectorLanes& step,
                                                  Complex s) {
    return {start[0] + step[0] * s, start[1] + step[1] * s, start[2] + step[2] * s};
  }
};

} // namespace igapml::fem
