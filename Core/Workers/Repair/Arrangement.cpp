#include "ExactMesh.h"
#include "Spline/Glue.h"
#include "Stages.h"

#include <CGAL/Side_of_triangle_mesh.h>

#include <deque>

namespace igapml::repair {

namespace {

using ExactPoint = ExactKernel::Point_3;
using ExactFace = ExactMesh::Face_index;
using Inside = CGAL::Side_of_triangle_mesh<ExactMesh, ExactKernel>;

/// The edges along which another surface meets it.
auto seamsOf(ExactMesh& mesh) {
  return mesh.add_property_map<ExactMesh::Edge_index, bool>("e:seam", false).first;
}

std::array<ExactMesh::Vertex_index, 3> verticesOf(const ExactMesh& mesh, ExactFace face) {
  const auto side = mesh.halfedge(face);
  return {mesh.source(side), mesh.target(side), mesh.target(mesh.next(side))};
}

Vector3 rounded(const ExactPoint& point) {
  return {CGAL::to_double(point.x()), CGAL::to_double(point.y()), CGAL::to_double(point.z())};
}

Vector3 areaOf(const ExactMesh& mesh, ExactFace face) {
  const auto [a, b, c] = verticesOf(mesh, face);
  const Vector3 first = rounded(mesh.point(a));
  return (rounded(mesh.point(b)) - first).cross(rounded(mesh.point(c)) - first);
}

/// The faces in sets that no seam divides, the largest of each first.
std::vector<std::vector<ExactFace>> sheetsOf(ExactMesh& mesh) {
  const auto seams = seamsOf(mesh);
  spline::Partition sets(static_cast<int>(mesh.num_faces()));
  for (const auto edge : mesh.edges()) {
    if (!seams[edge]) {
      sets.join(static_cast<int>(mesh.face(mesh.halfedge(edge, 0))),
                static_cast<int>(mesh.face(mesh.halfedge(edge, 1))));
    }
  }
  const std::vector<int> labels = sets.labels();
  std::vector<std::vector<ExactFace>> sheets(std::ranges::max(labels) + 1);
  for (const ExactFace face : mesh.faces()) {
    std::vector<ExactFace>& sheet = sheets[labels[face]];
    sheet.push_back(face);
    if (areaOf(mesh, face).norm() > areaOf(mesh, sheet.front()).norm()) {
      std::swap(sheet.front(), sheet.back());
    }
  }
  return sheets;
}

/// The last of the other surfaces that holds the space just in front of a face, or just behind it.
int holderOf(const std::deque<ExactMesh>& meshes, const std::deque<Inside>& insides, int own,
             ExactFace face, double side) {
  const ExactMesh& mesh = meshes[own];
  const auto [a, b, c] = verticesOf(mesh, face);
  const ExactKernel::Vector_3 normal = CGAL::normal(mesh.point(a), mesh.point(b), mesh.point(c));
  const ExactPoint point =
      CGAL::centroid(mesh.point(a), mesh.point(b), mesh.point(c)) + side * 1e-30 * normal;
  int holder = count(meshes) - 1;
  while (holder >= 0 && (holder == own || insides[holder](point) != CGAL::ON_BOUNDED_SIDE)) {
    --holder;
  }
  return holder;
}

} // namespace

geometry::Facets arrangementOf(const std::vector<geometry::Facets>& surfaces) {
  std::deque<ExactMesh> meshes;
  for (const geometry::Facets& facets : surfaces) {
    Soup soup;
    soup.points.assign(facets.points.colwise().begin(), facets.points.colwise().end());
    for (const auto& corners : facets.triangles.colwise()) {
      soup.triangles.push_back({corners[0], corners[1], corners[2]});
    }
    std::optional<ExactMesh> mesh = meshOf<ExactMesh>(soup);
    if (!mesh) {
      throw std::runtime_error("a surface meets itself.");
    }
    meshes.push_back(std::move(*mesh));
  }
  for (int later = 1; later < count(meshes); ++later) {
    for (int earlier = 0; earlier < later; ++earlier) {
      pmp::corefine(meshes[earlier], meshes[later],
                    CGAL::parameters::edge_is_constrained_map(seamsOf(meshes[earlier]))
                        .throw_on_self_intersection(true),
                    CGAL::parameters::edge_is_constrained_map(seamsOf(meshes[later])));
    }
  }
  std::deque<Inside> insides;
  for (ExactMesh& mesh : meshes) {
    mesh.collect_garbage();
    for (const ExactPoint& point : mesh.points()) {
      // Until this is asked for, a point is known only to within an interval.
      CGAL::exact(point);
    }
    insides.emplace_back(mesh);
  }

  // Equal points round alike, and the caller joins them.
  std::vector<Vector3> points;
  std::vector<Eigen::Vector4i> triangles;
  for (int own = 0; own < count(meshes); ++own) {
    const int first = count(points);
    std::ranges::transform(meshes[own].points(), std::back_inserter(points), rounded);
    for (const std::vector<ExactFace>& sheet : sheetsOf(meshes[own])) {
      const int outside = holderOf(meshes, insides, own, sheet[0], 1);
      if (std::max(outside, holderOf(meshes, insides, own, sheet[0], -1)) > own) {
        continue;
      }
      for (const ExactFace face : sheet) {
        const auto [a, b, c] = verticesOf(meshes[own], face);
        triangles.emplace_back(first + a, first + b, first + c,
                               (outside + 1) * count(meshes) + own);
      }
    }
  }
  const auto all = Eigen::Matrix4Xi::Map(triangles.front().data(), 4, count(triangles));
  return {Eigen::Matrix3Xd::Map(points.front().data(), 3, count(points)), all.topRows<3>(),
          all.row(3)};
}

} // namespace igapml::repair
