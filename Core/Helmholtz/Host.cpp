#include "Helmholtz/Host.h"

#include "Base/Error.h"
#include "Base/Interrupt.h"
#include "Base/Text.h"
#include "Domain/GivenSurface.h"
#include "Domain/Sizing/Media.h"
#include "Helmholtz/Excitation.h"

#include <algorithm>
#include <map>

namespace igapml::helmholtz {
namespace {

/// The solid angle of a surface from a point, over 4 pi: 1 inside it and 0 outside. A meridian
/// winds around the point, or its mirror image, just as often.
double windingNumber(const Boundary& surface, bool axial, const Vector3& point) {
  double sum = 0;
  for (int q = 0; q < surface.size(); ++q) {
    for (const double side : {1.0, -1.0}) {
      const Vector3 away = surface.points.col(q) - Vector3(point.x(), side * point.y(), point.z());
      const double seen = away.dot(surface.areas.col(q)) / away.squaredNorm();
      sum += axial ? seen / (pi * surface.points(1, q)) : side > 0 ? seen / away.norm() : 0;
    }
  }
  return sum / (4 * pi);
}

/// Where a point is among the parts.
struct Whereabouts {
  /// The innermost part that holds it, or -1.
  int part = -1;
  /// From the nearest surface [m].
  double distance = HUGE_VAL;
  /// That surface's local unit normal there, and whether the point is inside it.
  Vector3 outward = Vector3::Zero();
  bool inside = false;
  /// The larger of an element's widths there [m].
  double elementSize = 0;
};

/// The usual rule on some parts' surfaces, by part.
using Surfaces = std::map<int, Boundary>;

Surfaces surfacesOf(const domain::Domain& domain, bool outermostOnly) {
  Surfaces surfaces;
  for (int part = 0; part < count(domain.parts); ++part) {
    if (!outermostOnly || domain.parts[part].outside == meshing::openFluid) {
      surfaces.emplace(part, Boundary::ofPart(domain, part));
    }
  }
  return surfaces;
}

Whereabouts whereabouts(const domain::Domain& domain, const Surfaces& surfaces,
                        const Vector3& world) {
  const Vector3 local = domain.toLocal(world);
  const Vector3 point = inMeshPlane(domain, local);
  Whereabouts found;
  for (const auto& [part, usual] : surfaces) {
    Index q = 0;
    double distance = (usual.points.colwise() - point).colwise().norm().minCoeff(&q);
    Vector3 outward = usual.areas.col(q);
    const double area = outward.norm();
    const double elementSize =
        (domain.layerBasis.degree + 2) *
        (domain.axial ? area / (2 * pi * usual.points(1, q)) : std::sqrt(area));
    // Near the surface, the usual rule is too coarse for the solid angle.
    double winding = windingNumber(usual, domain.axial, point);

    if (distance < 2 * elementSize || !(std::abs(winding - std::round(winding)) < 0.01)) {
      const Boundary close = Boundary::ofPart(domain, part, {point});
      winding = windingNumber(close, domain.axial, point);
      distance = (close.points.colwise() - point).colwise().norm().minCoeff(&q);
      outward = close.areas.col(q);
    }
    found.part = winding > 0.5 ? part : found.part;
    if (distance < found.distance) {
      found.distance = distance;
      found.outward = turnedTo(domain, local, outward.normalized());
      found.inside = winding > 0.5;
      found.elementSize = elementSize;
    }
  }
  return found;
}

/// The mesh may stray from the given surface by more than a source's distance from it, and even
/// pass on the other side. So a near source is moved along the normal, to the height above the mesh
/// that it has above the given surface. Returns where it then is.
Whereabouts keepHeight(Vector3& world, const domain::Domain& domain,
                       std::vector<std::string>& warnings) {
  const Surfaces surfaces = surfacesOf(domain, false);
  Whereabouts found = whereabouts(domain, surfaces, world);
  const double onMesh = found.inside ? -found.distance : found.distance;
  const double height =
      found.distance < domain::strayOf(domain)
          ? domain::GivenSurface(domain).heightOf(domain.toLocal(world), found.outward)
          : onMesh;
  if (const double least = 1e-4 * domain.radius; std::abs(height) < least) {
    throw InputError(text("SourcePosition ", place(world), " is on a body's surface, or within ",
                          roughly(least), " m of it. Move it away."));
  }
  if (std::abs(height - onMesh) <= 0.1 * std::abs(height)) {
    return found;
  }
  const Vector3 shift = (height - onMesh) * (domain.axes * found.outward);
  Whereabouts moved = whereabouts(domain, surfaces, world + shift);
  if (moved.inside != (height < 0) || moved.distance < 0.5 * std::abs(height)) {
    throw InputError(text("SourcePosition ", place(world), " is ", roughly(std::abs(height)),
                          " m from a surface, which the mesh there follows only to ",
                          roughly(shift.norm()), " m. Move it away, or choose a finer Accuracy."));
  }
  world += shift;
  warnings.push_back(text("The mesh is ", roughly(shift.norm()),
                          " m from the given surface at the source, so the source was moved by as "
                          "much, to keep its distance from the surface."));
  return moved;
}

int hostOfPointSource(Vector3& world, const domain::Domain& domain,
                      std::vector<std::string>& warnings) {
  const Vector3 given = world;
  const auto [part, distance, outward, inside, elementSize] = keepHeight(world, domain, warnings);
  if (part >= 0 && !domain.parts[part].material.fluid()) {
    throw InputError(text("SourcePosition ", place(given),
                          " is inside an impenetrable body, from where no sound gets out. Move it "
                          "outside, or make the body a Fluid."));
  }
  if (distance < 0.7 * elementSize) {
    warnings.push_back(text(
        "The source is ", roughly(distance),
        " m from a surface, which is less than an element, so the Accuracy may be missed, and the "
        "pressure near it is rough. Check with EstimateError, or raise ElementsPerWavelength."));
  }
  return part < 0 ? meshing::openFluid : meshing::firstInterior + part;
}

void checkInteriorSources(const std::vector<double>& sources, const domain::Domain& domain,
                          std::vector<std::string>& warnings) {
  const Surfaces surfaces = surfacesOf(domain, true);
  bool warned = false;
  for (int s = 0; s < count(sources); s += 4) {
    throwIfInterrupted();
    const Vector3 world = Vector3::Map(&sources[s]);
    const auto [part, distance, outward, inside, elementSize] =
        whereabouts(domain, surfaces, world);
    if (part < 0 || distance < 1e-6 * domain.radius) {
      throw InputError(text("Source ", s / 4 + 1, " at ", place(world),
                            " is not inside the body. Move it inside."));
    }
    if (!warned && distance < (domain.meshed() ? 0.7 : 1.2) * elementSize) {
      warned = true;
      warnings.push_back(text("Source ", s / 4 + 1, " is ", roughly(distance),
                              " m from the surface, which is about an element or less, so the "
                              "Accuracy may be missed. Move it, or raise ElementsPerWavelength."));
    }
  }
}

void checkNormalVelocity(const domain::Domain& domain, std::vector<std::string>& warnings) {
  if (std::none_of(domain.parts.begin(), domain.parts.end(), vibrates)) {
    throw InputError("Normal Velocity needs a Rigid or Impedance surface to move, and there is "
                     "none. Change the Material, or the Excitation.");
  }
  if (const auto warning = domain::densityWarning(domain.settings);
      warning && std::ranges::count(warnings, *warning) == 0) {
    warnings.push_back(*warning);
  }
  for (const geometry::Body& body : domain.bodies) {
    if (!body.velocityArray.empty()) {
      warnings.push_back(
          text("The surface's array ", body.velocityArray,
               " is not used: all of the surface moves with the solver's Velocity."));
    }
  }
}

} // namespace

int hostOf(Excitation& excitation, const domain::Domain& domain,
           std::vector<std::string>& warnings) {
  if (excitation.kind == ExcitationKind::PointSource) {
    return hostOfPointSource(excitation.position, domain, warnings);
  }
  if (excitation.kind == ExcitationKind::InteriorSources) {
    checkInteriorSources(excitation.sources, domain, warnings);
  }
  if (excitation.kind == ExcitationKind::NormalVelocity) {
    checkNormalVelocity(domain, warnings);
  }
  return meshing::openFluid;
}

} // namespace igapml::helmholtz
