#include "Domain/Routes.h"

#include "Base/Text.h"
#include "Domain/Frame.h"
#include "Domain/Layer/Validity.h"
#include "Domain/Loft/Interior.h"
#include "Domain/Loft/Loft.h"
#include "Domain/Loft/Mirrors.h"
#include "Domain/Numbering.h"
#include "Domain/Refinement/Refinement.h"
#include "Domain/Sizing/Calibration.h"

namespace igapml::domain {
namespace {

/// Over a hollow, the gap is widened by this factor until the layer is valid.
constexpr double gapWidening = 3;

/// Finds the obstacles that need no mesh.
OrObstacle<std::vector<LoftSurface>>
loftSurfacesOf(const std::vector<geometry::NestedSurface>& parts, const Domain& domain) {
  std::vector<LoftSurface> surfaces;
  for (const geometry::NestedSurface& part : parts) {
    const geometry::Body& body = part.body;
    if (!body.shells.empty()) {
      return Obstacle{.reason = "The body cannot be lofted: it is trimmed or faceted."};
    }
    if (body.patches.empty()) {
      return Obstacle{.reason = "The body cannot be lofted: its wall meets itself."};
    }
    if (part.parent != count(surfaces) - 1) {
      return Obstacle{.reason = "The bodies cannot be lofted: they lie side by side."};
    }
    surfaces.push_back(makeLoftSurface(body.patches));
    if (domain.axial && surfaces.back().topology.poles.empty()) {
      return Obstacle{.reason = "The body cannot be lofted: it is a ring."};
    }
  }
  if (const auto corner = findInnerCorner(surfaces.front(), domain)) {
    return *corner;
  }
  if (const auto inside = findObstacleInside(surfaces, domain)) {
    return *inside;
  }
  return surfaces;
}

/// The domain with its blocks, at its own gap.
OrObstacle<Domain> withBlocks(Domain domain, const std::vector<LoftSurface>& surfaces,
                              const Outline& outline, const UsersBoundary* boundary,
                              const Monitor& monitor) {
  const OrObstacle<Sizing> sizing = chooseSizing(
      surfaces, boundary != nullptr ? std::optional(boundary->widestGap()) : std::nullopt, domain);
  if (const auto* obstacle = std::get_if<Obstacle>(&sizing)) {
    return *obstacle;
  }
  monitor.progress(0.2, "Lofting the fluid and the layer");
  loftBlocks(surfaces, outline, boundary, std::get<Sizing>(sizing), domain);
  monitor.progress(0.7, "Checking the layer");
  if (const auto fault = findInvalidBlock(domain, outline, boundary != nullptr)) {
    return *fault;
  }
  const Numbering numbering = numberDofs(domain, domain.layerBasis);
  if (numbering.crack) {
    return Obstacle{Obstacle::Kind::Hollow,
                    text("The body cannot be lofted near ", place(domain.toWorld(*numbering.crack)),
                         ": the mesh does not close around its edges there.")};
  }
  domain.figures.numbers["Unknowns"] = numbering.size();
  if (std::ranges::count(domain.mirrors, true) > 0) {
    std::vector<spline::Patch> all;
    for (const Block& block : domain.blocks) {
      all.push_back(block.patch);
    }
    domain.mirrors = findMirrors(all);
  }
  return domain;
}

bool isHollow(const OrObstacle<Domain>& attempt) {
  const auto* obstacle = std::get_if<Obstacle>(&attempt);
  return obstacle != nullptr && obstacle->kind == Obstacle::Kind::Hollow;
}

} // namespace

OrObstacle<Domain> lofted(Domain domain, const std::vector<geometry::NestedSurface>& parts,
                          const geometry::Body* boundary, const Monitor& monitor) {
  const OrObstacle<std::vector<LoftSurface>> found = loftSurfacesOf(parts, domain);
  if (const auto* obstacle = std::get_if<Obstacle>(&found)) {
    return *obstacle;
  }
  const auto& surfaces = std::get<std::vector<LoftSurface>>(found);
  const Outline outline(surfaces.front().patches);
  std::optional<UsersBoundary> users;
  if (boundary != nullptr) {
    users.emplace(inLocalFrame(boundary->patches, domain), outline, domain);
  }
  chooseWidths(users ? users->narrowestGap() : 0, domain);
  if (const Settings& s = domain.settings; !domain.axial && !isFixed(domain)) {
    domain.gap = std::min(domain.gap, s.soundSpeed / s.frequency / fitted::volumeGapsPerWavelength);
  }
  if (domain.settings.symmetry == Symmetry::Automatic && !domain.axial) {
    domain.mirrors = findMirrors(surfaces.front().patches);
  }
  OrObstacle<Domain> first =
      withBlocks(domain, surfaces, outline, users ? &*users : nullptr, monitor);

  // No layer is valid inside the body's convex hull, so the gap must be deeper than any hollow.
  bool widen = isHollow(first) && domain.settings.gap == 0 && !users;
  for (domain.gap *= gapWidening; widen && domain.gap < domain.radius; domain.gap *= gapWidening) {
    OrObstacle<Domain> wider = withBlocks(domain, surfaces, outline, nullptr, monitor);
    if (std::holds_alternative<Domain>(wider)) {
      return wider;
    }
    widen = isHollow(wider);
  }
  return first;
}

} // namespace igapml::domain
