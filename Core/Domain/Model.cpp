#include "Domain/Model.h"

#include "Geometry/Materials/Properties.h"

#include <algorithm>

namespace igapml::domain {
namespace {

Condition conditionOn(const geometry::Material& material, bool inSolid) {
  switch (material.kind) {
  case geometry::MaterialKind::Rigid:
    return inSolid ? Condition::Clamped : Condition::Rigid;
  case geometry::MaterialKind::Soft:
    return inSolid ? Condition::Free : Condition::Soft;
  case geometry::MaterialKind::Impedance:
    return Condition::Impedance;
  case geometry::MaterialKind::Fluid:
  case geometry::MaterialKind::Elastic:
    break;
  }
  return material.solid() == inSolid ? Condition::Continuous : Condition::Coupled;
}

/// Of a material that has no table.
Complex wavenumberIn(const geometry::Material& material, double frequency) {
  if (material.solid()) {
    return 2 * pi * frequency *
           std::sqrt(material.density / geometry::moduliOf(material, frequency).longitudinal);
  }
  return 2 * pi * frequency / material.soundSpeed *
         Complex(1, material.attenuation / geometry::decibelsAtUnitLoss);
}

} // namespace

Model::Model(const Domain& domain)
    : open_{geometry::MaterialKind::Fluid, 1, domain.settings.soundSpeed, domain.settings.density},
      plane_(domain.reachesPlane ? planeOf(domain) : std::nullopt) {
  for (const Part& part : domain.parts) {
    materials_.push_back(part.material);
  }
  for (int tag = 0; tag < domain.tagCount(); ++tag) {
    const Tag own = domain.tags.empty() ? Tag{tag, domain.outsideOf(tag)} : domain.tags[tag];
    const geometry::Material& material = materials_[own.part];
    surfaces_.push_back(own.covered ? own.cover : material);
    interfaces_.push_back(
        {tag, own.outside,
         material.penetrable() ? std::optional(meshing::firstInterior + own.part) : std::nullopt,
         conditionOn(surfaces_.back(), domain.solid(own.outside)), own.part, own.zone});
  }
}

std::vector<int> Model::regions() const {
  std::vector<int> all{meshing::openFluid};
  for (int part = 0; part < count(materials_); ++part) {
    if (materials_[part].penetrable()) {
      all.push_back(meshing::firstInterior + part);
    }
  }
  return all;
}

bool Model::hasSolid() const {
  return std::ranges::any_of(materials_, &geometry::Material::solid);
}

Fluid Model::fluid(int region, double frequency) const {
  const geometry::Material material = geometry::atFrequency(materialIn(region), frequency);
  return {wavenumberIn(material, frequency), open_.density / material.density};
}

Solid Model::solid(int region, double frequency) const {
  const geometry::Material material = geometry::atFrequency(materialIn(region), frequency);
  return {geometry::moduliOf(material, frequency), material.density};
}

Complex Model::slowness(int region, double frequency) const {
  return fluid(region, frequency).wavenumber / wavenumberIn(open_, frequency).real();
}

Complex Model::admittance(const Interface& interface, double frequency) const {
  // The impedance is given over the density times the speed, whatever the fluid's loss.
  return fluid(interface.outside, frequency).wavenumber.real() /
         geometry::atFrequency(surfaces_[interface.tag], frequency).impedance;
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

} // namespace igapml::domain
