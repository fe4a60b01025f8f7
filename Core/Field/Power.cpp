// The power is the integral of |p0|^2 / (2 rho c) over all directions in the water, or that of
// Im(conj(p) dp/dn) / (2 rho omega) over the bodies. The second costs nothing, but around a small
// body it is a small part of what swings to and fro.
#include "Field/Power.h"

#include "Domain/Scene/Plane.h"
#include "Domain/Sizing/Budget.h"
#include "Fem/Symmetry/Modes.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Helmholtz/FarField.h"
#include "Linear/Reduced/Products.h"
#include "Physics/Background/Monopoles.h"
#include "Spline/Quadrature.h"

#include <utility>

namespace igapml::field {

namespace {

/// Below this kR, the power is summed over directions. Over a seabed it cannot be, and below the
/// second kR it is not known.
constexpr double leastSizeForSurface = 4;
constexpr double leastSizeOverSeabed = 0.3;

double impedanceOf(const domain::Domain& domain) {
  return domain.settings.density * domain.settings.soundSpeed;
}

/// The far field in a rule of directions of this order, times the roots of their weights: alone,
/// and with its image in a plane that the mesh reaches. The arguments are as for
/// physics::farFieldOf.
std::array<Eigen::VectorXcd, 2> overDirections(const domain::Domain& domain, double k, int order,
                                               const fem::SurfaceQuadrature& rule,
                                               const Eigen::MatrixXcd& pressure,
                                               const Eigen::MatrixXcd& flux) {
  const std::optional<domain::Plane> mirror =
      domain.reachesPlane ? domain::planeOf(domain) : std::nullopt;
  const double height = mirror ? mirror->heightOf(domain.origin) : 0;
  // Rings about the local x axis, which on the axial path cost no more than one direction.
  const spline::Rule rings = spline::gaussRule(std::vector{-1.0, 1.0}, order);
  std::vector<Vector3> vectors;
  std::vector<double> roots;
  for (int ring = 0; ring < order; ++ring) {
    for (int j = 0; j < 2 * order; ++j) {
      const double cosine = rings.points[ring];
      vectors.emplace_back(fem::azimuthTurn(j, 2 * order) *
                           Vector3(k * cosine, k * std::sqrt(1 - cosine * cosine), 0));
      roots.push_back(std::sqrt(rings.weights[ring] * pi / order));
    }
  }
  const int size = count(vectors);
  const Vector3 up = (mirror ? mirror->up() : 0) * domain.axes.row(2);
  for (int n = 0; n < size && mirror; ++n) {
    vectors.emplace_back(vectors[n] - 2 * up.dot(vectors[n]) * up);
  }
  const Eigen::VectorXcd far =
      fem::symmetryOf(domain).againstPlaneWaves(rule, pressure, flux, vectors) / (4 * pi);
  std::array<Eigen::VectorXcd, 2> both{far.head(size), far.head(size)};
  for (int n = 0; n < size; ++n) {
    const Complex image =
        mirror ? mirror->up() * far[size + n] * std::polar(1.0, -2 * height * up.dot(vectors[n]))
               : 0;
    both[0][n] *= roots[n];
    both[1][n] = roots[n] * (far[n] + image);
  }
  return both;
}

/// Functions x so many modes, in one column.
Eigen::VectorXcd flattened(const helmholtz::Coefficients& byFace, Index functions, Index modes) {
  Eigen::MatrixXcd all(functions, modes);
  for (Index row = 0; const Eigen::MatrixXcd& own : byFace) {
    all.middleRows(std::exchange(row, row + own.rows()), own.rows()) = fem::withModes(own, modes);
  }
  return all.reshaped();
}

/// Sets one column of each of a pair, from row `first` on.
void putPair(std::array<Eigen::MatrixXcd, 2>& pair, Index first, Index column, Index columns,
             const std::array<Eigen::VectorXcd, 2>& values) {
  for (int side = 0; side < 2; ++side) {
    if (const Index rows = first + values[side].size(); pair[side].rows() < rows) {
      pair[side] = linear::padded(pair[side], rows, columns);
    }
    pair[side].col(column).segment(first, values[side].size()) = values[side];
  }
}

} // namespace

PowerFactors powerFactorsOf(const domain::Domain& domain, const physics::Source& source,
                            const std::vector<const helmholtz::Response*>& responses,
                            const fem::SurfaceQuadrature& rule) {
  Index modes = 1;
  double lowest = HUGE_VAL;
  double highest = 0;
  for (const helmholtz::Response* response : responses) {
    modes = std::max(modes, response->trace[0].cols());
    lowest = std::min(lowest, domain.wavenumber(response->frequency));
    highest = std::max(highest, domain.wavenumber(response->frequency));
  }
  const bool bySurface = domain.seabed() >= 0 || lowest * domain.radius > leastSizeForSurface;
  const std::optional<domain::Plane> plane = domain::planeOf(domain);
  const double height = plane && domain.reachesPlane ? plane->heightOf(domain.origin) : 0;
  const int order = domain::bandLimit(highest * (domain.radius + std::abs(height)), 1e-4) + 2;
  const Index functions = rule.weights.size();
  const Index size = functions * modes;
  const auto moments = [&](const Eigen::MatrixXcd& values) -> Eigen::VectorXcd {
    return fem::withModes(rule.tested(values).transpose(), modes).reshaped();
  };

  const Index columns = count(responses);
  const Eigen::MatrixXcd none(0, columns);
  PowerFactors factors{{none, none}, {none, none}};
  for (Index n = 0; n < columns; ++n) {
    const helmholtz::Response& response = *responses[n];
    const Eigen::MatrixXcd flux = helmholtz::fluxOn(
        *physics::makeBackground(domain, source, response.frequency), response, rule);
    const Eigen::VectorXcd trace = flattened(response.trace, functions, modes);
    if (bySurface) {
      putPair(factors.near, 0, n, columns, {trace, moments(flux)});
    } else {
      putPair(factors.far, 0, n, columns,
              overDirections(domain, domain.wavenumber(response.frequency), order, rule,
                             rule.sampled(response.trace), flux));
    }
    // The waves that return from a plane work on the bodies too.
    if (!response.returning.empty()) {
      const fem::SurfaceWave wave = physics::sampledOn(domain, rule, response.returning);
      const Index first = bySurface ? size : 0;
      putPair(factors.near, first, n, columns, {moments(wave.derivative), trace});
      putPair(factors.near, first + size, n, columns,
              {moments(wave.value), flattened(response.flux, functions, modes)});
    }
  }
  return factors;
}

PowerForm::PowerForm(const domain::Domain& domain, const PowerFactors& factors)
    : domain_(domain), far_(linear::adjointTimes(factors.far[0], factors.far[1])),
      near_(linear::adjointTimes(factors.near[0], factors.near[1])) {}

double PowerForm::of(const Eigen::VectorXcd& shares, double frequency) const {
  const double k = domain_.wavenumber(frequency);
  if (domain_.seabed() >= 0 && k * domain_.radius < leastSizeOverSeabed) {
    return std::nan("");
  }
  return (shares.dot(far_ * shares).real() - shares.dot(near_ * shares).imag() / k) /
         (2 * impedanceOf(domain_));
}

double sourcesPower(const physics::Background& background, const helmholtz::Response& response,
                    const fem::SurfaceQuadrature& rule) {
  const domain::Domain& domain = background.domain;
  const physics::Monopoles sources = background.openSources();
  const double k = domain.wavenumber(response.frequency);
  // The mean of exp(i k d . x) over all directions d is sinc(k |x|).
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
    own += 4 * pi * (std::conj(sources.strengths[s]) * standing(sources.positions[s]).value).real();
  }
  const auto highest = static_cast<int>(fem::symmetryOf(domain).highestMode(
      [&] { return domain::bandLimit(k * domain.girth, domain::modeTolerance(domain)); }));
  const fem::SurfaceWave wave = physics::sampledOn(
      domain, rule, highest, [&](int) { return highest; }, standing);
  const auto product = [&](const Eigen::MatrixXcd& field, const Eigen::MatrixXcd& theirs) {
    return fem::withModes(theirs.transpose(), field.rows()).adjoint().cwiseProduct(field).sum();
  };
  const Complex shared = product(rule.sampled(response.trace), wave.derivative) +
                         product(helmholtz::fluxOn(background, response, rule) *
                                     rule.sizes().cwiseInverse().asDiagonal(),
                                 wave.value);
  return ((domain::planeOf(domain) ? own / 2 : own) + 2 * shared.real()) /
         (2 * impedanceOf(domain));
}

} // namespace igapml::field
