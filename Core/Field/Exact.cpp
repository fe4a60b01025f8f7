#include "Field/Exact.h"

#include "Base/Error.h"
#include "Domain/Budget.h"

#include <utility>

namespace igapml::field {
namespace {

/// p = sum of c(n) h_n(k r) P_n(cos theta), with theta measured from the way the wave travels.
class SphereSeries {
public:
  SphereSeries(double radius, const Vector3& waveVector, Complex amplitude)
      : wavenumber_(waveVector.norm()), travel_(waveVector.normalized()) {
    const double x = wavenumber_ * radius;
    requireWithin("For the series, the sphere's ka", x, 0, 900);
    for (int n = 0; n <= domain::bandLimit(x, 1e-14); ++n) {
      const double first = n / x * std::sph_bessel(n, x) - std::sph_bessel(n + 1, x);
      const double second = n / x * std::sph_neumann(n, x) - std::sph_neumann(n + 1, x);
      factors_.push_back(-amplitude * std::polar(2.0 * n + 1, n * pi / 2) * first /
                         Complex(first, second));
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
    return [&, k](const Vector3& point) {
      return helmholtz::sourcesField(excitation, domain, k, point);
    };
  }
  if (!domain.sphere) {
    throw InputError("There is no exact solution for this body in a plane wave. Use a sphere, or "
                     "set the solver's Excitation to Interior Sources.");
  }
  return SphereSeries(domain.radius,
                      helmholtz::waveVector(domain, k, excitation.aspect, excitation.elevation),
                      helmholtz::incidentPressure(excitation, k, domain.origin));
}

} // namespace igapml::field
