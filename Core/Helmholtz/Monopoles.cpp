#include "Helmholtz/Monopoles.h"

#include "Base/Memory.h"
#include "Base/Parallel.h"
#include "Base/Text.h"
#include "Domain/Sizing/Budget.h"

#include <unsupported/Eigen/FFT>

#include <bit>

namespace igapml::helmholtz {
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
  return domain::bandLimit(sources.wavenumber * std::min(radius, domain.girth), tolerance);
}

} // namespace

Pressure Monopoles::at(const Vector3& point) const {
  Pressure field;
  for (int s = 0; s < count(positions); ++s) {
    const Vector3 away = point - positions[s];
    const double r = away.norm();
    const Complex value = strengths[s] / r * std::polar(1.0, wavenumber * r);
    field.value += value;
    field.gradient += value * Complex(-1 / r, wavenumber) / r * away;
  }
  return field;
}

double Monopoles::highestMode(const domain::Domain& domain, const Boundary& boundary,
                              double tolerance) const {
  if (!domain.axial) {
    return 0;
  }
  double rate = HUGE_VAL;
  for (int q = 0; q < boundary.size(); ++q) {
    rate = std::min(rate, slowestDecay(boundary.points.col(q), positions));
  }
  return wavyModes(*this, domain, tolerance) + std::floor(-std::log(tolerance) / rate + 0.8);
}

SurfaceWave Monopoles::on(const domain::Domain& domain, const Boundary& boundary,
                          int highest) const {
  const int modes = 2 * highest + 1;
  requireFreeMemory(100.0 * modes * boundary.size(),
                    text("The source's ", modes, " Fourier modes need"),
                    "Move it away from the surface.");
  SurfaceWave wave{Eigen::MatrixXcd(modes, boundary.size()),
                   Eigen::MatrixXcd(modes, boundary.size())};
  const int wavy = domain.axial ? wavyModes(*this, domain, 1e-12) : 0;
  // The flux of each source's static part, 1 / r, through each point's area.
  Eigen::MatrixXd statics = Eigen::MatrixXd::Zero(count(positions) == 1 ? 1 : 0, boundary.size());
  std::vector<Eigen::FFT<double>> transforms(threadCount());
  parallelRuns(boundary.size(), 64, [&](int first, int end) {
    for (int q = first; q < end; ++q) {
      const double needed =
          domain.axial
              ? std::max<double>(modes, highest + wavy +
                                            25 / slowestDecay(boundary.points.col(q), positions)) +
                    2
              : 1;
      const auto samples =
          static_cast<int>(std::bit_ceil(static_cast<unsigned>(std::min(needed, 1e6))));
      Eigen::MatrixXcd around(samples, 2);
      for (int j = 0; j < samples; ++j) {
        const Eigen::Matrix3d turn(Eigen::AngleAxisd(2 * pi * j / samples, Vector3::UnitX()));
        const Vector3 point = turn * boundary.points.col(q);
        const Vector3 area = turn * boundary.areas.col(q) / samples;
        const Pressure field = at(point);
        around.row(j) << area.dot(field.gradient), area.norm() * field.value;
        const Vector3 toward = positions[0] - point;
        statics.col(q).array() += area.dot(toward) / std::pow(toward.norm(), 3);
      }
      Eigen::MatrixXcd harmonics = around;
      for (int column = 0; column < 2 && samples > 1; ++column) {
        transforms[threadNumber()].fwd(&harmonics(0, column), &around(0, column), samples);
      }
      wave.slope.col(q) << harmonics.col(0).tail(highest), harmonics.col(0).head(highest + 1);
      wave.value.col(q) << harmonics.col(1).tail(highest), harmonics.col(1).head(highest + 1);
    }
  });
  if (statics.size() > 0) {
    // That flux is a whole number of times 4 pi; the rest would be a false monopole.
    const double excess = std::remainder(statics.sum(), 4 * pi);
    const Eigen::RowVectorXd shares = statics.cwiseAbs() / statics.cwiseAbs().sum();
    const double phase = wavenumber * (boundary.points.col(0) - positions[0]).norm();
    wave.slope.row(highest) -= strengths[0] * excess / (1 + phase * phase) * shares;
  }
  return wave;
}

} // namespace igapml::helmholtz
