#include "Meshing/Zones/Zones.h"

#include "Base/Changes.h"
#include "Geometry/Materials/Conditions.h"
#include "Geometry/Samples.h"

#include <utility>

namespace igapml::meshing {

namespace {

/// A ring is searched for the borders of faces in so many steps.
constexpr int ringSteps = 96;
constexpr int meridianSteps = 128;

double sizeOf(const geometry::Body& body) {
  return geometry::bounds(body).diagonal().norm();
}

/// Facets often come in single precision.
double slackOf(const geometry::Body& body) {
  const double furthest = geometry::bounds(body).center().norm() + sizeOf(body);
  return body.shells.empty() ? 1e-7 * sizeOf(body) : 2e-7 * furthest;
}

/// Parameters that are close enough to meet every belt. A small ball gets one of its own.
std::vector<double> searchPlaces(const spline::Patch& piece, const Zones& zones,
                                 const Eigen::Affine3d& toWorld) {
  std::vector<double> places = geometry::spread(piece.bases[1], meridianSteps);
  const std::vector<double> even = places;
  for (const geometry::SurfaceCondition& condition : zones.conditions) {
    if (condition.selection.kind == geometry::Select::Ball) {
      const Vector3 local = toWorld.inverse() * condition.selection.center;
      const Vector3 centre(local.x(), local.tail<2>().norm(), 0);
      double at = std::ranges::min(even, {}, [&](double t) {
        return (spline::evaluate(piece, 0.5, t).position - centre).norm();
      });
      const auto [point, tangents] = spline::evaluate(piece, 0.5, at);
      at += (centre - point).dot(tangents.col(1)) / (tangents.col(1).squaredNorm() + 1e-300);
      places.push_back(std::clamp(at, 0.0, 1.0));
    }
  }
  std::ranges::sort(places);
  return places;
}

} // namespace

geometry::Facets numberedFacets(const geometry::Body& body) {
  std::vector<Vector3> points;
  std::vector<Eigen::Vector4i> triangles;
  const int intervals =
      std::clamp(static_cast<int>(std::sqrt(40000.0 / std::max(1, count(body.patches)))), 2, 64);
  for (int p = 0; p < count(body.patches); ++p) {
    const spline::Parameters grid = geometry::spread(body.patches[p].bases, intervals);
    const int row = count(grid[1]);
    spline::forEachIndex({count(grid[0]) - 1, row - 1, 1}, [&](spline::Extents at, int) {
      const int q = count(points) + at[0] * row + at[1];
      triangles.emplace_back(q, q + row, q + row + 1, p + 1);
      triangles.emplace_back(q, q + row + 1, q + 1, p + 1);
    });
    const Eigen::Matrix3Xd own = spline::positions(body.patches[p], grid);
    points.insert(points.end(), own.colwise().begin(), own.colwise().end());
  }
  const std::vector<Eigen::VectorXi> faces = geometry::facesOfShells(body);
  for (int s = 0; s < count(faces); ++s) {
    const geometry::Facets& own = body.shells[s].facets;
    for (Index t = 0; t < own.triangles.cols(); ++t) {
      triangles.emplace_back() << own.triangles.col(t).array() + count(points), faces[s][t];
    }
    points.insert(points.end(), own.points.colwise().begin(), own.points.colwise().end());
  }
  const auto all = Eigen::Matrix4Xi::Map(triangles.front().data(), 4, count(triangles));
  return {Eigen::Matrix3Xd::Map(points.front().data(), 3, count(points)), all.topRows<3>(),
          all.row(3)};
}

double depthIn(const geometry::Selection& selection, const Vector3& point) {
  if (selection.kind == geometry::Select::Ball) {
    const double distance = (point - selection.center).norm();
    return (selection.radius - distance) * (selection.radius + distance) / (2 * selection.radius);
  }
  return selection.normal.normalized().dot(point - selection.origin);
}

Zones::Zones(const geometry::Body& body)
    : conditions(body.conditions), slack(slackOf(body)),
      precision(geometry::selectsFaces(body) ? 1e-3 * sizeOf(body) : 100 * slack) {
  if (geometry::selectsFaces(body)) {
    facets_ = numberedFacets(body);
    finder_.emplace(facets_.points, facets_.triangles);
  }
}

int Zones::faceAt(const Vector3& point) const {
  return finder_ ? facets_.faces[finder_->closestTo(point).triangle] : 0;
}

int Zones::at(const Vector3& point, int face) const {
  for (int zone = count(conditions) - 1; zone >= 0; --zone) {
    const geometry::Selection& selection = conditions[zone].selection;
    if (isSpatial(selection) ? depthIn(selection, point) >= -slack
                             : selection.kind == geometry::Select::All ||
                                   std::ranges::count(selection.faces, face) > 0) {
      return zone;
    }
  }
  return bareZone;
}

std::vector<Zones::Sector> Zones::around(const Vector3& centre, const Vector3& first,
                                         const Vector3& second) const {
  const auto pointAt = [&](double angle) -> Vector3 {
    return centre + std::cos(angle) * first + std::sin(angle) * second;
  };
  const auto zoneAt = [&](double angle) { return at(pointAt(angle)); };
  std::vector<double> borders{0, 2 * pi};
  for (const geometry::SurfaceCondition& condition : conditions) {
    if (const geometry::Selection& selection = condition.selection; isSpatial(selection)) {
      // Around a ring, the depth is a constant plus a sinusoid.
      const double mean =
          (depthIn(selection, centre + first) + depthIn(selection, centre - first)) / 2;
      const Complex swing(depthIn(selection, centre + first) - mean,
                          depthIn(selection, centre + second) - mean);
      if (std::abs(swing) > std::abs(mean + slack)) {
        const double half = std::acos(-(mean + slack) / std::abs(swing));
        borders.push_back(std::fmod(std::arg(swing) + half + 2 * pi, 2 * pi));
        borders.push_back(std::fmod(std::arg(swing) - half + 2 * pi, 2 * pi));
      }
    }
  }
  for (int step = 0, last = zoneAt(0); step < ringSteps && finder_; ++step) {
    const double to = 2 * pi * (step + 1) / ringSteps;
    const int next = zoneAt(to);
    findChanges(2 * pi * step / ringSteps, std::exchange(last, next), to, next, zoneAt,
                [&](double angle, int) { borders.push_back(angle); });
  }
  std::ranges::sort(borders);
  std::vector<Sector> sectors;
  for (int b = 0; b + 1 < count(borders); ++b) {
    const int zone = zoneAt((borders[b] + borders[b + 1]) / 2);
    if (!sectors.empty() && (sectors.back().zone == zone || borders[b + 1] - borders[b] < 1e-9)) {
      sectors.back().to = borders[b + 1];
    } else if (borders[b + 1] > 1e-9) {
      sectors.push_back({sectors.empty() ? 0 : borders[b], borders[b + 1], zone});
    }
  }
  return sectors;
}

std::vector<Belt> beltsAlong(const spline::Patch& piece, const Zones& zones,
                             const Eigen::Affine3d& toWorld) {
  const auto pointAt = [&](double t) { return spline::evaluate(piece, 0.5, t).position; };
  const auto zonesAt = [&](double t) {
    const Vector3 point = pointAt(t);
    std::vector<int> met;
    for (const Zones::Sector& sector :
         zones.around(toWorld * Vector3(point.x(), 0, 0), point.y() * toWorld.linear().col(1),
                      point.y() * toWorld.linear().col(2))) {
      met.push_back(sector.zone);
    }
    std::ranges::sort(met);
    met.erase(std::unique(met.begin(), met.end()), met.end());
    return met;
  };
  std::vector<double> places = searchPlaces(piece, zones, toWorld);
  // A border that is at an end, as far as is known, is left there.
  std::erase_if(places, [&](double t) {
    return std::min((pointAt(t) - pointAt(0)).norm(), (pointAt(t) - pointAt(1)).norm()) <
           zones.precision;
  });
  if (places.empty()) {
    return {{0, 1, zonesAt(0.5)}};
  }
  for (const double end : {0.0, 1.0}) {
    const double next = end == 0 ? places.front() : places.back();
    places.insert(end == 0 ? places.begin() : places.end(),
                  std::lerp(end, next, zones.precision / (pointAt(next) - pointAt(end)).norm()));
  }
  std::vector<Belt> belts{{0, 1, zonesAt(places[0])}};
  for (int n = 1; n < count(places); ++n) {
    findChanges(places[n - 1], std::vector(belts.back().zones), places[n], zonesAt(places[n]),
                zonesAt, [&](double t, const std::vector<int>& next) {
                  // So narrow a belt is a rim that is not quite square to the axis.
                  if (count(belts) > 1 &&
                      (pointAt(t) - pointAt(belts.back().from)).norm() < zones.precision) {
                    t = (t + belts.back().from) / 2;
                    belts.pop_back();
                  }
                  belts.back().to = next == belts.back().zones ? 1 : t;
                  if (next != belts.back().zones) {
                    belts.push_back({t, 1, next});
                  }
                });
  }
  return belts;
}

} // namespace igapml::meshing
