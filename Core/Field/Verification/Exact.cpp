#include "Field/Verification/Exact.h"

#include "Base/Error.h"
#include "Domain/Sizing/Budget.h"
#include "Domain/Sizing/Media.h"
#include "Field/Shown.h"

#include <utility>

namespace igapml::field {
namespace {

double besselDerivative(int n, double x) {
  return n / x * std::sph_bessel(n, x) - std::sph_bessel(n + 1, x);
}

/// j_n'(z) / j_n(z), by the downward recurrence of j_(n+1) / j_n, which is stable for any z.
Complex logarithmicDerivative(int n, Complex z) {
  Complex ratio = 0;
  for (int order = n + static_cast<int>(std::abs(z) + 10 * std::cbrt(std::abs(z))) + 20; order > n;
       --order) {
    ratio = 1.0 / ((2.0 * order + 1) / z - ratio);
  }
  return 1.0 * n / z - ratio;
}

/// The a and b of a dp/d(kr) + b p = 0, for the total pressure's term n on the sphere.
std::pair<double, Complex> surfaceCondition(const physics::Background& background, int n) {
  const domain::Model model(background.domain);
  const domain::Interface& surface = model.interfaces()[0];
  const double k = background.wavenumber.real();
  if (surface.inside) {
    const auto [inner, lightness] = model.fluid(*surface.inside, background.frequency);
    return {1, -lightness * inner / k * logarithmicDerivative(n, inner * background.domain.radius)};
  }
  if (surface.condition == domain::Condition::Impedance) {
    return {1, imaginaryUnit * model.admittance(surface, background.frequency) / k};
  }
  return surface.condition == domain::Condition::Soft ? std::pair(0, 1) : std::pair(1, 0);
}

ExactField pulsatingSphere(const physics::Background& background, double velocity) {
  const domain::Domain& domain = background.domain;
  const double k = background.wavenumber.real();
  const physics::Monopoles centre{k, {Vector3::Zero()}, {1}};
  const physics::Pressure unit = centre.at(domain.radius * Vector3::UnitX());
  const Complex strength =
      imaginaryUnit * k * domain.settings.soundSpeed * domain.settings.density * velocity /
      (unit.gradient.x() + k * surfaceCondition(background, 0).second * unit.value);
  return [=](const Vector3& point) {
    const physics::Pressure field = centre.at(point);
    return physics::Pressure{strength * field.value, strength * field.gradient};
  };
}

/// p = sum of c(n) h_n(k r) P_n(cos theta), with theta measured from the way the wave travels.
class SphereSeries {
public:
  SphereSeries(const physics::Background& background, const Vector3& waveVector)
      : wavenumber_(waveVector.norm()), travel_(waveVector.normalized()) {
    const domain::Domain& domain = background.domain;
    const Complex amplitude = background.pressures(domain.origin)[0];
    const double x = wavenumber_ * domain.radius;
    requireWithin("For the series, the sphere's ka", x * domain::surfaceSlowness(domain), 0, 900);
    for (int n = 0; n <= domain::bandLimit(x, 1e-14); ++n) {
      const auto [onDerivative, onValue] = surfaceCondition(background, n);
      const Complex first = onDerivative * besselDerivative(n, x) + onValue * std::sph_bessel(n, x);
      const Complex second =
          onDerivative * (n / x * std::sph_neumann(n, x) - std::sph_neumann(n + 1, x)) +
          onValue * std::sph_neumann(n, x);
      factors_.push_back(-amplitude * std::polar(2.0 * n + 1, n * pi / 2) * first /
                         (first + imaginaryUnit * second));
    }
  }

  physics::Pressure operator()(const Vector3& point) const {
    const double r = point.norm();
    const double x = wavenumber_ * r;
    const double cosine = travel_.dot(point) / r;
    // Orders n - 1 and n of each recurrence.
    Complex before = std::polar(1 / x, x);
    Complex hankel = -imaginaryUnit * before;
    double legendreBefore = 0;
    double legendre = 1;
    double legendreDerivative = 0;
    Complex value = 0;
    Complex byRadius = 0;
    Complex byCosine = 0;
    for (int n = 0; n < count(factors_); ++n) {
      const Complex term = factors_[n] * hankel;
      value += term * legendre;
      byRadius += (factors_[n] * before - (n + 1) / x * term) * legendre;
      byCosine += term * legendreDerivative;
      before = std::exchange(hankel, (2 * n + 1) / x * hankel - before);
      legendreDerivative = (n + 1) * legendre + cosine * legendreDerivative;
      legendreBefore =
          std::exchange(legendre, ((2 * n + 1) * cosine * legendre - n * legendreBefore) / (n + 1));
    }
    return {value,
            wavenumber_ * byRadius * (point / r) + byCosine / r * (travel_ - cosine * point / r)};
  }

private:
  double wavenumber_;
  Vector3 travel_;
  std::vector<Complex> factors_;
};

} // namespace

ExactField exactField(const helmholtz::Solution& solution) {
  const domain::Domain& domain = solution.domain;
  const auto background = backgroundOf(solution, shownFrequency(solution));
  if (domain::Model(domain).hasSolid()) {
    throw InputError("Solution Error has no exact solution for an Elastic body. Read the solver's "
                     "EstimatedError, or turn on its EstimateError.");
  }
  if (background->excitation.kind == helmholtz::ExcitationKind::InteriorSources) {
    return [sources = physics::interiorMonopoles(*background)](const Vector3& point) {
      return sources.at(point);
    };
  }
  if (domain.sphere && count(domain.parts) == 1) {
    if (background->vibrates()) {
      return pulsatingSphere(*background, background->excitation.velocity);
    }
    if (const std::optional<Vector3> vector = background->waveVector()) {
      return SphereSeries(*background, *vector);
    }
  }
  throw InputError(
      "There is no exact solution for this body and excitation. Use one bare sphere in free space, "
      "in a plane wave "
      "or with a Normal Velocity, or set the solver's Excitation to Interior Sources.");
}

} // namespace igapml::field
