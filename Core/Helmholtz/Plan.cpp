#include "Helmholtz/Plan.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Domain/Sizing/Budget.h"
#include "Domain/Sizing/Media.h"
#include "Domain/Sizing/Resolution.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Geometry/Materials/Properties.h"
#include "Helmholtz/Task.h"
#include "Physics/Background/Strata.h"

#include <algorithm>

namespace igapml::helmholtz {
namespace {

namespace fitted = domain::fitted;

bool layerIsFixed(const domain::Domain& domain) {
  return domain.settings.layerElements > 0 || domain.settings.refinement > 0;
}

int neededAt(const domain::Domain& domain, double frequency) {
  return domain::layerElementsNeeded(domain, domain.wavenumber(frequency));
}

void requireTables(const domain::Domain& domain, double frequency) {
  for (const domain::Part& part : domain.parts) {
    geometry::requireCovered(part.material.table, frequency);
  }
  for (const geometry::Body& body : domain.bodies) {
    for (const geometry::SurfaceCondition& condition : body.conditions) {
      geometry::requireCovered(condition.table, frequency);
    }
  }
}

void requireInWater(const domain::Domain& domain, const std::vector<double>& elevations) {
  const std::optional<domain::Plane> plane = domain::planeOf(domain);
  for (const double elevation : elevations) {
    if (plane && (plane->hides(elevation) ||
                  physics::Strata(domain, domain.settings.frequency, elevation).silent())) {
      throw InputError(text("SweepElevations holds ", elevation,
                            ", which points into or along the ", plane->name(), ". Make it ",
                            plane->up() > 0 ? "positive." : "negative."));
    }
  }
}

} // namespace

Plan makePlan(const domain::Domain& domain, const Settings& settings, const Purpose& purpose) {
  check(settings, domain);
  Plan plan{frequenciesOf(settings, domain), 0, domain.warnings, {}, purpose};
  const std::vector<double>& all = plan.frequencies;
  requireTables(domain, all.front());
  requireTables(domain, all.back());
  const double wanted =
      settings.shownFrequency > 0 ? std::min(settings.shownFrequency, all.back()) : all.back();
  const auto nearest = std::min_element(all.begin(), all.end(), [&](double a, double b) {
    return std::abs(a - wanted) < std::abs(b - wanted);
  });
  plan.shown = static_cast<int>(nearest - all.begin());

  const int needed = neededAt(domain, all.front());
  if (layerIsFixed(domain) && needed > spline::elementCount(domain.layerBasis) &&
      needed > neededAt(domain, domain.settings.frequency)) {
    plan.warnings.push_back(text("At ", all.front(), " Hz the layer needs ", needed,
                                 " elements to keep the Accuracy. Set LayerElements and Refinement "
                                 "to 0 to let the solver choose."));
  }
  const auto background = physics::makeBackground(domain, {settings.excitation}, all.back());
  if (settings.absorption.kind != AbsorptionKind::Automatic) {
    const bool low = domain.wavenumber(all.front()) * domain.nearScale < 1;
    plan.warnings.push_back(
        text("The Accuracy is promised only when Absorption is Automatic.",
             low ? " At this low frequency the other functions can be wrong by 100%." : ""));
  }
  if (domain::nearRounding(domain, domain.wavenumber(all.front()))) {
    plan.warnings.push_back(
        text("At ", all.front(),
             " Hz the body is so small, or so like the fluid around it, that rounding may spoil "
             "its echo. Solve at a higher frequency or contrast, and scale the result."));
  }
  if (physics::hasVelocities(domain) && !background->vibrates()) {
    plan.warnings.emplace_back("The surfaces that have a Velocity stand still, as rigid ones. To "
                               "move them, set Excitation to Normal Velocity.");
  }
  plan.source = background->placed(plan.warnings);
  requireInWater(domain, otherElevationsOf(settings));
  return plan;
}

std::optional<domain::Domain> facingTheSource(const domain::Domain& mesh, const Plan& plan,
                                              const Settings& settings) {
  const auto background = physics::makeBackground(mesh, plan.source, plan.frequencies.back());
  const auto axes = fem::symmetryOf(mesh).axesToward(mesh, background->sourceFrom(mesh.origin));
  if (!axes || settings.monostaticSweep || !domain::Model(mesh).interfaces()[0].inside) {
    return std::nullopt;
  }
  domain::Domain turned = mesh;
  turned.axes = *axes;
  return turned;
}

double toleranceAt(const domain::Domain& domain, double frequency) {
  // A lifting's load is as large as the incident wave, however weak the echo.
  const double strength = domain::echoStrength(domain, domain.wavenumber(frequency));
  const double usual = domain::allRigid(domain) ? 1 : fitted::residualPerEcho * strength;
  return std::clamp(std::min(usual, fitted::residualPerError * domain::wantedError(domain)), 1e-12,
                    residualTolerance);
}

spline::Basis layerBasisAt(const domain::Domain& domain, double frequency) {
  const int more = neededAt(domain, frequency) - neededAt(domain, domain.settings.frequency);
  if (layerIsFixed(domain) || more <= 0) {
    return domain.layerBasis;
  }
  return domain::basisOfKind(domain.settings, domain.layerBasis.degree,
                             spline::evenlySpaced(spline::elementCount(domain.layerBasis) + more));
}

} // namespace igapml::helmholtz
