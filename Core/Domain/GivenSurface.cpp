#include "Domain/GivenSurface.h"

#include "Geometry/Contact/Contact.h"

namespace igapml::domain {

GivenSurface::GivenSurface(const Domain& domain) : domain_(domain) {
  for (const geometry::Body& body : domain.bodies) {
    for (const geometry::Body& surface :
         geometry::separate(body, geometry::findTopology(body.patches))) {
      meshing::Tessellation tessellation =
          meshing::tessellationOf(surface, domain.cells.degree, {});
      meshing::Features oneSheet;
      oneSheet.sheets.resize(tessellation.triangles.size());
      surfaces.push_back(std::make_unique<meshing::PartTarget>(std::move(tessellation), oneSheet));
    }
  }
}

double GivenSurface::heightOf(const Vector3& point, const Vector3& outward) const {
  const Vector3 world = domain_.toWorld(point);
  const Vector3 facing = domain_.axes * outward.normalized();
  double height = HUGE_VAL;
  for (const auto& surface : surfaces) {
    const auto [closest, normal] = surface->nearest(world, facing, 0);
    const Vector3 away = world - closest;
    if (away.norm() < std::abs(height)) {
      // At an edge, the normal of one face alone can give the wrong side.
      const Vector3 out = surface->tessellation.faceted() ? surface->pseudonormal(closest, 0)
                                                          : Vector3(normal + facing);
      height = std::copysign(away.norm(), away.dot(out));
    }
  }
  return height;
}

} // namespace igapml::domain
