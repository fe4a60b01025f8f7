#include "Physics/Background/FarFieldKernel.h"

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
  return fem::symmetryOf(domain).againstPlaneWaves(rule, pressure, flux, vectors) / (4 * pi);
}

} // namespace igapml::physics
