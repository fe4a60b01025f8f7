#include "Domain/Domain.h"

#include "Base/Error.h"
#include "Base/Stopwatch.h"
#include "Base/Text.h"
#include "Domain/Budget.h"
#include "Domain/Corners.h"
#include "Domain/Frame.h"
#include "Domain/Mirrors.h"
#include "Domain/Sizing.h"
#include "Domain/Space.h"
#include "Domain/UsersBoundary.h"
#include "Domain/Validity.h"
#include "Spline/Refine.h"

#include <algorithm>

namespace igapml::domain {
namespace {

using Patches = std::vector<spline::Patch>;

Patches meshOf(const Hull& hull, const Sizing& sizing, const Settings& settings) {
  Patches mesh;
  for (int p = 0; p < count(hull.patches); ++p) {
    mesh.push_back(settings.basis == BasisKind::Nurbs
                       ? spline::refined(hull.patches[p], sizing.surface[p])
                       : spline::approximated(hull.patches[p], sizing.surface[p]));
  }
  geometry::snap(mesh, hull.topology);
  return mesh;
}

Block lofted(const spline::Patch& inner, const spline::Patch& outer, Role role, bool onBody) {
  return {spline::loft(inner, outer, 2),
          {geometry::isMeridian(inner) ? Role::Azimuth : Role::Surface, Role::Surface, role},
          onBody};
}

/// Adds the blocks that grow from a hull, whose mesh is given, stage by stage.
void grow(const Hull& hull, const Patches& mesh, const std::vector<Stage>& stages,
          const Steering& steering, const spline::Basis& arc, Domain& domain) {
  std::vector<Sheet> sheets = fitDirections(hull, mesh, steering);
  Openings openings = findOpenings(hull, sheets);
  std::optional<std::vector<Block>> corners;
  if (domain.settings.corners == Corners::Block) {
    corners = cornerBlocks(openings, stages);
    if (!corners) {
      domain.warnings.emplace_back("Corners is Block, but an edge turns by more than 120 degrees "
                                   "or more than three meet, so fans were used instead.");
    }
  }
  for (Sheet& fan : fans(openings, arc)) {
    sheets.push_back(std::move(fan));
  }
  for (const Stage& stage : stages) {
    for (int s = 0; s < count(sheets); ++s) {
      domain.blocks.push_back(lofted(sheets[s].offset(stage.from), sheets[s].offset(stage.to),
                                     stage.role, stage.role == Role::Gap && s < count(mesh)));
    }
  }
  if (corners) {
    domain.blocks.insert(domain.blocks.end(), corners->begin(), corners->end());
  }
}

/// Fills the fluid out to the user's boundary, and grows the layer from there.
void growTo(const UsersBoundary& boundary, const Hull& hull, const Patches& mesh, Steering steering,
            const spline::Basis& arc, Domain& domain) {
  Patches inner = mesh;
  Patches outer;
  Hull outerHull = boundary.hull();
  // Rounded edges have rough normals, so there the layer keeps to the body's directions.
  std::vector<Sheet> rays;
  if (auto matched = boundary.matched(hull, mesh)) {
    outer = std::move(*matched);
  } else {
    std::vector<Sheet> sheets = fitDirections(hull, mesh, steering);
    for (Sheet& fan : fans(findOpenings(hull, sheets), arc)) {
      inner.push_back(fan.base);
      sheets.push_back(std::move(fan));
    }
    for (const Sheet& sheet : sheets) {
      outer.push_back(boundary.projected(sheet));
    }
    outerHull = makeHull(outer);
    if (boundary.hull().sharpestTurn > 0) {
      domain.warnings.emplace_back(
          "The artificial boundary has sharp edges, and patches that are not laid out like the "
          "body's. Its edges were rounded, and the Accuracy may be missed.");
      rays = std::move(sheets);
    }
  }
  geometry::snap(outer, outerHull.topology);
  for (int p = 0; p < count(inner); ++p) {
    domain.blocks.push_back(lofted(inner[p], outer[p], Role::Gap, p < count(mesh)));
  }
  for (int p = 0; p < count(rays); ++p) {
    const Sheet sheet{outer[p], rays[p].direction};
    domain.blocks.push_back(lofted(outer[p], sheet.offset(domain.thickness), Role::Layer, false));
  }
  if (rays.empty()) {
    steering.lift = -domain.gap / 2;
    grow(outerHull, outer, {{Role::Layer, 0, domain.thickness}}, steering, arc, domain);
  }
}

void elevateToField(int degree, Domain& domain) {
  for (Block& block : domain.blocks) {
    spline::Bases bases = block.patch.bases;
    for (int d = 0; d < 3; ++d) {
      bases[d] = block.roles[d] == Role::Surface ? spline::elevated(bases[d], degree) : bases[d];
    }
    block.patch = spline::refined(block.patch, bases);
  }
}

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
  const Outline outline(hull.patches);
  std::optional<UsersBoundary> boundary;
  if (artificialBoundary != nullptr) {
    boundary.emplace(inLocalFrame(artificialBoundary->patches, domain), outline, domain);
  }
  domain.gap = boundary ? boundary->narrowestGap() : chooseGap(settings, domain.radius);
  // Only the stretch absorbs, so the layer itself may be thin.
  domain.thickness = settings.thickness > 0 ? settings.thickness
                                            : domain.gap * (settings.gap > 0 || boundary ? 1 : 0.5);
  if (settings.gap > 0 && !boundary) {
    requireWithin("Gap", domain.gap, 1e-5 * domain.radius, 1e3 * domain.radius);
  }
  if (settings.thickness > 0) {
    requireWithin("Thickness", domain.thickness, 1e-5 * domain.radius, 1e3 * domain.radius);
  }
  const bool mirrored = settings.symmetry == Symmetry::Automatic && !domain.axial;
  domain.mirrors = mirrored ? findMirrors(hull.patches) : domain.mirrors;
  const auto planes =
      static_cast<int>(std::count(domain.mirrors.begin(), domain.mirrors.end(), true));
  const Sizing sizing = chooseSizing(
      hull, boundary ? std::optional(boundary->widestGap()) : std::nullopt, planes, domain);

  monitor.progress(0.2, "Lofting the fluid and the layer");
  const Patches mesh = meshOf(hull, sizing, settings);
  const double reach = domain.gap + domain.thickness;
  const Steering steering{&outline, domain.gap / 2, reach * 4, settings.offsetFit};
  if (boundary) {
    growTo(*boundary, hull, mesh, steering, sizing.arc, domain);
  } else {
    grow(hull, mesh, {{Role::Gap, 0, domain.gap}, {Role::Layer, domain.gap, reach}}, steering,
         sizing.arc, domain);
  }
  elevateToField(sizing.degree, domain);

  monitor.progress(0.7, "Checking the layer");
  requireValid(domain, outline, boundary.has_value());
  if (planes > 0) {
    Patches all;
    for (const Block& block : domain.blocks) {
      all.push_back(block.patch);
    }
    domain.mirrors = findMirrors(all);
  }
  describe(domain);
  domain.figures.numbers["Seconds"] = watch.lap();
  std::for_each(domain.warnings.begin(), domain.warnings.end(), monitor.warn);
  return domain;
}

} // namespace igapml::domain
