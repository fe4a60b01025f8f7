#include "Physics/Background/Whereabouts.h"

#include "Fem/Symmetry/Symmetry.h"

namespace igapml::physics {

InterfaceFinder::InterfaceFinder(const domain::Domain& domain, bool outermostOnly)
    : domain_(domain) {
  for (int tag = 0; tag < count(domain.parts); ++tag) {
    if (!outermostOnly || domain.parts[tag].outside == meshing::openFluid) {
      rules_.emplace(tag, fem::SurfaceQuadrature::onInterface(domain, tag));
    }
  }
}

Whereabouts InterfaceFinder::find(const Vector3& world) const {
  const fem::Symmetry& symmetry = fem::symmetryOf(domain_);
  const Vector3 local = domain_.toLocal(world);
  const Vector3 point = symmetry.toMesh(local);
  Whereabouts found;
  for (const auto& [tag, usual] : rules_) {
    Index q = 0;
    double distance = (usual.points.colwise() - point).colwise().norm().minCoeff(&q);
    Vector3 outward = usual.areas.col(q);
    // The rule has degree + 2 points across an element.
    const double elementSize = (domain_.layerBasis.degree + 2) * symmetry.spacingAt(usual, q);
    double winding = symmetry.windingNumber(usual, point);
    // Near the surface, the usual rule is too coarse for the solid angle.
    if (distance < 2 * elementSize || !(std::abs(winding - std::round(winding)) < 0.01)) {
      const auto close = fem::SurfaceQuadrature::onInterface(domain_, tag, {point});
      winding = symmetry.windingNumber(close, point);
      distance = (close.points.colwise() - point).colwise().norm().minCoeff(&q);
      outward = close.areas.col(q);
    }
    found.tag = winding > 0.5 ? tag : found.tag;
    if (distance < found.distance) {
      found.distance = distance;
      found.outward = symmetry.turnedTo(local, outward.normalized());
      found.inside = winding > 0.5;
      found.elementSize = elementSize;
    }
  }
  return found;
}

} // namespace igapml::physics
