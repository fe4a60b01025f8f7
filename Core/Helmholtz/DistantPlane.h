#pragma once

#include "Domain/Scene/Returning.h"
#include "Helmholtz/Sweep/Sweep.h"

// Sound goes to and fro between bodies and a plane that their mesh does not reach. Let c hold the
// amplitudes of the returning waves of Domain/Scene/Returning.h, and W their weights. Let g hold
// the far field that a source alone sends toward their opposites, and T the same for each of the
// waves. Then c = W (g + T c), which sums every number of trips.
namespace igapml::helmholtz {

class DistantPlane {
public:
  /// Solves for each of the waves. The domain and the rule around its open fluid must outlive it.
  DistantPlane(const domain::Domain& domain, const fem::SurfaceQuadrature& rule, double frequency,
               const Scatter& scatter);

  /// From the response to a source alone.
  [[nodiscard]] PlaneWaveSum returning(const Response& alone) const;
  /// What those waves add to the backscatter of a Sweep. Angles are in degrees.
  [[nodiscard]] Eigen::VectorXcd backscatter(std::span<const double> aspects,
                                             double elevation) const;

private:
  /// A response's far field toward the source of each wave.
  [[nodiscard]] Eigen::VectorXcd heard(const Response& response) const;

  const domain::Domain& domain_;
  const fem::SurfaceQuadrature& rule_;
  double frequency_;
  /// Each has the root of its weight's size as its amplitude, so that none dwarfs the others.
  PlaneWaveSum waves_;
  /// For each, its integrals against the faces' functions, and its response.
  std::vector<fem::SurfaceWave> moments_;
  std::vector<Response> responses_;
  /// c over g, in those amplitudes.
  Eigen::MatrixXcd trips_;
};

} // namespace igapml::helmholtz
