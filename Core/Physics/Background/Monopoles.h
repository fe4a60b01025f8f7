#pragma once

#include "Physics/Background/Background.h"
#include "Physics/Background/Sampling.h"

namespace igapml::physics {

/// exp(i k r) / r.
inline Complex sphericalWave(Complex wavenumber, double r) {
  const double loss = wavenumber.imag() == 0 ? 1 : std::exp(-wavenumber.imag() * r);
  return std::polar(loss / r, wavenumber.real() * r);
}

/// Point sources in one fluid, each with the field strength exp(i k r) / r.
struct Monopoles {
  Complex wavenumber;
  /// In local coordinates.
  std::vector<Vector3> positions;
  std::vector<Complex> strengths;

  [[nodiscard]] Pressure at(const Vector3& point) const;

  /// The highest Fourier mode whose share of their field on a surface exceeds `tolerance`.
  [[nodiscard]] double highestMode(const domain::Domain& domain, const fem::SurfaceQuadrature& rule,
                                   double tolerance) const;

  /// In the modes up to `highest`. Throws SizeError if those would not fit in
  /// memory.
  [[nodiscard]] fem::SurfaceWave on(const domain::Domain& domain,
                                    const fem::SurfaceQuadrature& rule, int highest) const;
};

/// Those that a background's excitation lists as its interior sources.
Monopoles interiorMonopoles(const Background& background);

} // namespace igapml::physics
