#include "Helmholtz/Excitation.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Domain/Sizing/Budget.h"
#include "Helmholtz/PlaneWaves.h"

namespace igapml::helmholtz {

namespace {

/// More modes than these beyond the wave's own only matter within an element of a near source.
constexpr int mostNearModes = 200;

SurfaceWave planeWaveOn(const Vector3& vector, Complex atOrigin, const domain::Domain& domain,
                        const Boundary& boundary, bool withValue) {
  const int highest = domain.axial ? highestMode(domain, vector) : 0;
  SurfaceWave wave{Eigen::MatrixXcd::Zero(2 * highest + 1, boundary.size()),
                   Eigen::MatrixXcd::Zero(2 * highest + 1, withValue ? boundary.size() : 0)};
  RingWaves rings(std::span(&vector, 1), 0);
  for (int q = 0; q < boundary.size(); ++q) {
    const Vector3 area = boundary.areas.col(q);
    const Complex phasor = domain.axial ? 0 : std::polar(1.0, vector.dot(boundary.points.col(q)));
    for (int m = domain.axial ? rings.moveTo(boundary.points.col(q), area, highest) : 0; m >= 0;
         --m) {
      wave.slope(highest + m, q) = wave.slope(highest - m, q) =
          domain.axial ? rings.slope(m)[0] : Complex(0, vector.dot(area)) * phasor;
      if (withValue) {
        wave.value(highest + m, q) = wave.value(highest - m, q) =
            area.norm() * (domain.axial ? rings.value(m)[0] : phasor);
      }
    }
  }
  Eigen::VectorXcd factors(2 * highest + 1);
  for (int m = -highest; m <= highest; ++m) {
    factors[highest + m] = atOrigin * rings.factor(0, m);
  }
  wave.slope = factors.asDiagonal() * wave.slope;
  wave.value = factors.asDiagonal() * wave.value;
  return wave;
}

} // namespace

Vector3 waveVector(const domain::Domain& domain, double wavenumber, double aspect,
                   double elevation) {
  return domain.axes.transpose() * unitVector(aspect, elevation) * -wavenumber;
}

Complex incidentPressure(const Excitation& excitation, double wavenumber, const Vector3& point) {
  if (excitation.kind == ExcitationKind::PointSource) {
    const double r = std::max((point - excitation.position).norm(), 1e-12 / wavenumber);
    return excitation.amplitude / r * std::polar(1.0, wavenumber * r);
  }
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

Monopoles monopolesOf(const Excitation& excitation, const domain::Domain& domain,
                      double wavenumber) {
  if (excitation.kind == ExcitationKind::PointSource) {
    return {wavenumber, {domain.toLocal(excitation.position)}, {excitation.amplitude}};
  }
  Monopoles all{wavenumber, {}, {}};
  for (std::size_t s = 0; s < excitation.sources.size(); s += 4) {
    all.positions.push_back(domain.toLocal(Vector3::Map(&excitation.sources[s])));
    all.strengths.push_back(excitation.amplitude * excitation.sources[s + 3] / (4 * pi));
  }
  return all;
}

SurfaceWave incidentWave(const Excitation& excitation, const domain::Domain& domain,
                         const Boundary& boundary, double wavenumber, bool withValue) {
  if (excitation.kind == ExcitationKind::PlaneWave) {
    return planeWaveOn(waveVector(domain, wavenumber, excitation.aspect, excitation.elevation),
                       incidentPressure(excitation, wavenumber, domain.origin), domain, boundary,
                       withValue);
  }
  const Monopoles sources = monopolesOf(excitation, domain, wavenumber);
  if (excitation.kind == ExcitationKind::PointSource) {
    const double tolerance = domain::modeTolerance(domain.settings);
    const double most = domain::bandLimit(wavenumber * domain.girth, tolerance) + mostNearModes;
    return sources.on(
        domain, boundary,
        static_cast<int>(std::min(most, sources.highestMode(domain, boundary, tolerance))));
  }
  // Far below the promise, since these solutions serve to measure convergence.
  const double highest = sources.highestMode(domain, boundary, 1e-9);
  if (!(highest <= 4096)) {
    throw InputError("A source is so near the surface that it needs too many Fourier modes. Move "
                     "it deeper into the body.");
  }
  const SurfaceWave wave = sources.on(domain, boundary, static_cast<int>(highest));
  return {-wave.slope, -wave.value};
}

std::string levelMeaning(const Excitation& excitation, int host) {
  if (excitation.kind == ExcitationKind::PlaneWave) {
    return "Target strength [dB re 1 m^2]";
  }
  if (excitation.kind == ExcitationKind::PointSource) {
    return host == meshing::openFluid ? "Scattered level [dB re the source's own]"
                                      : "Radiated level [dB re the source's own]";
  }
  return text("Source level [dB re ", std::abs(excitation.amplitude), " Pa m]");
}

} // namespace igapml::helmholtz
