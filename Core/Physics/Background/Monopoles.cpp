#include "Physics/Background/Monopoles.h"

#include "Base/Memory.h"
#include "Base/Text.h"
#include "Domain/Sizing/Budget.h"
#include "Fem/Symmetry/Modes.h"
#include "Fem/Symmetry/Symmetry.h"

namespace igapml::physics {
namespace {

/// Each takes a pass over the surface of its own.
constexpr int mostMended = 8;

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
  const int wavy = wavyModes(*this, domain, 1e-12);
  // Beyond it, the modes are below exp(-25).
  const auto content = [&](int q) {
    return wavy + 25 / slowestDecay(rule.points.col(q), positions);
  };
  fem::SurfaceWave wave =
      sampledOn(domain, rule, highest, content, [&](const Vector3& point) { return at(point); });
  for (int s = 0; s < count(positions) && count(positions) <= mostMended && !domain.reachesPlane;
       ++s) {
    // Through closed surfaces, the flux of a source's static part, 1 / r, is a whole number of
    // times 4 pi. The rest would be a false monopole.
    const Eigen::RowVectorXd statics =
        sampledOn(domain, rule, 0, content, [&](const Vector3& point) {
          const Vector3 toward = positions[s] - point;
          return Pressure{0, toward / std::pow(toward.norm(), 3)};
        }).derivative.real();
    const double excess = std::remainder(statics.sum(), 4 * pi);
    const Eigen::RowVectorXd shares = statics.cwiseAbs() / statics.cwiseAbs().sum();
    const double phase = std::abs(wavenumber) * (rule.points.col(0) - positions[s]).norm();
    wave.derivative.row(highest) -= strengths[s] * excess / (1 + phase * phase) * shares;
  }
  return wave;
}

} // namespace igapml::physics
