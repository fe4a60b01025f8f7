#include "Meshing/Volume/Enclosure.h"

#include "Geometry/Contact/Contact.h"
#include "Meshing/Volume/Closing.h"
#include "Spline/Glue.h"

namespace igapml::meshing {

namespace {

/// Asks for cells near some triangles that are as large as they are.
void addSpots(const std::vector<Triple>& triangles, FillRequest& request) {
  std::map<int, std::pair<double, int>> sums;
  for (const Triple& triangle : triangles) {
    for (int k = 0; k < 3; ++k) {
      auto& [squares, sides] = sums[triangle[k]];
      squares += (request.points[triangle[k]] - request.points[triangle[after(k)]]).squaredNorm();
      ++sides;
    }
  }
  for (const auto& [point, sum] : sums) {
    request.spots.push_back({request.points[point], std::sqrt(sum.first / sum.second)});
  }
}

/// Adds each connected piece of a region: a shell that faces out, and those that are its holes.
void addRegion(int region, const std::vector<Triple>& triangles, double length,
               FillRequest& request) {
  const std::vector<Vector3>& points = request.points;
  spline::Partition joined(count(points));
  for (const auto& [a, b, c] : triangles) {
    joined.join(a, b);
    joined.join(a, c);
  }
  struct Shell {
    std::vector<Triple> triangles;
    double volume = 0;
  };
  std::map<int, Shell> shells;
  for (const Triple& triangle : triangles) {
    const int root = joined.root(triangle[0]);
    shells[root].triangles.push_back(triangle);
    shells[root].volume +=
        areaVector(cornersOf(points, triangle)).dot(points[triangle[0]] - points[root]);
  }
  std::map<int, int> regionOf;
  for (const auto& [root, shell] : shells) {
    if (shell.volume > 0) {
      regionOf[root] = count(request.regions);
      request.regions.push_back({region, {count(request.surfaces)}, length});
      request.surfaces.push_back(shell.triangles);
    }
  }
  const auto holds = [&](const Shell& shell, const Vector3& eye) {
    double angle = 0;
    for (const auto& [a, b, c] : shell.triangles) {
      angle += geometry::solidAngle(points[a] - eye, points[b] - eye, points[c] - eye);
    }
    return angle > 2 * pi;
  };
  for (const auto& [root, hole] : shells) {
    int holder = -1;
    for (const auto& [other, number] : regionOf) {
      if (hole.volume <= 0 && (holder < 0 || shells[other].volume < shells[holder].volume) &&
          (regionOf.size() == 1 || holds(shells[other], points[root]))) {
        holder = other;
      }
    }
    if (holder >= 0) {
      request.regions[regionOf[holder]].surfaces.push_back(count(request.surfaces));
      std::ranges::transform(hole.triangles, std::back_inserter(request.surfaces.emplace_back()),
                             reversed);
    }
  }
}

} // namespace

Enclosure enclose(const Boundaries& boundaries, const OuterSurface& outer, const Sizes& sizes,
                  const Divisions& divisions, const Eigen::Affine3d& toWorld,
                  const Monitor& monitor) {
  const std::optional<Plane>& plane = divisions.plane;
  Enclosure enclosure{{{}, {}, {}, sizes.spots, sizes.growth}, {}};
  FillRequest& request = enclosure.request;
  Outlines outlines;
  const auto addTo = [&](int region, const Triple& triangle) {
    if (sizes.filled(region) && !boundaries.walls.contains(region - firstInterior)) {
      outlines[region].push_back(triangle);
    }
  };
  std::map<int, int> numbers;
  for (int part = 0; part < count(boundaries.triangles); ++part) {
    const std::vector<int>& shared = boundaries.shared[part];
    for (int v = 0; v < count(shared); ++v) {
      if (numbers.try_emplace(shared[v], count(request.points)).second) {
        request.points.emplace_back(boundaries.curved[part].points.col(v));
      }
    }
    std::vector<Triple>& own = enclosure.surfaces.emplace_back(boundaries.triangles[part]);
    for (int t = 0; t < count(own); ++t) {
      std::ranges::transform(own[t], own[t].begin(), [&](int v) { return numbers[shared[v]]; });
      addTo(boundaries.sides[part][t].inside(), own[t]);
      addTo(boundaries.sides[part][t].outside, reversed(own[t]));
    }
    addSpots(own, request);
  }

  std::vector<Triple> around = outer.triangles;
  for (Triple& triangle : around) {
    const bool beyond = plane && plane->heightOf(centroid(cornersOf(outer.points, triangle))) < 0;
    std::ranges::for_each(triangle, [&](int& corner) { corner += count(request.points); });
    addTo(beyond ? plane->beyond : openFluid, triangle);
  }
  request.points.insert(request.points.end(), outer.points.begin(), outer.points.end());
  addSpots(around, request);

  enclosure.surfaces.push_back(
      closeAtPlanes(divisions.planes(), sizes, outlines, request, toWorld, monitor));
  enclosure.surfaces.push_back(std::move(around));
  for (const auto& [region, triangles] : outlines) {
    addRegion(region, triangles, sizes.lengthIn(region), request);
  }
  return enclosure;
}

} // namespace igapml::meshing
