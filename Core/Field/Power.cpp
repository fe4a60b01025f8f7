// The power is the integral of |p0|^2 / (2 rho c) over all directions in the water, or that of
// Im(conj(p) dp/dn) / (2 rho omega) over the bodies. The second costs nothing, but around a small
// body it is a small part of what swings to and fro.
#include "Field/Power.h"

#include "Domain/Scene/Plane.h"
#include "Domain/Sizing/Budget.h"
#include "Fem/Symmetry/Modes.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Field/Shown.h"
#include "Physics/Background/Monopoles.h"
#include "Spline/Quadrature.h"

namespace igapml::field {

namespace {

/// Below this kR, the power is summed over directions. Over a seabed it cannot be, and below the
/// second kR it is not known.
constexpr double leastSizeForSurface = 4;
constexpr double leastSizeOverSeabed = 0.3;

/// A scattered field on the bodies. Each function returns 2 rho c times a power.
struct Radiation {
  const domain::Domain& domain;
  const fem::SurfaceQuadrature& rule;
  double k;
  /// Modes x points, as for physics::farFieldOf.
  Eigen::MatrixXcd pressure;
  Eigen::MatrixXcd flux;

  [[nodiscard]] double throughSurface() const {
    return -pressure.conjugate().cwiseProduct(flux).sum().imag() / k;
  }

  /// With its image in a plane, if that is given.
  [[nodiscard]] double overDirections(const std::optional<domain::Plane>& mirror) const {
    const double height = mirror ? mirror->heightOf(domain.origin) : 0;
    const int order = domain::bandLimit(k * (domain.radius + std::abs(height)), 1e-4) + 2;
    // Rings about the local x axis, which on the axial path cost no more than one direction.
    const spline::Rule rings = spline::gaussRule(std::vector{-1.0, 1.0}, order);
    std::vector<Vector3> vectors;
    std::vector<double> weights;
    for (int ring = 0; ring < order; ++ring) {
      for (int j = 0; j < 2 * order; ++j) {
        const double cosine = rings.points[ring];
        vectors.emplace_back(fem::azimuthTurn(j, 2 * order) *
                             Vector3(k * cosine, k * std::sqrt(1 - cosine * cosine), 0));
        weights.push_back(rings.weights[ring] * pi / order);
      }
    }
    const int size = count(vectors);
    const Vector3 up = (mirror ? mirror->up() : 0) * domain.axes.row(2);
    for (int n = 0; n < size && mirror; ++n) {
      vectors.emplace_back(vectors[n] - 2 * up.dot(vectors[n]) * up);
    }
    const Eigen::VectorXcd far =
        fem::symmetryOf(domain).againstPlaneWaves(rule, pressure, flux, vectors) / (4 * pi);
    double sum = 0;
    for (int n = 0; n < size; ++n) {
      const Complex image =
          mirror ? mirror->up() * far[size + n] * std::polar(1.0, -2 * height * up.dot(vectors[n]))
                 : 0;
      sum += weights[n] * (std::conj(far[n]) * (far[n] + image)).real();
    }
    return sum;
  }

  /// The integral of conj(w) (p d/dn - dp/dn) over the bodies, for a field w that is regular there.
  [[nodiscard]] Complex against(const fem::SurfaceWave& wave) const {
    const auto product = [&](const Eigen::MatrixXcd& own, const Eigen::MatrixXcd& theirs) {
      return fem::withModes(theirs.transpose(), own.rows()).adjoint().cwiseProduct(own).sum();
    };
    return product(pressure, wave.derivative) +
           product(flux * rule.sizes().cwiseInverse().asDiagonal(), wave.value);
  }

  /// What waves that return from a plane add.
  [[nodiscard]] double withReturning(const PlaneWaveSum& waves) const {
    return waves.empty() ? 0 : -against(physics::sampledOn(domain, rule, waves)).imag() / k;
  }

  /// What point sources add. The mean of exp(i k d . x) over all directions d is sinc(k |x|).
  [[nodiscard]] double withSources(const physics::Monopoles& sources, bool halfSpace) const {
    const auto standing = [&](const Vector3& point) {
      physics::Pressure sum;
      for (int s = 0; s < count(sources.positions); ++s) {
        const Vector3 away = point - sources.positions[s];
        const double x = std::max(k * away.norm(), 1e-30);
        const double slope = x < 1e-3 ? -1.0 / 3 : (std::cos(x) - std::sin(x) / x) / (x * x);
        sum.value += sources.strengths[s] * std::sin(x) / x;
        sum.gradient += sources.strengths[s] * k * k * slope * away;
      }
      return sum;
    };
    double own = 0;
    for (int s = 0; s < count(sources.positions); ++s) {
      own +=
          4 * pi * (std::conj(sources.strengths[s]) * standing(sources.positions[s]).value).real();
    }
    const auto highest = static_cast<int>(fem::symmetryOf(domain).highestMode(
        [&] { return domain::bandLimit(k * domain.girth, domain::modeTolerance(domain)); }));
    const fem::SurfaceWave wave = physics::sampledOn(
        domain, rule, highest, [&](int) { return highest; }, standing);
    return (halfSpace ? own / 2 : own) + 2 * against(wave).real();
  }
};

} // namespace

double powerOf(const helmholtz::Solution& solution, const helmholtz::Response& response,
               const fem::SurfaceQuadrature& rule, bool total) {
  const domain::Domain& domain = solution.domain;
  const auto background = backgroundOf(solution, response.frequency);
  const double k = domain.wavenumber(response.frequency);
  const Radiation radiation{domain, rule, k, rule.sampled(response.trace),
                            helmholtz::fluxOn(*background, response, rule)};
  const std::optional<domain::Plane> plane = domain::planeOf(domain);
  if (domain.seabed() >= 0 && k * domain.radius < leastSizeOverSeabed) {
    return std::nan("");
  }
  double sum = domain.seabed() >= 0 || k * domain.radius > leastSizeForSurface
                   ? radiation.throughSurface()
                   : radiation.overDirections(domain.reachesPlane ? plane : std::nullopt);
  sum += radiation.withReturning(response.returning);
  if (const physics::Monopoles sources = background->openSources();
      total && !sources.positions.empty()) {
    sum += radiation.withSources(sources, plane.has_value());
  }
  return sum / (2 * domain.settings.density * domain.settings.soundSpeed);
}

} // namespace igapml::field
