#include "Physics/Acoustics.h"

#include "Physics/Elasticity.h"

namespace igapml::physics {
namespace {

void addFluid(const SharedModel& model, int region, fem::Form& form) {
  form.volumeTerms.push_back({std::make_shared<fem::Stiffness>(), region, [=](double frequency) {
                                return model->fluid(region, frequency).lightness;
                              }});
  form.volumeTerms.push_back({std::make_shared<fem::Mass>(), region, [=](double frequency) {
                                const auto [k, lightness] = model->fluid(region, frequency);
                                return -lightness * k * k;
                              }});
}

void addImpedance(const SharedModel& model, const domain::Interface& surface, fem::Form& form) {
  form.surfaceTerms.push_back(
      {std::make_shared<fem::SurfaceMass>(), surface.tag, [=](double frequency) {
         return -imaginaryUnit * model->fluid(surface.outside, frequency).lightness *
                model->admittance(surface, frequency);
       }});
}

} // namespace

fem::Form acousticForm(const domain::Model& model) {
  const auto shared = std::make_shared<const domain::Model>(model);
  fem::Form form;
  for (const int region : model.regions()) {
    (model.isSolid(region) ? addSolid : addFluid)(shared, region, form);
  }
  for (const domain::Interface& surface : model.interfaces()) {
    using enum domain::Condition;
    const bool onSolid = surface.inside && model.isSolid(*surface.inside);
    if (surface.condition == Impedance) {
      addImpedance(shared, surface, form);
    }
    if (surface.condition == Coupled || (surface.condition == Impedance && onSolid)) {
      addWetting(shared, surface, form);
    } else if (surface.condition == Soft || surface.condition == Clamped) {
      form.heldTags.push_back(surface.tag);
    } else if (surface.condition == Rigid && onSolid) {
      form.clampedTags.push_back(surface.tag);
    }
  }
  if (const std::optional<domain::Plane> plane = model.planeReached(); plane && plane->mirrors()) {
    form.heldOnPlane = plane->kind == domain::Plane::Kind::Soft ? fem::Form::OnPlane::Scalar
                       : model.hasSolid() ? fem::Form::OnPlane::NormalComponent
                                          : fem::Form::OnPlane::Nothing;
  }
  return form;
}

} // namespace igapml::physics
