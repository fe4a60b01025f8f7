#include "Helmholtz/Sweep/WaveMoments.h"

#include "Base/Parallel.h"
#include "Fem/Symmetry/PlaneWaves.h"

namespace igapml::helmholtz {
namespace {

/// Waves x dofs: the integrals of their normal derivatives, or of their values, against the dofs.
Eigen::MatrixXcd planeWaveMoments(const fem::TraceSpace& trace, const std::vector<Vector3>& vectors,
                                  bool derivatives) {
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
        const ComplexLanes tested = derivatives ? waves.derivatives(values, rule.areas.col(q))
                                                : values * rule.areas.col(q).norm();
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

std::vector<Vector3> waveVectorsFrom(const domain::Domain& domain, double frequency,
                                     std::span<const double> aspects, double elevation) {
  std::vector<Vector3> vectors;
  for (const double aspect : aspects) {
    vectors.push_back(
        physics::waveVectorFrom(domain, domain.wavenumber(frequency), {aspect, elevation}));
  }
  return vectors;
}

physics::Scattering::WaveLoads planeWaveLoads(const physics::Scattering& scattering,
                                              double frequency,
                                              const std::vector<Vector3>& vectors) {
  const fem::TraceSpace& surface = scattering.openSurface();
  return scattering.waveLoads(frequency, 0, planeWaveMoments(surface, vectors, true).transpose(),
                              scattering.lifted
                                  ? planeWaveMoments(surface, vectors, false).transpose()
                                  : Eigen::MatrixXcd());
}

Eigen::VectorXcd ownIntegrals(const fem::SurfaceQuadrature& rule,
                              const std::vector<Vector3>& vectors) {
  Eigen::VectorXcd integrals(roundedToLanes(count(vectors)));
  parallelFor(count(integrals) / laneCount, [&](int task) {
    const fem::PlaneWaves waves(vectors, task * laneCount);
    ComplexLanes sum;
    for (int q = 0; q < rule.size(); ++q) {
      sum += waves.derivatives(waves.at(2 * rule.points.col(q)), rule.areas.col(q));
    }
    for (int lane = 0; lane < laneCount; ++lane) {
      integrals[task * laneCount + lane] = sum[lane];
    }
  });
  return integrals.head(count(vectors));
}

} // namespace igapml::helmholtz
