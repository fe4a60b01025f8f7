#include "Meshing/Meridian/PlaneRequests.h"

#include "Base/Worker.h"

namespace igapml::meshing::plane {

namespace {

/// The angle through which a loop turns around a point [rad].
double angleAround(const std::vector<Vector3>& points, const std::vector<int>& loop,
                   const Vector3& centre) {
  double angle = 0;
  for (int i = 0; i < count(loop); ++i) {
    const Vector3 from = points[loop[i]] - centre;
    const Vector3 to = points[loop[(i + 1) % count(loop)]] - centre;
    angle += std::atan2(from.cross(to).z(), from.dot(to));
  }
  return angle;
}

} // namespace

std::vector<Polygon> polygonsOf(const std::vector<Vector3>& points, std::map<int, int> following,
                                double length) {
  std::vector<Polygon> polygons;
  std::vector<double> areas;
  std::vector<std::vector<int>> holes;
  while (!following.empty()) {
    std::vector<int> loop;
    double area = 0;
    for (auto at = following.begin(); at != following.end();) {
      const auto [from, to] = *at;
      loop.push_back(from);
      const Vector3& origin = points[loop.front()];
      area += (points[from] - origin).cross(points[to] - origin).z();
      following.erase(at);
      at = following.find(to);
    }
    if (area > 0) {
      polygons.push_back({{std::move(loop)}, length});
      areas.push_back(area);
    } else {
      holes.push_back(std::move(loop));
    }
  }
  for (std::vector<int>& hole : holes) {
    int holder = -1;
    for (int p = 0; p < count(polygons); ++p) {
      if ((holder < 0 || areas[p] < areas[holder]) &&
          angleAround(points, polygons[p].loops[0], points[hole[0]]) > pi) {
        holder = p;
      }
    }
    if (holder < 0) {
      throw GeometryError("The outline of a region crosses itself. Move the bodies a little, into "
                          "each other or apart.");
    }
    polygons[holder].loops.push_back(std::move(hole));
  }
  return polygons;
}

Triangles fillPolygons(FillRequest request, double cells, const std::string& stage,
                       const Monitor& monitor) {
  Writer writer;
  RequestKind kind = RequestKind::FillPlane;
  transferAll(writer, kind, request);
  const std::vector<double> answer =
      callWorker({mesherProgram, "Gmsh", 20 + 5e-4 * std::min(cells, 1e6), 0, stage.c_str()},
                 writer.numbers, monitor);
  Reader reader(answer);
  Triangles triangles;
  transfer(reader, triangles);
  return triangles;
}

} // namespace igapml::meshing::plane
