#include "Geometry/Body.h"

#include "Geometry/Gaps.h"

#include <algorithm>
#include <optional>

namespace igapml::geometry {
namespace {

/// One closed surface of a body.
struct Enclosure {
  double area = 0;
  double volume = 0;
  Eigen::AlignedBox3d box;
  /// The corners of outward triangles that follow it, one a column.
  std::vector<Eigen::Matrix3d> triangles;
};

void addTriangles(const spline::Patch& patch, int intervals, Enclosure& enclosure) {
  const spline::Parameters grid = spread(patch.bases, intervals);
  const Eigen::Matrix3Xd points = spline::positions(patch, grid);
  const int row = count(grid[1]);
  spline::forEachIndex({count(grid[0]) - 1, row - 1, 1}, [&](spline::Extents at, int) {
    const int q = at[0] * row + at[1];
    enclosure.triangles.emplace_back(points(Eigen::all, {q, q + row, q + row + 1}));
    enclosure.triangles.emplace_back(points(Eigen::all, {q, q + row + 1, q + 1}));
  });
}

std::vector<Enclosure> enclosuresOf(const Body& body) {
  const double same = joinTolerance * spline::bounds(body.patches).diagonal().norm();
  const std::vector<int> numbers =
      components(count(body.patches), roughTopology(body.patches, {same, same}));
  std::vector<Enclosure> all(numbers.empty() ? 0 : std::ranges::max(numbers) + 1);
  const bool alone = all.size() + body.shells.size() == 1;
  const bool many = count(body.patches) > 200;
  for (int p = 0; p < count(body.patches); ++p) {
    all[numbers[p]].box.extend(spline::bounds({body.patches[p]}));
  }
  for (int p = 0; p < count(body.patches); ++p) {
    Enclosure& enclosure = all[numbers[p]];
    const Samples samples = gaussSamples({body.patches[p]}, many ? 2 : 8);
    enclosure.area += samples.areas.sum();
    enclosure.volume += volumeShare(samples, enclosure.box.center());
    if (!alone) {
      addTriangles(body.patches[p], many ? 4 : 12, enclosure);
    }
  }
  for (const Shell& shell : body.shells) {
    const Facets& facets = shell.facets;
    all.push_back({shell.area,
                   shell.volume,
                   {facets.points.rowwise().minCoeff(), facets.points.rowwise().maxCoeff()},
                   {}});
    for (Index t = 0; t < facets.triangles.cols() && !alone; ++t) {
      all.back().triangles.emplace_back(facets.points(Eigen::all, facets.triangles.col(t)));
    }
  }
  return all;
}

/// A point well inside: half way across from one of its triangles. Unlike a point of the surface,
/// it does not fall outside the triangles of another surface that follows this one closely.
Vector3 deepInside(const Enclosure& enclosure) {
  Vector3 best = enclosure.box.center();
  double deepest = 0;
  const std::size_t size = enclosure.triangles.size();
  for (std::size_t t = 0; t < size; t += size / 7 + 1) {
    const Eigen::Matrix3d& start = enclosure.triangles[t];
    const Vector3 origin = start * Vector3(0.3, 0.33, 0.37);
    const Vector3 inward =
        (start.col(2) - start.col(0)).cross(start.col(1) - start.col(0)).normalized();
    double across = HUGE_VAL;
    for (const Eigen::Matrix3d& other : enclosure.triangles) {
      Eigen::Matrix3d system;
      system << other.col(1) - other.col(0), other.col(2) - other.col(0), -inward;
      const Vector3 hit = system.inverse() * (origin - other.col(0));
      if (&other != &start && hit.minCoeff() > -1e-9 && hit[0] + hit[1] < 1 + 1e-9) {
        across = std::min(across, hit[2]);
      }
    }
    if (across > deepest && std::isfinite(across)) {
      deepest = across;
      best = origin + across / 2 * inward;
    }
  }
  return best;
}

/// By the solid angle that the surface fills as seen from the point.
bool encloses(const Enclosure& enclosure, const Vector3& point) {
  double angle = 0;
  for (const Eigen::Matrix3d& triangle : enclosure.triangles) {
    const Eigen::Matrix3d rays = (triangle.colwise() - point).colwise().normalized().eval();
    angle += 2 * std::atan2(rays.determinant(), 1 + rays.col(0).dot(rays.col(1) + rays.col(2)) +
                                                    rays.col(1).dot(rays.col(2)));
  }
  return angle > 2 * pi;
}

/// The box around the surface itself, which the control points may overshoot.
Eigen::AlignedBox3d tightBox(const Body& body) {
  Eigen::AlignedBox3d box;
  for (const Shell& shell : body.shells) {
    box.extend(Vector3(shell.facets.points.rowwise().minCoeff()));
    box.extend(Vector3(shell.facets.points.rowwise().maxCoeff()));
  }
  for (const spline::Patch& patch : body.patches) {
    const spline::Parameters coarse = spread(patch.bases, 8);
    const Eigen::Matrix3Xd samples = spline::positions(patch, coarse);
    const Eigen::AlignedBox3d hull = spline::bounds({patch});
    for (int way = 0; way < 6; ++way) {
      const int axis = way / 2;
      if (way % 2 == 0 ? hull.max()[axis] <= box.max()[axis]
                       : hull.min()[axis] >= box.min()[axis]) {
        continue;
      }
      spline::Parameters grid = coarse;
      Eigen::Matrix3Xd points = samples;
      for (int zoom = 0; zoom < 5; ++zoom) {
        Index best = 0;
        ((way % 2 == 0 ? 1 : -1) * points.row(axis)).maxCoeff(&best);
        box.extend(Vector3(points.col(best)));
        const std::array at{static_cast<int>(best) / count(grid[1]),
                            static_cast<int>(best) % count(grid[1])};
        for (int d = 0; d < 2; ++d) {
          const double low = grid[d][std::max(at[d] - 1, 0)];
          const double high = grid[d][std::min(at[d] + 1, count(grid[d]) - 1)];
          grid[d] = spline::evenlySpaced(8);
          for (double& parameter : grid[d]) {
            parameter = std::lerp(low, high, parameter);
          }
        }
        points = spline::positions(patch, grid);
      }
    }
  }
  return box;
}

} // namespace

Report report(const Body& body) {
  Report figures = body.figures;
  const std::vector<Enclosure> all = enclosuresOf(body);
  double area = 0;
  double volume = 0;
  for (const Enclosure& inner : all) {
    std::optional<Vector3> point;
    bool cavity = false;
    for (const Enclosure& outer : all) {
      if (outer.volume > inner.volume && outer.box.contains(inner.box.center())) {
        point = point ? *point : deepInside(inner);
        cavity = cavity != encloses(outer, *point);
      }
    }
    area += inner.area;
    volume += cavity ? -inner.volume : inner.volume;
  }
  const Vector3 size = tightBox(body).sizes();
  figures.numbers.insert({{"Area", area},
                          {"Volume", volume},
                          {"Patches", count(body.patches)},
                          {"Shells", count(body.shells)},
                          {"SizeX", size.x()},
                          {"SizeY", size.y()},
                          {"SizeZ", size.z()}});
  return figures;
}

} // namespace igapml::geometry
