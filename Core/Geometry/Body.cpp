#include "Geometry/Body.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Geometry/Conform.h"
#include "Geometry/Gaps.h"

#include <algorithm>

namespace igapml::geometry {

double volumeShare(const Samples& samples, const Vector3& centre) {
  return (samples.points.colwise() - centre)
             .cwiseProduct(samples.normals)
             .colwise()
             .sum()
             .dot(samples.areas) /
         3;
}

int turnOutward(std::vector<spline::Patch>& patches, const Topology& topology) {
  // Neighbours face the same way when they go round their shared edge in opposite senses.
  const auto anticlockwise = [](const Side& side) {
    return (side.direction == 0) == (side.end == 1);
  };
  spline::Partition faces(2 * count(patches));
  for (const auto& [first, second, flipped] : topology.seams) {
    const int differ = (anticlockwise(first) == anticlockwise(second)) != flipped ? 1 : 0;
    faces.join(2 * first.patch, 2 * second.patch + differ);
    faces.join(2 * first.patch + 1, 2 * second.patch + 1 - differ);
  }
  const Eigen::AlignedBox3d box = spline::bounds(patches);
  std::vector<double> volumes(2 * patches.size());
  for (int p = 0; p < count(patches); ++p) {
    const double share =
        volumeShare(gaussSamples({patches[p]}, count(patches) > 200 ? 1 : 2), box.center());
    volumes[faces.root(2 * p)] += share;
    volumes[faces.root(2 * p + 1)] -= share;
  }
  int turned = 0;
  for (int p = 0; p < count(patches); ++p) {
    const double volume = volumes[faces.root(2 * p)];
    if (!(std::abs(volume) > 1e-12 * std::pow(box.diagonal().norm(), 3))) {
      throw GeometryError(text("The surface through ", place(patches[p].point(0)),
                               " encloses no volume. Give the body a thickness, and remove "
                               "patches that are repeated or have no area."));
    }
    if (volume < 0) {
      patches[p] = spline::reversed(patches[p], 0);
      ++turned;
    }
  }
  return turned;
}

void requireResolvable(const Eigen::AlignedBox3d& box) {
  const double size = box.diagonal().stableNorm();
  if (!(size >= 1e-9 && size <= 1e9)) {
    throw InputError(text("The body is ", roughly(size),
                          " m across; the limits are 1e-09 and 1e+09 m. Check its units."));
  }
  if (!(box.center().norm() <= 1e7 * size)) {
    throw InputError("The body is more than 1e+07 times its size from the origin, where rounding "
                     "would spoil its shape. Move it closer.");
  }
}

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
    box.extend(Vector3(shell.facets.points.rowwise().minCoeff()));
    box.extend(Vector3(shell.facets.points.rowwise().maxCoeff()));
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
