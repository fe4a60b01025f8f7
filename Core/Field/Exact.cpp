#include "Field/Exact.h"

#include "Base/Error.h"
#include "Domain/Sizing/Budget.h"
#include "Domain/Sizing/Media.h"

#include <utility>

namespace igapml::field {
namespace {

double besselSlope(int n, double x) {
  return n / x * std::sph_bessel(n, x) - std::sph_bessel(n + 1, x);
}

/// The a and b of a dp/d(kr) + b p = 0, for the total pressure's term n on a sphere with ka = x.
std::pair<double, Complex> surfaceCondition(const domain::Domain& domain, int n, double x) {
  const geometry::Material& material = domain.parts[0].material;
  if (material.fluid()) {
    const auto [slowness, lightness] = domain.medium(meshing::firstInterior);
    const Eigen::Vector2d terms =
        Eigen::Vector2d(std::sph_bessel(n, slowness * x),
                        -lightness * slowness * besselSlope(n, slowness * x))
            .stableNormalized();
    return {terms.isZero() ? 1 : terms[0], terms[1]};
  }
  if (material.kind == geometry::MaterialKind::Soft) {
    return {0, 1};
  }
  return {1,
          material.kind == geometry::MaterialKind::Rigid ? 0 : imaginaryUnit / material.impedance};
}

ExactField pulsatingSphere(const domain::Domain& domain, double k, double velocity) {
  const helmholtz::Monopoles centre{k, {Vector3::Zero()}, {1}};
  const helmholtz::Pressure unit = centre.at(domain.radius * Vector3::UnitX());
  const Complex strength =
      imaginaryUnit * k * domain.settings.soundSpeed * domain.settings.density * velocity /
      (unit.gradient.x() + k * surfaceCondition(domain, 0, k * domain.radius).second * unit.value);
  return [=](const Vector3& point) {
    const helmholtz::Pressure field = centre.at(point);
    return helmholtz::Pressure{strength * field.value, strength * field.gradient};
  };
}

/// p = sum of c(n) h_n(k r) P_n(cos theta), with theta measured from the way the wave travels.
class SphereSeries {
public:
  SphereSeries(const domain::Domain& domain, const Vector3& waveVector, Complex amplitude)
      : wavenumber_(waveVector.norm()), travel_(waveVector.normalized()) {
    const double x = wavenumber_ * domain.radius;
    requireWithin("For the series, the sphere's ka", x * domain::surfaceSlowness(domain), 0, 900);
    for (int n = 0; n <= domain::bandLimit(x, 1e-14); ++n) {
      const auto [onSlope, onValue] = surfaceCondition(domain, n, x);
      const Complex first = onSlope * besselSlope(n, x) + onValue * std::sph_bessel(n, x);
      const Complex second =
          onSlope * (n / x * std::sph_neumann(n, x) - std::sph_neumann(n + 1, x)) +
          onValue * std::sph_neumann(n, x);
      factors_.push_back(-amplitude * std::polar(2.0 * n + 1, n * pi / 2) * first /
                         (first + imaginaryUnit * second));
    }
  }

  helmholtz::Pressure operator()(const Vector3& point) const {
    const double r = point.norm();
    const double x = wavenumber_ * r;
    const double cosine = travel_.dot(point) / r;
    // Orders n - 1 and n of each recurrence.
    Complex before = std::polar(1 / x, x);
    Complex hankel = -imaginaryUnit * before;
    double legendreBefore = 0;
    double legendre = 1;
    double legendreSlope = 0;
    Complex value = 0;
    Complex byRadius = 0;
    Complex byCosine = 0;
    for (int n = 0; n < count(factors_); ++n) {
      const Complex term = factors_[n] * hankel;
      value += term * legendre;
      byRadius += (factors_[n] * before - (n + 1) / x * term) * legendre;
      byCosine += term * legendreSlope;
      before = std::exchange(hankel, (2 * n + 1) / x * hankel - before);
      legendreSlope = (n + 1) * legendre + cosine * legendreSlope;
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
  const helmholtz::Excitation& excitation = solution.settings.excitation;
  const double k = domain.wavenumber(solution.responses[solution.shown].frequency);
  if (excitation.kind == helmholtz::ExcitationKind::InteriorSources) {
    return [sources = helmholtz::monopolesOf(excitation, domain, k)](const Vector3& point) {
      return sources.at(point);
    };
  }
  if (!domain.sphere || count(domain.parts) > 1 ||
      excitation.kind == helmholtz::ExcitationKind::PointSource) {
    throw InputError(
        "There is no exact solution for this body and excitation. Use one sphere, in a plane wave "
        "or with a Normal Velocity, or set the solver's Excitation to Interior Sources.");
  }
  if (excitation.kind == helmholtz::ExcitationKind::NormalVelocity) {
    return pulsatingSphere(domain, k, excitation.velocity);
  }
  return SphereSeries(domain,
                      helmholtz::waveVector(domain, k, excitation.aspect, excitation.elevation),
                      helmholtz::incidentPressure(excitation, k, domain.origin));
}

} // namespace igapml::field
