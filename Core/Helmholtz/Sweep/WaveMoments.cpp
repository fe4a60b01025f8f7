#include "Helmholtz/Sweep/WaveMoments.h"

#include "Base/Parallel.h"
#include "Fem/Symmetry/PlaneWaves.h"
#include "Physics/Background/Strata.h"

namespace igapml::helmholtz {
namespace {

/// Waves x dofs: the integrals of their normal derivatives, or of their values, against the dofs.
Eigen::MatrixXcd planeWaveMoments(const fem::TraceSpace& trace, const std::vector<Vector3>& vectors,
                                  const physics::Strata::Profile& profile, bool derivatives) {
  const fem::SurfaceQuadrature& rule = trace.quadrature;
  Eigen::MatrixXcd moments(count(vectors), count(trace.dofs));
  parallelFor(roundedToLanes(count(vectors)) / laneCount, [&](int task) {
    const int first = task * laneCount;
    const fem::PlaneWaves waves(vectors, first);
    Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(2L * laneCount, rule.weights.size());
    for (const fem::SurfaceQuadrature::Strip& strip : rule.strips) {
      Eigen::MatrixXd samples(sums.rows(), strip.points);
      for (int i = 0, q = strip.firstPoint; i < strip.points; ++i, ++q) {
        const ComplexLanes values = waves.at(rule.points.col(q));
        ComplexLanes tested = derivatives ? waves.derivatives(values, rule.areas.col(q))
                                          : values * rule.areas.col(q).norm();
        if (profile.value.size() > 0) {
          tested = derivatives ? tested * profile.weighted[q] + values * profile.derivative[q]
                               : tested * profile.value[q];
        }
        storeLanes(&samples(0, i), tested.real);
        storeLanes(&samples(laneCount, i), tested.imag);
      }
      rule.addTested(strip, std::move(samples), sums);
    }
    sums = (sums * rule.weights.asDiagonal()).eval() * trace.gather;
    const int lanes = std::min(laneCount, count(vectors) - first);
    moments.middleRows(first, lanes).real() = sums.topRows(lanes);
    moments.middleRows(first, lanes).imag() = sums.middleRows(laneCount, lanes);
  });
  return moments;
}

} // namespace

physics::Scattering::WaveLoads planeWaveLoads(const physics::Scattering& scattering,
                                              double frequency, std::span<const double> aspects,
                                              double elevation) {
  const fem::TraceSpace& surface = scattering.openSurface();
  const physics::Strata strata(scattering.space.domain, frequency, elevation);
  const std::vector<Vector3> vectors = strata.vectorsFrom(aspects);
  const physics::Strata::Profile profile = strata.profileOn(surface.quadrature);
  return scattering.waveLoads(
      frequency, 0, planeWaveMoments(surface, vectors, profile, true).transpose(),
      scattering.lifted ? planeWaveMoments(surface, vectors, profile, false).transpose()
                        : Eigen::MatrixXcd());
}

Eigen::VectorXcd ownIntegrals(const physics::Scattering& scattering, double frequency,
                              std::span<const double> aspects, double elevation) {
  const fem::SurfaceQuadrature& rule = scattering.openSurface().quadrature;
  const physics::Strata strata(scattering.space.domain, frequency, elevation);
  const std::vector<Vector3> vectors = strata.vectorsFrom(aspects);
  const physics::Strata::Profile profile = strata.profileOn(rule);
  Eigen::VectorXcd integrals(roundedToLanes(count(vectors)));
  parallelFor(count(integrals) / laneCount, [&](int task) {
    const fem::PlaneWaves waves(vectors, task * laneCount);
    ComplexLanes sum;
    for (int q = 0; q < rule.size(); ++q) {
      const ComplexLanes squares = waves.at(2 * rule.points.col(q));
      const ComplexLanes product = waves.derivatives(squares, rule.areas.col(q));
      sum += profile.value.size() == 0
                 ? product
                 : (product * profile.weighted[q] + squares * profile.derivative[q]) *
                       profile.value[q];
    }
    for (int lane = 0; lane < laneCount; ++lane) {
      integrals[task * laneCount + lane] = sum[lane];
    }
  });
  return integrals.head(count(vectors));
}

} // namespace igapml::helmholtz
