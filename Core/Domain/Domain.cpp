#include "Domain/Domain.h"

#include "Base/Error.h"
#include "Base/Stopwatch.h"
#include "Base/Text.h"
#include "Domain/Frame.h"
#include "Domain/Layer/Validity.h"
#include "Domain/Mended.h"
#include "Domain/Refinement/Refinement.h"
#include "Domain/Routes.h"
#include "Domain/Scene/PlaneFigures.h"
#include "Domain/Scene/Scene.h"
#include "Domain/Sizing/Budget.h"
#include "Domain/Sizing/Media.h"
#include "Domain/Sizing/Resolution.h"
#include "Domain/Walls.h"

namespace igapml::domain {
namespace {

/// Completes the figures, in which the route has counted the unknowns of one mode.
void describe(Domain& domain) {
  const double wavenumber = domain.wavenumber(domain.settings.frequency);
  const double tolerance = modeTolerance(domain);
  const double modes = domain.axial ? bandLimit(wavenumber * domain.girth, tolerance) + 1 : 1;
  domain.figures.numbers["Unknowns"] *= modes;
  domain.figures.numbers.insert({{"Modes", modes},
                                 {"MirrorPlanes", std::ranges::count(domain.mirrors, true)},
                                 {"NormalError", normalError(domain)},
                                 {"Frequency", domain.settings.frequency},
                                 {"Wavelengths", wavenumber * domain.radius / pi},
                                 {"Gap", domain.gap},
                                 {"Thickness", domain.thickness}});
  domain.figures.words.insert({{"Route", routeName(domain)}, {"Symmetry", symmetryName(domain)}});
  domain.figures.numbers.merge(planeFigures(domain.settings));
}

/// Lofting gives the fewest unknowns for an error, so cells serve only where it meets an obstacle.
Domain filled(const Domain& empty, const std::vector<geometry::NestedSurface>& parts,
              const Scene& scene, std::optional<std::string> reasonForCells,
              const geometry::Body* boundary, const Monitor& monitor) {
  reasonForCells = reasonForCells ? reasonForCells : scene.reasonForCells();
  OrObstacle<Domain> loft = reasonForCells ? Obstacle{.reason = *reasonForCells}
                                           : lofted(empty, parts, boundary, monitor);
  if (Domain* domain = std::get_if<Domain>(&loft)) {
    domain->figures.words["RouteReason"] = "Straight lines from the surface make a valid layer.";
    return std::move(*domain);
  }
  const auto& [kind, reason] = std::get<Obstacle>(loft);
  if (kind == Obstacle::Kind::Size) {
    throw SizeError(reason);
  }
  if (boundary != nullptr) {
    throw GeometryError(reason + " Without an ArtificialBoundary, any closed body can be meshed.");
  }
  Domain domain = meshed(empty, parts, scene, monitor);
  domain.figures.words["RouteReason"] = reason;
  return domain;
}

void addParts(const std::vector<geometry::NestedSurface>& parts, Domain& domain) {
  domain.parts.clear();
  for (const geometry::NestedSurface& surface : parts) {
    const double width = widthOf(parts, count(domain.parts));
    Part& part = domain.parts.emplace_back();
    part.material = surface.body.material;
    part.outside =
        surface.parent < 0 ? meshing::openFluid : meshing::firstInterior + surface.parent;
    part.width = width;
    part.body = surface.source;
  }
}

/// Decides whether the mesh reaches the plane, and adds a seabed that it does reach.
void settlePlane(const std::vector<geometry::NestedSurface>& parts, Domain& domain) {
  domain.reachesPlane = shouldReachPlane(domain, [&] {
    Domain trial = domain;
    trial.reachesPlane = true;
    chooseFrame(parts, Scene(trial, parts), !domain.usersBoundary, trial);
    return trial.axial;
  });
  if (domain.reachesPlane && domain.settings.floor == Floor::Fluid) {
    domain.parts.push_back({seabedMaterial(domain.settings)});
  }
}

/// A gap that the user chose may cross a plane that the mesh knows nothing of.
void requireClearOfPlane(const Domain& domain) {
  const std::optional<Plane> plane = planeOf(domain);
  for (int b = 0; plane && !domain.reachesPlane && b < count(domain.bodies); ++b) {
    if (const double height = heightsOf(domain.bodies[b], *plane).first;
        height < domain.gap && isFixed(domain)) {
      throw InputError(text("The Gap is wider than the ", roughly(height),
                            " m from the body to the ", plane->name(),
                            ". Narrow it, or set it to 0."));
    }
  }
}

} // namespace

const char* routeName(const Domain& domain) {
  return domain.meshed() ? "Meshed" : "Lofted";
}

const char* symmetryName(const Domain& domain) {
  return domain.axial ? "Axial" : std::ranges::count(domain.mirrors, true) > 0 ? "Mirror" : "None";
}

void chooseWidths(double usersGap, Domain& domain) {
  const Settings& settings = domain.settings;
  const bool ownGap = settings.gap == 0 && usersGap == 0;
  domain.gap = usersGap > 0 ? usersGap : chooseGap(settings, domain.radius);
  // Only the stretch absorbs, so the layer itself may be thin.
  domain.thickness = settings.thickness > 0
                         ? settings.thickness
                         : std::min(domain.gap * (ownGap ? fitted::thicknessPerGap : 1),
                                    settings.soundSpeed / settings.frequency);
  if (settings.gap > 0 && usersGap > 0) {
    domain.warnings.emplace_back("Gap is not used, since the ArtificialBoundary sets the gap.");
  } else if (settings.gap > 0) {
    requireWithin("Gap", domain.gap, 1e-5 * domain.radius, 1e3 * domain.radius);
  }
  if (settings.thickness > 0) {
    requireWithin("Thickness", domain.thickness, 1e-5 * domain.radius, 1e3 * domain.radius);
  }
}

Domain makeDomain(const std::vector<geometry::Body>& bodies, const Settings& settings,
                  const Tightening& tightening, const std::optional<std::string>& reasonForCells,
                  const geometry::Body* artificialBoundary, const Monitor& monitor) {
  Stopwatch watch;
  check(settings);
  if (bodies.empty()) {
    throw InputError("There is no body; connect one to Input.");
  }
  if (artificialBoundary != nullptr && !artificialBoundary->shells.empty()) {
    throw InputError("ArtificialBoundary is trimmed or faceted; it must be spline patches.");
  }
  for (const geometry::Body& body : bodies) {
    geometry::check(body.material);
  }
  monitor.progress(0, "Measuring the body");
  Domain domain;
  domain.settings = settings;
  domain.tightening = tightening;
  domain.usersBoundary = artificialBoundary != nullptr;
  const auto note = [&](const std::string& warning) { domain.warnings.push_back(warning); };
  for (const geometry::Body& body : bodies) {
    std::ranges::for_each(body.warnings, note);
  }
  if (artificialBoundary != nullptr) {
    std::ranges::for_each(artificialBoundary->warnings, note);
  }
  const geometry::Material surrounding{geometry::MaterialKind::Fluid, 1, settings.soundSpeed,
                                       settings.density};
  const Monitor noting{monitor.progress, note};
  domain.bodies = bodies;
  checkScene(domain);
  std::vector<geometry::NestedSurface> parts =
      withWalls(geometry::arrange(bodies, surrounding, noting), settings, noting);
  addParts(parts, domain);
  settlePlane(parts, domain);
  const Scene scene(domain, parts);
  domain.tags = scene.likelyTags();
  parts = chooseFrame(std::move(parts), scene, artificialBoundary == nullptr, domain, monitor);
  checkMedia(domain);
  requireAboveRounding(domain, settings.frequency);
  explainingSize(domain, [&] {
    domain = filled(domain, parts, scene, reasonForCells, artificialBoundary, monitor);
  });
  requireClearOfPlane(domain);
  describe(domain);
  domain.figures.numbers["Seconds"] = watch.lap();
  std::for_each(domain.warnings.begin(), domain.warnings.end(), monitor.warn);
  return domain;
}

Domain makeDomain(const std::vector<geometry::Body>& bodies, const Settings& settings,
                  const geometry::Body* artificialBoundary, const Monitor& monitor) {
  check(settings);
  return withMended(bodies, settings, monitor, [&](const std::vector<geometry::Body>& mended) {
    return makeDomain(mended, settings, {}, {}, artificialBoundary, monitor);
  });
}

Domain makeDomain(const geometry::Body& body, const Settings& settings,
                  const geometry::Body* artificialBoundary, const Monitor& monitor) {
  return makeDomain(std::vector{body}, settings, artificialBoundary, monitor);
}

} // namespace igapml::domain
