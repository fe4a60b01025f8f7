#include "Helmholtz/Host.h"

#include "Base/Error.h"
#include "Base/Interrupt.h"
#include "Base/Text.h"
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
  const Vector3 point = inMeshPlane(domain, domain.toLocal(world));
  Whereabouts found;
  for (const auto& [part, usual] : surfaces) {
    Index q = 0;
    double distance = (usual.points.colwise() - point).colwise().norm().minCoeff(&q);
    const double area = usual.areas.col(q).norm();
    const double elementSize =
        (domain.layerBasis.degree + 2) *
        (domain.axial ? area / (2 * pi * usual.points(1, q)) : std::sqrt(area));
    // Near the surface, the usual rule is too coarse for the solid angle.
    double winding = windingNumber(usual, domain.axial, point);

    if (distance < 2 * elementSize || !(std::abs(winding - std::round(winding)) < 0.01)) {
      const Boundary close = Boundary::ofPart(domain, part, {point});
      winding = windingNumber(close, domain.axial, point);
      distance = (close.points.colwise() - point).colwise().norm().minCoeff();
    }
    found.part = winding > 0.5 ? part : found.part;
    if (distance < found.distance) {
      found.distance = distance;
      found.elementSize = elementSize;
    }
  }
  return found;
}

int hostOfPointSource(const Vector3& world, const domain::Domain& domain,
                      std::vector<std::string>& warnings) {
  const auto [part, distance, elementSize] = whereabouts(domain, surfacesOf(domain, false), world);
  if (distance < std::max(1e-4 * domain.radius, domain.slack)) {
    throw InputError(
        text("SourcePosition ", place(world),
             " is on a body's surface, or within 1e-04 of its radius of it. Move it away."));
  }
  if (part >= 0 && !domain.parts[part].material.fluid()) {
    throw InputError(text("SourcePosition ", place(world),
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
    const auto [part, distance, elementSize] = whereabouts(domain, surfaces, world);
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

} // namespace

int hostOf(const Excitation& excitation, const domain::Domain& domain,
           std::vector<std::string>& warnings) {
  if (excitation.kind == ExcitationKind::PointSource) {
    return hostOfPointSource(excitation.position, domain, warnings);
  }
  if (excitation.kind == ExcitationKind::InteriorSources) {
    checkInteriorSources(excitation.sources, domain, warnings);
  }
  if (excitation.kind == ExcitationKind::NormalVelocity &&
      std::none_of(domain.parts.begin(), domain.parts.end(), vibrates)) {
    throw InputError("Normal Velocity needs a Rigid or Impedance surface to move, and there is "
                     "none. Change the Material, or the Excitation.");
  }
  return meshing::openFluid;
}

} // namespace igapml::helmholtz
