#include "Meshing/Volume/OffsetHull.h"

#include "Meshing/Interfaces/Cutting.h"
#include "Meshing/Surface/Remesher.h"
#include "Spline/Simplex.h"

namespace igapml::meshing {

namespace {

/// The stretched layer has absorbed a wave long before it is so many gaps thick. Around a larger
/// body than that, rays need not spread for ever, which those from its flat sides barely can.
constexpr double gapsToAbsorb = 40;
/// Corners are lifted at most so many times, and each time by this share of a side.
constexpr int mostLifts = 6;
constexpr double highestLift = 0.3;

} // namespace

OffsetHull::OffsetHull(const std::vector<const Tessellation*>& tessellations, double gap,
                       const Divisions& divisions)
    : gap_(gap), planes_(divisions.planes()) {
  mirrors = divisions.mirrors;
  Bulk bulk = bulkOf(tessellations);
  const auto add = [&](const Vector3& point) {
    std::vector<Vector3> shadows{point};
    for (const Plane& plane : planes_) {
      for (int n = 0, known = count(shadows); n < known; ++n) {
        shadows.push_back(plane.footOf(shadows[n]));
      }
    }
    for (const Vector3& shadow : shadows) {
      hull_.add(shadow);
      bulk.box.extend(bulk.axes.transpose() * shadow);
    }
  };
  slack_ = std::max(0.02 * gap, 3e-4 * bulk.box.diagonal().norm());
  std::vector<Vector3> all;
  for (const Tessellation* part : tessellations) {
    all.insert(all.end(), part->points.begin(), part->points.end());
    for (const Triangle& middles : part->middles) {
      all.insert(all.end(), middles.begin(), middles.end());
    }
  }
  add(all[0]);
  geometry::ConvexHull::Simplex simplex(3, 0);
  for (const Vector3& point : all) {
    for (int tries = 0; tries < 20; ++tries) {
      const Vector3 out = point - hull_.closestTo(point, simplex, slack_);
      if (out.norm() <= slack_) {
        break;
      }
      // A point that is further out still saves adding many that are only a little beyond.
      Vector3 best = point;
      for (std::size_t i = 0; i < all.size(); i += 1 + all.size() / 8000) {
        best = all[i].dot(out) > best.dot(out) ? all[i] : best;
      }
      add(best);
    }
  }
  coverBox(bulk);
  for (const Mirror& mirror : mirrors) {
    divideAt(mirror.plane());
  }
  // The origin is in the mirrors, so the sides that they leave open add nothing.
  volume = bulkOf({&tessellation}).volume;
  if (divisions.plane) {
    divideAt(*divisions.plane);
  }
  if (!planes_.empty()) {
    features = findFeatures(tessellation, twinsWithinTags(tessellation), HUGE_VAL, HUGE_VAL);
  }
}

void OffsetHull::divideAt(const Plane& plane) {
  tessellation.tags.resize(tessellation.triangles.size());
  tessellation.tags = cutAlong(
      tessellation, [&](const Vector3& point) { return plane.heightOf(point); }, inPlane / 10,
      [](int) { return true; });
  std::vector<bool> kept;
  for (const int sign : tessellation.tags) {
    kept.push_back(sign > 0 || !plane.cutsOff());
  }
  tessellation = keptOf(tessellation, kept);
}

ClosestPoint OffsetHull::nearest(const Vector3& point, const Vector3& facing, int /*sheet*/) const {
  Vector3 outside = point;
  Vector3 closest = hull_.closestTo(outside);
  for (double lift = gap_; (outside - closest).norm() < gap_ / 4 && lift < 1e3 * (1 + gap_);
       lift *= 2) {
    outside = point + lift * facing;
    closest = hull_.closestTo(outside);
  }
  const Vector3 normal = (outside - closest).normalized();
  return {closest + (gap_ + slack_) * normal, normal};
}

/// The tessellation is a grid on a box around the offset hull, drawn in to it.
void OffsetHull::coverBox(const Bulk& bulk) {
  const Vector3 margin = Vector3::Constant(gap_ + 2 * slack_);
  const Vector3 sizes = bulk.box.sizes() + 2 * margin;
  const Eigen::Array3i cuts = (sizes.array() / (0.5 * gap_)).min(24).ceil().cast<int>();
  std::map<Triple, int> numbers;
  std::vector<Vector3> normals;
  const auto number = [&](const Triple& at) {
    const auto [entry, fresh] = numbers.emplace(at, count(numbers));
    if (fresh) {
      // Steps are finer near the box's edges, where the offset hull turns.
      Vector3 point;
      for (int d = 0; d < 3; ++d) {
        const double t = 1.0 * at[d] / cuts[d];
        const double step = std::min(0.5 * gap_ * cuts[d] / sizes[d], 1.0);
        point[d] = sizes[d] * (step * t + (1 - step) * t * t * (3 - 2 * t));
      }
      const ClosestPoint closest =
          nearest(bulk.axes * (bulk.box.min() - margin + point), Vector3::Zero(), 0);
      tessellation.points.push_back(closest.point);
      normals.push_back(closest.normal);
    }
    return entry->second;
  };
  for (int side = 0; side < 6; ++side) {
    const int d = side / 2;
    const int u = side % 2 == 1 ? after(d) : before(d);
    const int v = 3 - d - u;
    const auto corner = [&](int i, int j) {
      Triple at{};
      at[d] = side % 2 * cuts[d];
      at[u] = i;
      at[v] = j;
      return number(at);
    };
    for (int i = 0; i < cuts[u]; ++i) {
      for (int j = 0; j < cuts[v]; ++j) {
        tessellation.triangles.push_back({corner(i, j), corner(i + 1, j), corner(i + 1, j + 1)});
        tessellation.triangles.push_back({corner(i, j), corner(i + 1, j + 1), corner(i, j + 1)});
      }
    }
  }
  for (const Triple& triangle : tessellation.triangles) {
    tessellation.normals.push_back(cornersOf(normals, triangle));
  }
  features.sheets.resize(tessellation.triangles.size());
  features.corners.resize(tessellation.points.size());
}

std::vector<double> OffsetHull::shortfallsOf(const OuterSurface& outer) const {
  const Eigen::Matrix3Xd places = spline::latticePoints(2, 3);
  std::vector<double> shortfalls(outer.points.size());
  for (const Triple& triangle : outer.triangles) {
    for (const auto at : places.colwise()) {
      const Vector3 shares(1 - at.sum(), at[0], at[1]);
      const Vector3 ray = mixed(cornersOf(outer.directions, triangle), shares).normalized();
      const double lead =
          ray.dot(mixed(cornersOf(outer.points, triangle), shares) - hull_.furthestAlong(ray));
      for (int k = 0; k < 3; ++k) {
        double& own = shortfalls[triangle[k]];
        own = shares[k] > 1e-9 ? std::max(own, slack_ + 0.5 * gap_ - lead) : own;
      }
    }
  }
  return shortfalls;
}

OuterSurface OffsetHull::wrap(double length, double turn, double mostFaces,
                              const std::function<void()>& meanwhile) const {
  Remesher remesher(*this, turn);
  remesher.adapt(Spacing(), std::vector(std::ranges::max(features.sheets) + 1, length), mostFaces,
                 meanwhile);
  OuterSurface outer;
  std::vector<Vector3> normals;
  Eigen::AlignedBox3d box;
  for (const Remesher::Vertex& vertex : remesher.vertices) {
    outer.points.push_back(vertex.point);
    Vector3& normal = normals.emplace_back(vertex.normals[0].second);
    Vector3 image = vertex.point;
    for (const Plane& plane : planes_) {
      if (plane.holds(vertex.point)) {
        outer.points.back() = plane.footOf(outer.points.back());
        normal = (normal - normal.dot(plane.normal) * plane.normal).normalized();
      }
      image = plane.mirror ? plane.imageOf(image) : image;
    }
    box.extend(vertex.point).extend(image);
  }
  for (const Remesher::Face& face : remesher.faces) {
    outer.triangles.push_back(face.corners);
  }
  // Flat faces cut inside the offset hull, so their corners move out by as much.
  std::vector<double> lifts(normals.size());
  for (const Triple& triangle : outer.triangles) {
    const Triangle corners = cornersOf(outer.points, triangle);
    Vector3 point = centroid(corners);
    for (int k = 0; k < 4; ++k) {
      const Vector3 out = point - hull_.closestTo(point);
      for (const int corner : triangle) {
        const double slope = std::max(0.5, out.normalized().dot(normals[corner]));
        lifts[corner] = std::max(lifts[corner], 1.1 * (gap_ + slack_ - out.norm()) / slope);
      }
      point = (corners[k % 3] + corners[after(k % 3)]) / 2;
    }
  }
  for (int v = 0; v < count(normals); ++v) {
    outer.points[v] += lifts[v] * normals[v];
  }
  // Leaning the normals away from the centre makes them spread from flat sides too.
  const double size = box.diagonal().norm();
  const double usual = std::min(0.6, 4 * gap_ / size) / size;
  Vector3 centre = box.center();
  for (const Plane& plane : planes_) {
    centre = plane.footOf(centre);
  }
  const double reach = gapsToAbsorb * gap_ < size ? gapsToAbsorb * gap_ : HUGE_VAL;
  for (const double curvature : {usual, 2 * usual, usual / 3, 4 * usual, usual / 10}) {
    OuterSurface trial = outer;
    for (int v = 0; v < count(normals); ++v) {
      trial.directions.push_back(
          (normals[v] + curvature * (outer.points[v] - centre)).normalized());
    }
    // A ray that was turned ever so slightly may pass behind the far end of a long body.
    for (int lift = 0; lift <= mostLifts && spreadRays(trial, curvature, reach, planes_); ++lift) {
      const std::vector<double> shortfalls = shortfallsOf(trial);
      const double worst = std::ranges::max(shortfalls);
      if (worst == 0) {
        return trial;
      }
      if (worst > highestLift * std::max(length, gap_)) {
        break;
      }
      for (int v = 0; v < count(normals); ++v) {
        trial.points[v] += (shortfalls[v] > 0 ? shortfalls[v] + 0.05 * gap_ : 0) * normals[v];
      }
    }
  }
  return {};
}

} // namespace igapml::meshing
