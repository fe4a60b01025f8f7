#include "Fem/Integrator.h"

#include "Fem/TraceSpace.h"

namespace igapml::fem {

void Stiffness::add(std::span<const PointGeometry> points, int power, Complex factor,
                    std::span<PointForm> forms) const {
  for (std::size_t q = 0; q < points.size(); ++q) {
    const PointGeometry& point = points[q];
    if (power == 2) {
      forms[q].values += point.volume * inverse(point.radius * point.radius) * factor;
      continue;
    }
    for (std::size_t entry = 0; entry < point.metric.size(); ++entry) {
      forms[q].derivatives[entry] += point.metric[entry] * factor;
    }
  }
}

void Mass::add(std::span<const PointGeometry> points, int /*power*/, Complex factor,
               std::span<PointForm> forms) const {
  for (std::size_t q = 0; q < points.size(); ++q) {
    forms[q].values += points[q].volume * factor;
  }
}

SparseRows SurfaceMass::integrate(const TraceSpace& trace, std::span<const int> copies) const {
  Eigen::VectorXd areas = trace.quadrature.sizes();
  for (const SurfaceQuadrature::Strip& strip : trace.quadrature.strips) {
    const int block = trace.quadrature.faces[strip.face].block;
    areas.segment(strip.firstPoint, strip.points) *= block < 0 ? 1 : copies[block];
  }
  return trace.mass(areas);
}

} // namespace igapml::fem
