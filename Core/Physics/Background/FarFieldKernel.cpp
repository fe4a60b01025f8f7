#include "Physics/Background/FarFieldKernel.h"

#include "Physics/Background/Strata.h"

namespace igapml::physics {

Eigen::VectorXcd farFieldOf(const domain::Domain& domain, double frequency,
                            const fem::SurfaceQuadrature& rule, const Eigen::MatrixXcd& pressure,
                            const Eigen::MatrixXcd& flux, std::span<const double> aspects,
                            double elevation) {
  return Strata(domain, frequency, elevation).against(aspects, rule, pressure, flux) / (4 * pi);
}

} // namespace igapml::physics
