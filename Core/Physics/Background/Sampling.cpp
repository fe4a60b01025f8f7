#include "Physics/Background/Sampling.h"

#include "Base/Parallel.h"
#include "Domain/Sizing/Budget.h"
#include "Fem/Symmetry/Modes.h"
#include "Fem/Symmetry/Symmetry.h"

#include <unsupported/Eigen/FFT>

#include <bit>

namespace igapml::physics {

fem::SurfaceWave sampledOn(const domain::Domain& domain, const fem::SurfaceQuadrature& rule,
                           int highest, const std::function<double(int)>& content,
                           const std::function<Pressure(const Vector3&)>& field) {
  const int modes = 2 * highest + 1;
  fem::SurfaceWave wave{Eigen::MatrixXcd(modes, rule.size()), Eigen::MatrixXcd(modes, rule.size())};
  std::vector<Eigen::FFT<double>> transforms(threadCount());
  parallelRuns(rule.size(), 64, [&](int first, int end) {
    for (int q = first; q < end; ++q) {
      const int samples = fem::symmetryOf(domain).azimuths([&] {
        // So many that none of those modes aliases one that is kept.
        const double needed = highest + std::max(highest + 1.0, content(q)) + 2;
        return std::bit_ceil(static_cast<unsigned>(std::min(needed, 1e6)));
      });
      Eigen::MatrixXcd around(samples, 2);
      for (int j = 0; j < samples; ++j) {
        const Eigen::Matrix3d turn = fem::azimuthTurn(j, samples);
        const Vector3 area = turn * rule.areas.col(q) / samples;
        const Pressure pressure = field(turn * rule.points.col(q));
        around.row(j) << area.dot(pressure.gradient), area.norm() * pressure.value;
      }
      Eigen::MatrixXcd harmonics = around;
      for (int column = 0; column < 2 && samples > 1; ++column) {
        transforms[threadNumber()].fwd(&harmonics(0, column), &around(0, column), samples);
      }
      wave.derivative.col(q) << harmonics.col(0).tail(highest), harmonics.col(0).head(highest + 1);
      wave.value.col(q) << harmonics.col(1).tail(highest), harmonics.col(1).head(highest + 1);
    }
  });
  return wave;
}

Pressure pressureOf(const PlaneWaveSum& waves, const Vector3& point) {
  Pressure sum;
  for (Index n = 0; n < waves.amplitudes.size(); ++n) {
    const Complex value =
        waves.amplitudes[n] * std::exp(imaginaryUnit * point.dot(waves.vectors.col(n)));
    sum.value += value;
    sum.gradient += imaginaryUnit * value * waves.vectors.col(n);
  }
  return sum;
}

fem::SurfaceWave sampledOn(const domain::Domain& domain, const fem::SurfaceQuadrature& rule,
                           const PlaneWaveSum& waves) {
  const PlaneWaveSum local{domain.axes.transpose() * waves.vectors, waves.amplitudes};
  const double highest = fem::symmetryOf(domain).highestMode([&] {
    const double across = local.vectors.bottomRows<2>().colwise().norm().maxCoeff();
    return domain::bandLimit(across * domain.girth, domain::modeTolerance(domain));
  });
  return sampledOn(
      domain, rule, static_cast<int>(highest), [&](int) { return highest; },
      [&](const Vector3& point) { return pressureOf(local, point); });
}

} // namespace igapml::physics
