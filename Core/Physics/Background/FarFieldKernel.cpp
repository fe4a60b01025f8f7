#include "Physics/Background/FarFieldKernel.h"

#include "Base/Parallel.h"
#include "Fem/Symmetry/Symmetry.h"

namespace igapml::physics {

Eigen::VectorXcd farFieldOf(const domain::Domain& domain, double frequency,
                            const fem::SurfaceQuadrature& rule, const Eigen::MatrixXcd& pressure,
                            const Eigen::MatrixXcd& flux, std::span<const double> aspects,
                            double elevation) {
  std::vector<Vector3> vectors;
  for (const double aspect : aspects) {
    vectors.push_back(waveVectorFrom(domain, domain.wavenumber(frequency), {aspect, elevation}));
  }
  Eigen::VectorXcd values(roundedToLanes(count(vectors)));
  parallelFor(count(values) / laneCount, [&](int task) {
    const int first = task * laneCount;
    const ComplexLanes sums =
        fem::symmetryOf(domain).againstPlaneWaves(rule, pressure, flux, vectors, first);
    for (int lane = 0; lane < laneCount; ++lane) {
      values[first + lane] = sums[lane] / (4 * pi);
    }
  });
  return values.head(count(vectors));
}

} // namespace igapml::physics
