#include "Domain/Routes.h"

#include "Base/Error.h"
#include "Domain/Frame.h"
#include "Domain/Layer/Validity.h"
#include "Domain/Loft/Interior.h"
#include "Domain/Loft/Loft.h"
#include "Domain/Loft/Mirrors.h"
#include "Domain/Numbering.h"

namespace igapml::domain {
namespace {

std::vector<LoftSurface> loftSurfacesOf(const std::vector<geometry::NestedSurface>& parts,
                                        const Domain& domain) {
  std::vector<LoftSurface> lofts;
  for (const auto& [body, parent] : parts) {
    if (!body.shells.empty()) {
      throw GeometryError("The body cannot be lofted: it is trimmed or faceted.");
    }
    if (parent != count(lofts) - 1) {
      throw GeometryError("The bodies cannot be lofted: they lie side by side.");
    }
    lofts.push_back(makeLoftSurface(body.patches));
    if (domain.axial && lofts.back().topology.poles.empty()) {
      throw GeometryError("The body cannot be lofted: it is a ring.");
    }
  }
  requireNoInnerCorner(lofts.front(), domain);
  requireLoftableInside(lofts, domain);
  return lofts;
}

/// The domain with its blocks, checked.
Domain withBlocks(Domain domain, const std::vector<LoftSurface>& lofts, const Outline& outline,
                  const UsersBoundary* boundary, const Monitor& monitor) {
  const auto planes =
      static_cast<int>(std::count(domain.mirrors.begin(), domain.mirrors.end(), true));
  const Sizing sizing =
      chooseSizing(lofts, boundary != nullptr ? std::optional(boundary->widestGap()) : std::nullopt,
                   planes, domain);
  monitor.progress(0.2, "Lofting the fluid and the layer");
  loftBlocks(lofts, outline, boundary, sizing, domain);
  monitor.progress(0.7, "Checking the layer");
  requireValid(domain, outline, boundary != nullptr);
  if (planes > 0) {
    std::vector<spline::Patch> all;
    for (const Block& block : domain.blocks) {
      all.push_back(block.patch);
    }
    domain.mirrors = findMirrors(all);
  }
  domain.figures.numbers["Unknowns"] = makeSpace(domain, domain.layerBasis).size();
  return domain;
}

/// No layer is valid inside the body's convex hull, so the gap must be deeper than any hollow.
/// Nothing if no gap serves.
std::optional<Domain> overHollows(Domain domain, const std::vector<LoftSurface>& lofts,
                                  const Outline& outline, const Monitor& monitor) {
  for (domain.gap *= 3; domain.gap < domain.radius; domain.gap *= 3) {
    try {
      return withBlocks(domain, lofts, outline, nullptr, monitor);
    } catch (const GeometryError&) {
      continue;
    } catch (const SizeError&) {
      break;
    }
  }
  return std::nullopt;
}

} // namespace

Domain lofted(Domain domain, const std::vector<geometry::NestedSurface>& parts,
              const geometry::Body* boundary, const Monitor& monitor) {
  const std::vector<LoftSurface> lofts = loftSurfacesOf(parts, domain);
  const Outline outline(lofts.front().patches);
  std::optional<UsersBoundary> users;
  if (boundary != nullptr) {
    users.emplace(inLocalFrame(boundary->patches, domain), outline, domain);
  }
  chooseWidths(users ? users->narrowestGap() : 0, domain);
  if (domain.settings.symmetry == Symmetry::Automatic && !domain.axial) {
    domain.mirrors = findMirrors(lofts.front().patches);
  }
  domain.figures.words["Route"] = "Lofted";
  try {
    return withBlocks(domain, lofts, outline, users ? &*users : nullptr, monitor);
  } catch (const GeometryError&) {
    const bool ownGap = domain.settings.gap == 0 && !users;
    std::optional<Domain> wider =
        ownGap ? overHollows(domain, lofts, outline, monitor) : std::nullopt;
    if (!wider) {
      throw;
    }
    return std::move(*wider);
  }
}

} // namespace igapml::domain
