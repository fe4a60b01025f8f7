#include "Geometry/Material.h"

#include "Base/Error.h"
#include "Base/Text.h"

namespace igapml::geometry {

void check(const Material& material) {
  if (material.kind < MaterialKind::Rigid || material.kind > MaterialKind::Fluid) {
    throw InputError("Material is not one of its listed choices.");
  }
  if (material.fluid()) {
    requirePositive("SoundSpeed", material.soundSpeed);
    requirePositive("Density", material.density);
    requireWithin("Attenuation", material.attenuation, 0, 1000);
  }
  if (material.kind != MaterialKind::Impedance) {
    return;
  }
  requireFinite("The real part of Impedance", material.impedance.real());
  requireFinite("The imaginary part of Impedance", material.impedance.imag());
  if (material.impedance.real() < 0) {
    throw InputError(text("The real part of Impedance is ", material.impedance.real(),
                          ", so the surface would add energy. It must be zero or positive."));
  }
  if (std::abs(material.impedance) < 1e-9) {
    throw InputError("Impedance is zero, or under 1e-09 in size. Set Material to Soft for that.");
  }
}

} // namespace igapml::geometry
