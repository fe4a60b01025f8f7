#include "Physics/Background/Monopoles.h"

#include "Base/Memory.h"
#include "Base/Parallel.h"
#include "Base/Text.h"
#include "Domain/Sizing/Budget.h"
#include "Fem/Symmetry/Modes.h"
#include "Fem/Symmetry/Symmetry.h"

#include <unsupported/Eigen/FFT>

#include <bit>

namespace igapml::physics {
namespace {

/// On the ring through `point`, the Fourier modes of a source's field fall as exp(-rate m).
double decayRate(const Vector3& point, const Vector3& source) {
  const Vector3 flat(source.x(), source.tail<2>().norm(), 0);
  return std::acosh(1 + (point - flat).squaredNorm() / (2 * point.y() * flat.y() + 1e-100));
}

double slowestDecay(const Vector3& point, const std::vector<Vector3>& sources) {
  double rate = HUGE_VAL;
  for (const Vector3& source : sources) {
    rate = std::min(rate, decayRate(point, source));
  }
  return rate;
}

/// The modes in which the wave itself turns around the axis.
int wavyModes(const Monopoles& sources, const domain::Domain& domain, double tolerance) {
  double radius = 0;
  for (const Vector3& position : sources.positions) {
    radius = std::max(radius, position.tail<2>().norm());
  }
  return domain::bandLimit(std::abs(sources.wavenumber) * std::min(radius, domain.girth),
                           tolerance);
}

} // namespace

Pressure Monopoles::at(const Vector3& point) const {
  Pressure field;
  for (int s = 0; s < count(positions); ++s) {
    const Vector3 away = point - positions[s];
    const double r = away.norm();
    const Complex value = strengths[s] * sphericalWave(wavenumber, r);
    field.value += value;
    field.gradient += value * (imaginaryUnit * wavenumber - 1 / r) / r * away;
  }
  return field;
}

double Monopoles::highestMode(const domain::Domain& domain, const fem::SurfaceQuadrature& rule,
                              double tolerance) const {
  return fem::symmetryOf(domain).highestMode([&] {
    double rate = HUGE_VAL;
    for (int q = 0; q < rule.size(); ++q) {
      rate = std::min(rate, slowestDecay(rule.points.col(q), positions));
    }
    return wavyModes(*this, domain, tolerance) + std::floor(-std::log(tolerance) / rate + 0.8);
  });
}

fem::SurfaceWave Monopoles::on(const domain::Domain& domain, const fem::SurfaceQuadrature& rule,
                               int highest) const {
  const int modes = 2 * highest + 1;
  requireFreeMemory(100.0 * modes * rule.size(),
                    text("The source's ", modes, " Fourier modes need"),
                    "Move it away from the surface.");
  fem::SurfaceWave wave{Eigen::MatrixXcd(modes, rule.size()), Eigen::MatrixXcd(modes, rule.size())};
  const int wavy = wavyModes(*this, domain, 1e-12);
  // The flux of each source's static part, 1 / r, through each point's area.
  Eigen::MatrixXd statics = Eigen::MatrixXd::Zero(count(positions) == 1 ? 1 : 0, rule.size());
  std::vector<Eigen::FFT<double>> transforms(threadCount());
  parallelRuns(rule.size(), 64, [&](int first, int end) {
    for (int q = first; q < end; ++q) {
      const int samples = fem::symmetryOf(domain).azimuths([&] {
        // So many that the modes which alias those kept are below exp(-25).
        const double aliasFree = highest + wavy + 25 / slowestDecay(rule.points.col(q), positions);
        return std::bit_ceil(
            static_cast<unsigned>(std::min(std::max(1.0 * modes, aliasFree) + 2, 1e6)));
      });
      Eigen::MatrixXcd around(samples, 2);
      for (int j = 0; j < samples; ++j) {
        const Eigen::Matrix3d turn = fem::azimuthTurn(j, samples);
        const Vector3 point = turn * rule.points.col(q);
        const Vector3 area = turn * rule.areas.col(q) / samples;
        const Pressure field = at(point);
        around.row(j) << area.dot(field.gradient), area.norm() * field.value;
        const Vector3 toward = positions[0] - point;
        statics.col(q).array() += area.dot(toward) / std::pow(toward.norm(), 3);
      }
      Eigen::MatrixXcd harmonics = around;
      for (int column = 0; column < 2 && samples > 1; ++column) {
        transforms[threadNumber()].fwd(&harmonics(0, column), &around(0, column), samples);
      }
      wave.derivative.col(q) << harmonics.col(0).tail(highest), harmonics.col(0).head(highest + 1);
      wave.value.col(q) << harmonics.col(1).tail(highest), harmonics.col(1).head(highest + 1);
    }
  });
  if (statics.size() > 0) {
    // That flux is a whole number of times 4 pi; the rest would be a false monopole.
    const double excess = std::remainder(statics.sum(), 4 * pi);
    const Eigen::RowVectorXd shares = statics.cwiseAbs() / statics.cwiseAbs().sum();
    const double phase = std::abs(wavenumber) * (rule.points.col(0) - positions[0]).norm();
    wave.derivative.row(highest) -= strengths[0] * excess / (1 + phase * phase) * shares;
  }
  return wave;
}

} // namespace igapml::physics
