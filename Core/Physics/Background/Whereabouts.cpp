#include "Physics/Background/Whereabouts.h"

#include "Domain/Scene/Plane.h"
#include "Fem/Symmetry/Symmetry.h"

namespace igapml::physics {

InterfaceFinder::InterfaceFinder(const domain::Domain& domain, bool outermostOnly)
    : domain_(domain), outermostOnly_(outermostOnly) {
  for (int tag = 0; tag < domain.tagCount(); ++tag) {
    if (!outermostOnly || domain.hostOf(domain.outsideOf(tag)) == meshing::openFluid) {
      rules_.emplace(tag, fem::SurfaceQuadrature::onInterface(domain, tag));
    }
  }
}

Whereabouts InterfaceFinder::find(const Vector3& world) const {
  const fem::Symmetry& symmetry = fem::symmetryOf(domain_);
  const Vector3 local = domain_.toLocal(world);
  const Vector3 point = symmetry.toMesh(local);
  // A surface that ends at a plane closes with its image.
  std::vector<Vector3> eyes{point};
  if (const auto plane = domain::planeOf(domain_);
      plane && plane->mirrors() && domain_.reachesPlane) {
    eyes.push_back(symmetry.toMesh(domain::localImage(domain_, *plane, local)));
  }
  const auto windingOf = [&](const fem::SurfaceQuadrature& rule) {
    return symmetry.windingNumber(rule, eyes[0]) +
           (count(eyes) > 1 ? symmetry.windingNumber(rule, eyes[1]) : 0);
  };
  Whereabouts found;
  // How often each region's surfaces wind around the point.
  std::map<int, double> windings{{meshing::openFluid, 1}};
  int nearest = 0;
  for (const auto& [tag, usual] : rules_) {
    Index q = 0;
    double distance = (usual.points.colwise() - point).colwise().norm().minCoeff(&q);
    Vector3 outward = usual.areas.col(q);
    // The rule has degree + 2 points across an element.
    const double elementSize = (domain_.layerBasis.degree + 2) * symmetry.spacingAt(usual, q);
    double winding = windingOf(usual);
    // Near the surface, the usual rule is too coarse for the solid angle.
    if (distance < 2 * elementSize || !(std::abs(winding - std::round(winding)) < 0.01)) {
      const auto close = fem::SurfaceQuadrature::onInterface(domain_, tag, {eyes});
      winding = windingOf(close);
      distance = (close.points.colwise() - point).colwise().norm().minCoeff(&q);
      outward = close.areas.col(q);
    }
    windings[domain_.hostOf(domain_.outsideOf(tag))] -= winding;
    if (const int part = domain_.partOf(tag);
        domain_.parts[part].material.penetrable() && !outermostOnly_) {
      windings[meshing::firstInterior + part] += winding;
    }
    if (distance < found.distance) {
      nearest = tag;
      found.distance = distance;
      found.outward = symmetry.turnedTo(local, outward.normalized());
      found.elementSize = elementSize;
    }
  }
  for (const auto& [region, winding] : windings) {
    found.region = winding > 0.5 ? region : found.region;
  }
  found.inside = found.region != domain_.hostOf(domain_.outsideOf(nearest));
  return found;
}

} // namespace igapml::physics
