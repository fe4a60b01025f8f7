#include "Meshing/Meridian/MeridianDistance.h"

#include "Geometry/BoxTree.h"
#include "Geometry/Samples.h"

namespace igapml::meshing::plane {

Vector3 normalAt(const spline::Patch& curve, double parameter) {
  return geometry::normals(curve, {{{0.5}, {parameter}, {0.5}}});
}

MeridianDistance::MeridianDistance(const Meridian& meridian) : meridian_(meridian) {
  for (const spline::Patch& piece : meridian) {
    const std::vector<double> parameters = geometry::spread(piece.bases[1], 64);
    pieces_.push_back({parameters, spline::positions(piece, {{{0.5}, parameters, {0.5}}}),
                       geometry::boxAround(piece.points())});
  }
}

MeridianDistance::Foot MeridianDistance::footOn(int piece, const Vector3& point,
                                                double reach) const {
  const Piece& own = pieces_[piece];
  if (own.box.exteriorDistance(point) > reach) {
    return {};
  }
  Index nearest = 0;
  const double distance = (own.points.colwise() - point).colwise().norm().minCoeff(&nearest);
  Foot foot{own.parameters[nearest], own.points.col(nearest), distance};
  // Steps to the tangent's closest point, halved wherever that is no better.
  double share = 1;
  for (int step = 0; step < 30 && share > 1e-3; ++step) {
    const Vector3 tangent = spline::evaluate(meridian_[piece], 0.5, foot.parameter).tangents.col(1);
    const double change =
        share * (point - foot.point).dot(tangent) / (tangent.squaredNorm() + 1e-300);
    const double trial = std::clamp(foot.parameter + change, 0.0, 1.0);
    if (std::abs(trial - foot.parameter) < 1e-13) {
      break;
    }
    const Vector3 there = pointOf(meridian_[piece], trial);
    if ((there - point).norm() <= foot.distance) {
      foot = {trial, there, (there - point).norm()};
    } else {
      share /= 2;
    }
  }
  return foot;
}

MeridianDistance::Height MeridianDistance::heightOf(const Vector3& point) const {
  Foot best;
  int piece = 0;
  for (int p = 0; p < count(pieces_); ++p) {
    if (const Foot foot = footOn(p, point, best.distance); foot.distance < best.distance) {
      best = foot;
      piece = p;
    }
  }
  const Vector3 normal = normalAt(meridian_[piece], best.parameter);
  // At a corner, only the sum of both normals tells the sides apart.
  Vector3 outward = normal;
  if (best.parameter == 0 || best.parameter == 1) {
    const int next = (piece + (best.parameter == 0 ? count(pieces_) - 1 : 1)) % count(pieces_);
    outward += best.point.y() == 0 ? Vector3(normal.x(), -normal.y(), 0)
                                   : normalAt(meridian_[next], 1 - best.parameter);
  }
  return {std::copysign(best.distance, (point - best.point).dot(outward)), normal};
}

} // namespace igapml::meshing::plane
