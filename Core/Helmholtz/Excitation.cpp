#include "Helmholtz/Excitation.h"

#include "Domain/Budget.h"
#include "Helmholtz/PlaneWaves.h"

namespace igapml::helmholtz {

Vector3 waveVector(const domain::Domain& domain, double wavenumber, double aspect,
                   double elevation) {
  return domain.axes.transpose() * unitVector(aspect, elevation) * -wavenumber;
}

Complex incidentPressure(const Excitation& excitation, double wavenumber, const Vector3& point) {
  if (excitation.kind != ExcitationKind::PlaneWave) {
    return 0;
  }
  const double phase = -wavenumber * unitVector(excitation.aspect, excitation.elevation).dot(point);
  return excitation.amplitude * std::polar(1.0, phase);
}

int highestMode(const domain::Domain& domain, const Vector3& vector) {
  const double across = vector.tail<2>().norm();
  return across < 1e-12 * vector.norm()
             ? 0
             : domain::bandLimit(across * domain.girth, domain::modeTolerance(domain.settings));
}

Eigen::MatrixXcd surfaceFlux(const Excitation& excitation, const domain::Domain& domain,
                             const Boundary& boundary, double wavenumber) {
  const bool plane = excitation.kind == ExcitationKind::PlaneWave;
  if (!plane && domain.axial) {
    return ringFlux(excitation, domain, boundary, wavenumber);
  }
  const Vector3 vector = waveVector(domain, wavenumber, excitation.aspect, excitation.elevation);
  const Complex atOrigin = incidentPressure(excitation, wavenumber, domain.origin);
  const int highest = domain.axial ? highestMode(domain, vector) : 0;
  Eigen::MatrixXcd flux = Eigen::MatrixXcd::Zero(2 * highest + 1, boundary.size());
  if (!domain.axial) {
    for (int q = 0; q < boundary.size(); ++q) {
      const Vector3 point = boundary.points.col(q);
      const Vector3 area = boundary.areas.col(q);
      flux(q) = plane ? atOrigin * Complex(0, vector.dot(area)) * std::polar(1.0, vector.dot(point))
                      : -area.dot(sourcesField(excitation, domain, wavenumber, point).gradient);
    }
    return flux;
  }
  RingWaves rings(std::span(&vector, 1), 0);
  for (int q = 0; q < boundary.size(); ++q) {
    for (int m = rings.moveTo(boundary.points.col(q), boundary.areas.col(q), highest); m >= 0;
         --m) {
      flux(highest + m, q) = flux(highest - m, q) = rings.slope(m)[0];
    }
  }
  Eigen::VectorXcd factors(flux.rows());
  for (int m = -highest; m <= highest; ++m) {
    factors[highest + m] = atOrigin * rings.factor(0, m);
  }
  return factors.asDiagonal() * flux;
}

} // namespace igapml::helmholtz
