#include "Geometry/Body.h"

#include "Base/Error.h"
#include "Geometry/BoxTree.h"
#include "Geometry/Materials/Conditions.h"
#include "Geometry/Repair/Conform.h"

namespace igapml::geometry {

Body makeBody(std::vector<spline::Patch> patches) {
  if (patches.empty()) {
    throw GeometryError("The body has no surface patches.");
  }
  for (const spline::Patch& patch : patches) {
    if (!spline::valid(patch) || patch.bases[0].absent() || patch.bases[1].absent() ||
        !patch.bases[2].absent()) {
      throw GeometryError("A patch is not a NURBS surface with clamped knots, finite control "
                          "points and positive weights.");
    }
  }
  requireResolvable(spline::bounds(patches));
  const Topology topology = conform(patches);
  turnOutward(patches, topology);
  return {std::move(patches)};
}

Eigen::AlignedBox3d bounds(const Body& body) {
  Eigen::AlignedBox3d box = spline::bounds(body.patches);
  for (const Shell& shell : body.shells) {
    box.extend(boxAround(shell.facets.points));
  }
  return box;
}

Body transformed(Body body, const Eigen::Affine3d& map) {
  for (spline::Patch& patch : body.patches) {
    patch = spline::transformed(patch, map);
  }
  for (Shell& shell : body.shells) {
    shell = transformed(std::move(shell), map);
  }
  for (SurfaceCondition& condition : body.conditions) {
    condition = transformed(std::move(condition), map);
  }
  Mending& mending = body.mending;
  for (double* length : {&mending.distance, &mending.opening, &mending.offset}) {
    *length *= map.linear().col(0).norm();
  }
  mending.openingPlace = map * mending.openingPlace;
  mending.wrapped.points = map * mending.wrapped.points;
  return body;
}

Body placed(Body body, const Placement& placement) {
  Eigen::Affine3d map(Eigen::Translation3d(placement.center));
  for (const int axis : {2, 0, 1}) {
    requireFinite("Rotation", placement.rotation[axis]);
    requireFinite("Center", placement.center[axis]);
    map.rotate(Eigen::AngleAxisd(std::fmod(placement.rotation[axis], 360.0) * radiansPerDegree,
                                 Vector3::Unit(axis)));
  }
  const Eigen::AlignedBox3d box = bounds(body);
  const Vector3 shift = map * box.center() - box.center();
  if (!(shift.norm() <= 1e7 * box.diagonal().norm())) {
    throw InputError("Center is more than 1e+07 times the body's size from the origin, where "
                     "rounding would spoil its shape. Move it closer.");
  }
  return transformed(std::move(body), map);
}

} // namespace igapml::geometry
