#include "Field/FarField.h"

#include "Base/Parallel.h"
#include "Domain/Sizing/Budget.h"
#include "Helmholtz/Excitation.h"
#include "Helmholtz/Harmonics.h"
#include "Helmholtz/PlaneWaves.h"

namespace igapml::field {
namespace {

using helmholtz::Boundary;

ComplexLanes overSurface(const Boundary& boundary, const Eigen::MatrixXcd& pressure,
                         const Eigen::MatrixXcd& flux, const helmholtz::PlaneWaves& waves) {
  ComplexLanes sum;
  for (int q = 0; q < boundary.size(); ++q) {
    const Lanes slope = waves.dot(boundary.areas.col(q));
    sum += waves.at(boundary.points.col(q)) *
           ComplexLanes{flux(q).real() - slope * pressure(q).imag(),
                        flux(q).imag() + slope * pressure(q).real()};
  }
  return sum;
}

ComplexLanes overRings(const Boundary& boundary, const Eigen::MatrixXcd& pressure,
                       const Eigen::MatrixXcd& flux, helmholtz::RingWaves rings) {
  const int highest = static_cast<int>(pressure.rows()) / 2;
  std::vector<ComplexLanes> modes(pressure.rows());
  for (int q = 0; q < boundary.size(); ++q) {
    for (int m = rings.moveTo(boundary.points.col(q), boundary.areas.col(q), highest); m >= 0;
         --m) {
      const ComplexLanes value = rings.value(m);
      const ComplexLanes slope = rings.slope(m);
      modes[highest + m] += slope * pressure(highest + m, q) + value * flux(highest + m, q);
      if (m > 0) {
        modes[highest - m] += slope * pressure(highest - m, q) + value * flux(highest - m, q);
      }
    }
  }
  ComplexLanes sum;
  for (int m = -highest; m <= highest; ++m) {
    for (int lane = 0; lane < laneCount; ++lane) {
      sum.set(lane, sum[lane] + rings.factor(lane, -m) * modes[highest + m][lane]);
    }
  }
  return sum;
}

/// Measures phases from the world's origin, for a wave that makes the way so many times.
Eigen::VectorXcd fromWorldOrigin(Eigen::VectorXcd values, const domain::Domain& domain,
                                 double wavenumber, std::span<const double> aspects,
                                 double elevation, int ways) {
  for (int a = 0; a < count(aspects); ++a) {
    values[a] *=
        std::polar(1.0, -ways * wavenumber * unitVector(aspects[a], elevation).dot(domain.origin));
  }
  return values;
}

} // namespace

Eigen::MatrixXcd fluxOn(const helmholtz::Solution& solution, const helmholtz::Response& response,
                        const Boundary& boundary) {
  if (!response.flux.empty()) {
    return boundary.sampled(response.flux) * boundary.sizes().asDiagonal();
  }
  const Eigen::MatrixXcd exact =
      helmholtz::incidentWave(solution.settings.excitation, solution.domain, boundary,
                              solution.domain.wavenumber(response.frequency), false)
          .slope;
  // A saved solution may have been cut off at another mode.
  Eigen::MatrixXcd flux = Eigen::MatrixXcd::Zero(response.trace[0].cols(), boundary.size());
  const Index modes = std::min(flux.rows(), exact.rows());
  flux.middleRows((flux.rows() - modes) / 2, modes) =
      exact.middleRows((exact.rows() - modes) / 2, modes);
  return flux;
}

FarField::FarField(const helmholtz::Solution& solution, const helmholtz::Response& response,
                   const Boundary& boundary)
    : domain_(solution.domain), boundary_(boundary),
      wavenumber_(domain_.wavenumber(response.frequency)),
      pressure_(boundary.sampled(response.trace)), flux_(fluxOn(solution, response, boundary)) {}

Eigen::VectorXcd FarField::integrate(std::span<const double> aspects, double elevation) const {
  std::vector<Vector3> vectors;
  for (const double aspect : aspects) {
    vectors.push_back(helmholtz::waveVector(domain_, wavenumber_, aspect, elevation));
  }
  Eigen::VectorXcd values(roundedToLanes(count(vectors)));
  parallelFor(count(values) / laneCount, [&](int task) {
    const int first = task * laneCount;
    const ComplexLanes sums = domain_.axial
                                  ? overRings(boundary_, pressure_, flux_, {vectors, first})
                                  : overSurface(boundary_, pressure_, flux_, {vectors, first});
    for (int lane = 0; lane < laneCount; ++lane) {
      values[first + lane] = sums[lane] / (4 * pi);
    }
  });
  return values.head(count(vectors));
}

Eigen::VectorXcd FarField::around(std::span<const double> aspects, double elevation) const {
  const double reach = wavenumber_ * domain_.radius * std::cos(elevation * radiansPerDegree);
  const int samples = 2 * domain::bandLimit(1.01 * reach, 1e-10) + 3;
  Eigen::VectorXcd values =
      count(aspects) <= samples
          ? integrate(aspects, elevation)
          : helmholtz::interpolateAspects(integrate(helmholtz::evenAspects(samples), elevation),
                                          aspects);
  return fromWorldOrigin(std::move(values), domain_, wavenumber_, aspects, elevation, 1);
}

Eigen::VectorXcd backscatter(const helmholtz::Solution& solution,
                             const helmholtz::Response& response, std::span<const double> aspects) {
  return fromWorldOrigin(helmholtz::interpolateAspects(response.backscatter, aspects),
                         solution.domain, solution.domain.wavenumber(response.frequency), aspects,
                         solution.settings.excitation.elevation, 2);
}

double targetStrength(Complex farField, double amplitude) {
  return 20 * std::log10(std::max(std::abs(farField / amplitude), 1e-50));
}

} // namespace igapml::field
