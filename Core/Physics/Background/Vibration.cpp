// The fluid is silent, and surfaces move: there dp/dn gains i omega rho v. They are those that have
// a velocity of their own, or if none has, all that are rigid or have an impedance.

#include "Base/Error.h"
#include "Base/Text.h"
#include "Domain/Sizing/Media.h"
#include "Geometry/Materials/Conditions.h"
#include "Physics/Background/Kinds.h"
#include "Physics/Background/Velocities.h"

#include <algorithm>

namespace igapml::physics {
namespace {

class Vibration final : public Background {
public:
  using Background::Background;

  [[nodiscard]] Source placed(std::vector<std::string>& warnings) const override {
    const domain::Model model(domain);
    if (!selective() && std::ranges::count(model.interfaces(), domain::Condition::Clamped,
                                           &domain::Interface::condition) > 0) {
      throw InputError("Normal Velocity cannot move a Rigid body that an Elastic one holds. Put a "
                       "Fluid between them, or change the Excitation.");
    }
    if (std::ranges::none_of(model.interfaces(), [&](auto& surface) { return moves(surface); })) {
      throw InputError(
          selective() ? "No surface with a Velocity is in the fluid: a later condition, "
                        "another body or a plane covers it. Uncover it."
                      : "Normal Velocity needs a Rigid or Impedance surface to move, and there is "
                        "none. Change the Material, or the Excitation.");
    }
    if (const auto warning = domain::densityWarning(domain.settings);
        warning && std::ranges::count(warnings, *warning) == 0) {
      warnings.push_back(*warning);
    }
    for (const geometry::Body& body : domain.bodies) {
      if (!body.velocityArray.empty() && !selective()) {
        warnings.push_back(
            text("The surface's array ", body.velocityArray,
                 " is not used: all of the surface moves with the solver's Velocity. To use it, "
                 "connect it to Surface Condition as Vibration."));
      }
    }
    return {excitation};
  }

  [[nodiscard]] bool vibrates() const override { return true; }

  [[nodiscard]] std::vector<Motion> motions() const override {
    const domain::Model model(domain);
    std::map<int, Velocities> byBody;
    std::vector<Motion> all;
    for (const domain::Interface& surface : model.interfaces()) {
      if (!moves(surface)) {
        continue;
      }
      if (const int body = domain.parts[surface.part].body; selective()) {
        all.push_back(byBody.try_emplace(body, domain, body, frequency).first->second.on(surface));
      } else {
        all.push_back({fem::SurfaceQuadrature::onInterface(domain, surface.tag), {}});
        all.back().velocities = all.back().rule.sizes().transpose();
      }
      all.back().velocities *= excitation.velocity;
    }
    return all;
  }

private:
  [[nodiscard]] bool selective() const { return hasVelocities(domain); }

  [[nodiscard]] bool moves(const domain::Interface& surface) const {
    if (!selective()) {
      return surface.condition == domain::Condition::Rigid ||
             surface.condition == domain::Condition::Impedance;
    }
    return surface.zone == meshing::severalZones ||
           (surface.zone >= 0 &&
            domain.bodies[domain.parts[surface.part].body].conditions[surface.zone].kind ==
                geometry::ConditionKind::Velocity);
  }
};

} // namespace

bool hasVelocities(const domain::Domain& domain) {
  return std::ranges::any_of(domain.bodies, [](const geometry::Body& body) {
    return geometry::hasCondition(body, geometry::ConditionKind::Velocity);
  });
}

std::unique_ptr<Background> vibration(const domain::Domain& domain, const Source& source,
                                      double frequency) {
  return std::make_unique<Vibration>(domain, source, frequency);
}

} // namespace igapml::physics
