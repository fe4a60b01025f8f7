#include "Domain/Model.h"

#include <algorithm>

namespace igapml::domain {
namespace {

Condition conditionOn(const geometry::Material& material) {
  switch (material.kind) {
  case geometry::MaterialKind::Rigid:
    return Condition::Rigid;
  case geometry::MaterialKind::Soft:
    return Condition::Soft;
  case geometry::MaterialKind::Impedance:
    return Condition::Impedance;
  case geometry::MaterialKind::Fluid:
    break;
  }
  return Condition::Continuous;
}

Complex wavenumberIn(const geometry::Material& fluid, double frequency) {
  // A wave with Im k = Re k falls by 40 pi log10(e) dB in each wavelength.
  constexpr double decibelsAtUnitLoss = 54.575;
  return 2 * pi * frequency / fluid.soundSpeed * Complex(1, fluid.attenuation / decibelsAtUnitLoss);
}

} // namespace

Model::Model(const Domain& domain)
    : open_{geometry::MaterialKind::Fluid, 1, domain.settings.soundSpeed, domain.settings.density} {
  for (const Part& part : domain.parts) {
    const int tag = count(interfaces_);
    materials_.push_back(part.material);
    interfaces_.push_back(
        {tag, part.outside,
         part.material.fluid() ? std::optional(meshing::firstInterior + tag) : std::nullopt,
         conditionOn(part.material)});
  }
}

std::vector<int> Model::regions() const {
  std::vector<int> all{meshing::openFluid};
  for (const Interface& interface : interfaces_) {
    if (interface.inside) {
      all.push_back(*interface.inside);
    }
  }
  return all;
}

Fluid Model::fluid(int region, double frequency) const {
  const geometry::Material& material =
      region < meshing::firstInterior ? open_ : materials_[region - meshing::firstInterior];
  return {wavenumberIn(material, frequency), open_.density / material.density};
}

Complex Model::slowness(int region, double frequency) const {
  return fluid(region, frequency).wavenumber / wavenumberIn(open_, frequency).real();
}

Complex Model::admittance(const Interface& interface, double frequency) const {
  // The impedance is given over the density times the speed, whatever the fluid's loss.
  return fluid(interface.outside, frequency).wavenumber.real() /
         materials_[interface.tag].impedance;
}

bool Model::all(Condition condition) const {
  return std::ranges::all_of(
      interfaces_, [&](const Interface& interface) { return interface.condition == condition; });
}

Model Model::withoutContrast() const {
  Model plain = *this;
  for (geometry::Material& material : plain.materials_) {
    material = material.fluid() ? open_ : material;
  }
  return plain;
}

double slownessOf(const Domain& domain, int region) {
  if (region < meshing::firstInterior) {
    return 1;
  }
  const double frequency = domain.settings.frequency;
  return std::abs(wavenumberIn(domain.parts[region - meshing::firstInterior].material, frequency)) /
         domain.wavenumber(frequency);
}

} // namespace igapml::domain
