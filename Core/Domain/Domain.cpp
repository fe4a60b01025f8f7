#include "Domain/Domain.h"

#include "Base/Error.h"
#include "Base/Stopwatch.h"
#include "Base/Text.h"
#include "Domain/Budget.h"
#include "Domain/Frame.h"
#include "Domain/Loft.h"
#include "Domain/Mirrors.h"
#include "Domain/Space.h"
#include "Domain/Validity.h"

#include <algorithm>

namespace igapml::domain {
namespace {

void describe(Domain& domain) {
  const double wavenumber = domain.wavenumber(domain.settings.frequency);
  const double tolerance = modeTolerance(domain.settings);
  const double modes = domain.axial ? bandLimit(wavenumber * domain.girth, tolerance) + 1 : 1;
  const auto mirrors = std::count(domain.mirrors.begin(), domain.mirrors.end(), true);
  domain.figures.numbers.insert({{"Unknowns", modes * makeSpace(domain, domain.layerBasis).size()},
                                 {"Modes", modes},
                                 {"MirrorPlanes", mirrors},
                                 {"NormalError", normalError(domain)},
                                 {"Frequency", domain.settings.frequency},
                                 {"Wavelengths", wavenumber * domain.radius / pi},
                                 {"Gap", domain.gap},
                                 {"Thickness", domain.thickness}});
  domain.figures.words["Symmetry"] = domain.axial ? "Axial" : mirrors > 0 ? "Mirror" : "None";
}

/// The domain with its blocks, checked.
Domain meshed(Domain domain, const Hull& hull, const Outline& outline,
              const UsersBoundary* boundary, const Monitor& monitor) {
  const auto planes =
      static_cast<int>(std::count(domain.mirrors.begin(), domain.mirrors.end(), true));
  const Sizing sizing =
      chooseSizing(hull, boundary != nullptr ? std::optional(boundary->widestGap()) : std::nullopt,
                   planes, domain);
  monitor.progress(0.2, "Lofting the fluid and the layer");
  loftBlocks(hull, outline, boundary, sizing, domain);
  monitor.progress(0.7, "Checking the layer");
  requireValid(domain, outline, boundary != nullptr);
  if (planes > 0) {
    std::vector<spline::Patch> all;
    for (const Block& block : domain.blocks) {
      all.push_back(block.patch);
    }
    domain.mirrors = findMirrors(all);
  }
  describe(domain);
  return domain;
}

/// No layer is valid inside the body's convex hull, so the gap must be deeper than any hollow.
/// Nothing if no gap serves.
std::optional<Domain> meshedOverHollows(Domain domain, const Hull& hull, const Outline& outline,
                                        const Monitor& monitor) {
  for (domain.gap *= 3; domain.gap < domain.radius; domain.gap *= 3) {
    try {
      return meshed(domain, hull, outline, nullptr, monitor);
    } catch (const GeometryError&) {
      continue;
    } catch (const SizeError&) {
      break;
    }
  }
  return std::nullopt;
}

} // namespace

Domain makeDomain(const geometry::Body& body, const Settings& settings,
                  const geometry::Body* artificialBoundary, const Monitor& monitor) {
  Stopwatch watch;
  check(settings);
  monitor.progress(0, "Measuring the body");
  Domain domain;
  domain.settings = settings;
  const Hull hull = makeHull(chooseFrame(body, artificialBoundary == nullptr, domain));
  requireAboveRounding(domain, settings.frequency);
  requireNoInnerCorner(hull, domain);
  const Outline outline(hull.patches);
  std::optional<UsersBoundary> boundary;
  if (artificialBoundary != nullptr) {
    boundary.emplace(inLocalFrame(artificialBoundary->patches, domain), outline, domain);
  }
  const bool ownGap = settings.gap == 0 && !boundary;
  domain.gap = boundary ? boundary->narrowestGap() : chooseGap(settings, domain.radius);
  // Only the stretch absorbs, so the layer itself may be thin.
  domain.thickness = settings.thickness > 0 ? settings.thickness
                                            : std::min(domain.gap * (ownGap ? 0.5 : 1),
                                                       settings.soundSpeed / settings.frequency);
  if (settings.gap > 0 && !boundary) {
    requireWithin("Gap", domain.gap, 1e-5 * domain.radius, 1e3 * domain.radius);
  }
  if (settings.thickness > 0) {
    requireWithin("Thickness", domain.thickness, 1e-5 * domain.radius, 1e3 * domain.radius);
  }
  if (settings.symmetry == Symmetry::Automatic && !domain.axial) {
    domain.mirrors = findMirrors(hull.patches);
  }
  try {
    domain = meshed(domain, hull, outline, boundary ? &*boundary : nullptr, monitor);
  } catch (const GeometryError&) {
    std::optional<Domain> wider =
        ownGap ? meshedOverHollows(domain, hull, outline, monitor) : std::nullopt;
    if (!wider) {
      throw;
    }
    domain = std::move(*wider);
  }
  domain.figures.numbers["Seconds"] = watch.lap();
  std::for_each(domain.warnings.begin(), domain.warnings.end(), monitor.warn);
  return domain;
}

} // namespace igapml::domain
