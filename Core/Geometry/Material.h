#pragma once

#include "Base/Types.h"

namespace igapml::geometry {

enum class MaterialKind { Rigid, Soft, Impedance, Fluid };

/// What a body is made of. Each kind reads only the values that apply to it.
struct Material {
  MaterialKind kind = MaterialKind::Rigid;
  /// zeta = Z / (rho c) of the fluid outside, so that dp/dn + i k p / zeta = 0 for the total
  /// pressure, with n into that fluid.
  Complex impedance = 1;
  /// [m/s] and [kg/m^3].
  double soundSpeed = 1500;
  double density = 1000;
  /// Of a fluid [dB a wavelength]: its wavenumber is (omega / c) (1 + i attenuation / 54.575).
  double attenuation = 0;

  [[nodiscard]] bool fluid() const { return kind == MaterialKind::Fluid; }
  bool operator==(const Material&) const = default;
};

/// Throws InputError, naming the property, unless the material is passive and physical.
void check(const Material& material);

} // namespace igapml::geometry
