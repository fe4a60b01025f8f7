#include "Base/Error.h"
#include "Base/Text.h"
#include "Workers/Mesher/Work.h"

#include <gmsh.h>
#include <map>

namespace igapml::meshing::plane {
namespace {

void setOptions(int attempt) {
  const auto set = gmsh::option::setNumber;
  set("General.Terminal", 0);
  set("General.NumThreads", 1);
  // An exception would be thrown inside a parallel region. The caller finds what is missing.
  set("General.AbortOnError", 1);
  set("Geometry.AutoCoherence", 0);
  set("Geometry.Tolerance", 1e-12);
  set("Mesh.MeshSizeExtendFromBoundary", 0);
  set("Mesh.MeshSizeFromPoints", 0);
  set("Mesh.LcIntegrationPrecision", 1e-2);
  set("Mesh.Smoothing", 3);
  // Frontal makes the most even triangles, and Delaunay copes better with steep grading.
  set("Mesh.Algorithm", attempt % 3 == 2 ? 5 : 6);
  set("Mesh.RandomFactor", attempt % 2 == 0 ? 1e-10 : 1e-12);
  set("Mesh.RandomSeed", 1 + attempt);
}

/// Gmsh's tolerances suit a model of about unit size, so it is given one.
void fillPolygon(const FillRequest& request, int number, Triangles& triangles) {
  namespace geo = gmsh::model::geo;
  const Polygon& polygon = request.polygons[number];
  Eigen::AlignedBox3d box;
  for (const int point : polygon.loops.front()) {
    box.extend(request.points[point]);
  }
  const double scale = box.diagonal().norm();
  const auto unscaled = [&](double x, double y) -> Vector3 {
    return box.min() + scale * Vector3(x, y, 0);
  };
  gmsh::clear();
  std::vector<int> loops;
  std::vector<Spacing::Source> sides;
  for (const std::vector<int>& loop : polygon.loops) {
    for (const int point : loop) {
      const Vector3 scaled = (request.points[point] - box.min()) / scale;
      geo::addPoint(scaled.x(), scaled.y(), 0, 0, point + 1);
    }
    std::vector<int> lines;
    for (int i = 0; i < count(loop); ++i) {
      const int next = loop[(i + 1) % count(loop)];
      lines.push_back(geo::addLine(loop[i] + 1, next + 1));
      geo::mesh::setTransfiniteCurve(lines.back(), 2);
      const Vector3& from = request.points[loop[i]];
      sides.push_back({from, request.points[next], (request.points[next] - from).norm()});
    }
    loops.push_back(geo::addCurveLoop(lines));
  }
  geo::addPlaneSurface(loops);
  geo::synchronize();
  for (const auto& [point, length] : request.spots) {
    sides.push_back({point, point, length});
  }
  const Spacing spacing(std::move(sides), request.slope);
  gmsh::model::mesh::setSizeCallback([&](int, int, double x, double y, auto...) {
    return spacing.at(unscaled(x, y), polygon.length) / scale;
  });
  gmsh::model::mesh::generate(2);
  gmsh::model::mesh::removeSizeCallback();

  std::map<std::size_t, int> numbers;
  std::vector<std::size_t> tags;
  std::vector<double> coordinates;
  std::vector<double> unused;
  for (const std::vector<int>& loop : polygon.loops) {
    for (const int point : loop) {
      gmsh::model::mesh::getNodes(tags, coordinates, unused, 0, point + 1, false, false);
      numbers[tags.at(0)] = point;
    }
  }
  gmsh::model::mesh::getNodes(tags, coordinates, unused, 2, -1, false, false);
  for (int n = 0; n < count(tags); ++n) {
    numbers[tags[n]] = count(triangles.points);
    triangles.points.push_back(unscaled(coordinates[3 * n], coordinates[3 * n + 1]));
  }
  std::vector<std::size_t> nodes;
  tags.clear();
  gmsh::model::mesh::getElementsByType(2, tags, nodes);
  for (int n = 0; n < count(nodes); n += 3) {
    std::array<int, 3> corners{};
    for (int c = 0; c < 3; ++c) {
      if (!numbers.contains(nodes[n + c])) {
        throw GeometryError("its outline crosses itself");
      }
      corners[c] = numbers[nodes[n + c]];
    }
    const auto from = [&](int c) -> Vector3 {
      return triangles.points[corners[c]] - triangles.points[corners[0]];
    };
    if (from(1).cross(from(2)).z() < 0) {
      std::swap(corners[1], corners[2]);
    }
    triangles.corners.push_back(corners);
    triangles.polygons.push_back(number);
  }
}

} // namespace

Triangles fillByGmsh(const FillRequest& request) {
  Triangles triangles{request.points, {}, {}};
  gmsh::initialize(0, nullptr, false);
  setOptions(request.attempt);
  try {
    for (int polygon = 0; polygon < count(request.polygons); ++polygon) {
      fillPolygon(request, polygon, triangles);
    }
  } catch (const std::string& message) {
    throw GeometryError(text("Gmsh says \"", message, "\""));
  }
  return triangles;
}

} // namespace igapml::meshing::plane
