#include "Base/Text.h"
#include "Base/Worker.h"
#include "Geometry/Samples.h"
#include "Meshing/Meridian/PlaneOutline.h"

#include <algorithm>

namespace igapml::meshing {
namespace plane {
namespace {

constexpr int mostAttempts = 8;

void requireFewCells(const Scene& scene, const std::vector<Vector3>& hull) {
  const double gap = scene.sizes.gap;
  std::vector<double> areas(scene.meridians.size() + 1);
  areas[0] = pi * gap * gap / 2;
  double perimeter = pi * gap;
  for (int i = 1; i < count(hull); ++i) {
    const Vector3 side = hull[i] - hull[i - 1];
    areas[0] += side.x() * (hull[i].y() + hull[i - 1].y()) / 2 + gap * side.norm();
    perimeter += side.norm();
  }
  for (int part = 0; part < count(scene.meridians); ++part) {
    const geometry::Samples s = geometry::gaussSamples(scene.meridians[part], 4);
    const double area = s.points.row(1).cwiseProduct(s.normals.row(1)).dot(s.areas);
    areas[part + 1] += area;
    areas[scene.parents[part] + 1] -= area;
  }
  double cells = 2 * perimeter / scene.sizes.length + 2 * pi / scene.turn();
  for (int area = 0; area < count(areas); ++area) {
    cells += areas[area] /
             (std::sqrt(3.0) / 4 *
              std::pow(scene.sizes.lengthIn(area == 0 ? openFluid : firstInterior + area - 1), 2));
  }
  if (!(cells <= scene.sizes.mostCells)) {
    refuseCells(scene, cells);
  }
}

/// The edges' chords, as polygons for each region that has cells.
struct Chords {
  Chords(const Scene& scene, const Edges& edges) {
    std::map<std::pair<double, double>, int> numbers;
    const auto numberOf = [&](const Vector3& point) {
      const auto [entry, fresh] = numbers.try_emplace({point.x(), point.y()}, count(numbers));
      if (fresh) {
        request.points.push_back(point);
      }
      return entry->second;
    };
    // For each region, the point that follows each with the region on the left.
    std::map<int, std::map<int, int>> following;
    for (const Edge& edge : edges) {
      const auto [from, to] =
          ends.emplace_back(std::array{numberOf(edge.from()), numberOf(edge.to())});
      if ((scene.sizes.filled(edge.left) && !following[edge.left].emplace(from, to).second) ||
          (scene.sizes.filled(edge.right) && !following[edge.right].emplace(to, from).second)) {
        throw GeometryError(text("Surfaces touch only along an edge, at ",
                                 place((scene.toWorld * edge.from()).eval()),
                                 ". Move them a little, into each other or apart."));
      }
    }
    for (auto& [region, next] : following) {
      std::ranges::move(polygonsOf(request.points, std::move(next), scene.sizes.lengthIn(region)),
                        std::back_inserter(request.polygons));
      regions.resize(request.polygons.size(), region);
    }
    request.slope = scene.slope();
  }

  FillRequest request;
  std::vector<std::array<int, 2>> ends;
  std::vector<int> regions;
};

Curved attemptCells(const Scene& scene, const Edges& edges, Chords& chords,
                    const Monitor& monitor) {
  const Triangles triangles = fillPolygons(chords.request, scene.sizes.mostCells,
                                           "Meshing the plane through the axis", monitor);
  if (count(triangles.corners) > 1.5 * scene.sizes.mostCells) {
    refuseCells(scene, count(triangles.corners));
  }
  return curveTriangles(scene, edges, chords.ends, triangles, chords.regions);
}

Mesh meshOf(const Scene& scene, const Edges& edges, Curved curved) {
  double squares = 0;
  double area = 0;
  for (const Edge& edge : edges) {
    const double weight = edge.part < 0 ? 0 : edge.length() * (edge.from() + edge.to()).y();
    squares += weight * edge.distance * edge.distance;
    area += weight;
  }
  const double distance = std::sqrt(squares / area);
  Mesh mesh{std::move(curved.cells), curved.smallestJacobian, distance};
  if (distance > std::max(scene.sizes.tolerance, scene.shortest)) {
    mesh.warnings.push_back(text("The mesh is ", roughly(distance),
                                 " m from the true surface, more than the ",
                                 roughly(scene.sizes.tolerance),
                                 " m that Accuracy allows. Smooth the body, or raise Degree."));
  }
  return mesh;
}

} // namespace
} // namespace plane

Mesh meshMeridianPlane(const std::vector<std::vector<spline::Patch>>& meridians,
                       const std::vector<int>& parents, const Sizes& sizes,
                       const Eigen::Affine3d& toWorld, const Monitor& monitor,
                       const Divisions& divisions) {
  if (sizes.degree < 2) {
    throw InputError(
        "Degree is 1, but a body that cannot be lofted needs curved cells. Set it to 2 "
        "or more, or to 0.");
  }
  plane::Arcs arcs(meridians, parents, sizes, divisions, toWorld);
  if (arcs.all.empty()) {
    refuseNoSurface();
  }
  const std::vector<Vector3> hull = plane::convexOutline(arcs.all, divisions.plane);
  if (divisions.plane) {
    arcs.addPlane(std::ranges::max(hull, {}, [](const Vector3& p) { return p.y(); }).y() +
                  sizes.gap);
  }
  double size = 0;
  for (const Vector3& corner : hull) {
    size = std::max(size, (corner - hull.front()).norm() + 2 * sizes.gap);
  }
  const plane::Scene scene{meridians,   parents,  sizes,          toWorld,
                           1e-7 * size, arcs.all, divisions.plane};
  plane::requireFewCells(scene, hull);
  plane::Sources sources = plane::cornerSources(scene);
  Mesh best;
  double bestJacobian = 0;
  std::string cause;
  int attempt = 0;
  // A valid mesh with a few poor cells is worth only two more attempts.
  for (bool done = false; !done && attempt < (bestJacobian > 0.02 ? 3 : plane::mostAttempts);) {
    const plane::Edges edges = plane::outline(scene, hull, sources, monitor);
    plane::Chords chords(scene, edges);
    chords.request.attempt = attempt++;
    try {
      plane::Curved curved = plane::attemptCells(scene, edges, chords, monitor);
      done = curved.sources.empty();
      sources.insert(sources.end(), curved.sources.begin(), curved.sources.end());
      if (curved.smallestJacobian > bestJacobian) {
        bestJacobian = curved.smallestJacobian;
        best = plane::meshOf(scene, edges, std::move(curved));
      } else if (!done) {
        cause = text("its cells fold near ", place((toWorld * sources.back().from).eval()));
      }
    } catch (const GeometryError& error) {
      cause = error.what();
      done = attempt >= 3;
    } catch (const WorkerError&) {
      if (attempt >= 2 && bestJacobian == 0) {
        throw;
      }
    }
  }
  if (bestJacobian == 0) {
    throw GeometryError(text("The plane through the axis could not be meshed: ", cause,
                             ". Check that the surface does not touch or cross itself, and widen "
                             "cusps and narrow gaps."));
  }
  best.attempts = attempt;
  best.interfaces = arcs.interfaces;
  best.grazes = plane::grazesOf(scene);
  return best;
}

} // namespace igapml::meshing
