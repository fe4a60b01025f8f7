#include "Display/Pictures.h"

#include "Display/Cells.h"
#include "Geometry/Materials/Conditions.h"
#include "Geometry/Samples.h"
#include "Meshing/Interfaces/Cutting.h"
#include "Meshing/Zones/Zones.h"
#include "Spline/Glue.h"

namespace igapml::display {
namespace {

/// A surface whose cells share a point only where they share its normal, so that edges look sharp.
struct ShadedSurface {
  explicit ShadedSurface(double across) : size(across), shared(1e-7 * across) {}

  int add(const Vector3& point, const Vector3& normal) {
    const int number = shared.insert(point + 1e-5 * size * normal);
    if (3 * number == count(mesh.points)) {
      mesh.points.insert(mesh.points.end(), point.begin(), point.end());
      normals.values.insert(normals.values.end(), normal.begin(), normal.end());
    }
    return number;
  }

  double size;
  spline::PointIndex shared;
  Mesh mesh;
  Mesh::Array normals{"Normals", {"X", "Y", "Z"}, {}};
};

void drawPatch(const spline::Patch& patch, int intervals, ShadedSurface& surface) {
  const spline::Parameters grid = geometry::spread(patch.bases, intervals);
  const Eigen::Matrix3Xd points = spline::positions(patch, grid);
  const Eigen::Matrix3Xd outward = geometry::normals(patch, grid);
  std::vector<int> numbers;
  for (Index q = 0; q < points.cols(); ++q) {
    numbers.push_back(surface.add(points.col(q), outward.col(q)));
  }
  const int row = count(grid[1]);
  spline::forEachIndex({count(grid[0]) - 1, row - 1, 1}, [&](spline::Extents at, int) {
    const int q = at[0] * row + at[1];
    addQuad(surface.mesh, {numbers[q], numbers[q + row], numbers[q + row + 1], numbers[q + 1]});
  });
}

void drawFacets(const geometry::Facets& facets, const Eigen::VectorXi& faces,
                ShadedSurface& surface) {
  const double sharp = std::cos(30 * radiansPerDegree);
  // The triangles at a point gather into fans that face much the same way.
  struct Fan {
    Vector3 first;
    Vector3 sum;
  };
  std::vector<std::vector<Fan>> fans(facets.points.cols());
  Eigen::Matrix3Xi fanOf(3, facets.triangles.cols());
  for (Index t = 0; t < fanOf.cols(); ++t) {
    const Eigen::Matrix3d corners = facets.points(Eigen::all, facets.triangles.col(t));
    for (int c = 0; c < 3; ++c) {
      const Vector3 next = corners.col((c + 1) % 3) - corners.col(c);
      const Vector3 last = corners.col((c + 2) % 3) - corners.col(c);
      const Vector3 normal = next.cross(last).normalized();
      std::vector<Fan>& here = fans[facets.triangles(c, t)];
      int& fan = fanOf(c, t) = 0;
      while (fan < count(here) && here[fan].first.dot(normal) < sharp) {
        ++fan;
      }
      if (fan == count(here)) {
        here.push_back({normal, Vector3::Zero()});
      }
      here[fan].sum += angleBetween(next, last) * normal;
    }
  }
  for (Index t = 0; t < fanOf.cols(); ++t) {
    const auto corner = [&](int c) {
      const int point = facets.triangles(c, t);
      return surface.add(facets.points.col(point), fans[point][fanOf(c, t)].sum.normalized());
    };
    addQuad(surface.mesh, {corner(0), corner(1), corner(2), corner(2)});
    surface.mesh.faces.resize(surface.mesh.types.size(), faces[t]);
  }
}

/// The same surface cut along the rims of a body's conditions, each cell with its own.
ShadedSurface withZones(const ShadedSurface& plain, const geometry::Body& body) {
  const Mesh& mesh = plain.mesh;
  meshing::Tessellation all;
  for (std::size_t n = 0; n < mesh.points.size(); n += 3) {
    all.points.emplace_back(&mesh.points[n]);
  }
  const auto normalAt = [&](std::size_t point) {
    return Vector3(&plain.normals.values[3 * point]);
  };
  for (int cell = 0; cell < count(mesh.types); ++cell) {
    for (int next = mesh.offsets[cell] + 2; next < mesh.offsets[cell + 1]; ++next) {
      const auto [a, b, c] = all.triangles.emplace_back(meshing::Triple{
          mesh.corners[mesh.offsets[cell]], mesh.corners[next - 1], mesh.corners[next]});
      all.normals.push_back({normalAt(a), normalAt(b), normalAt(c)});
      all.patches.push_back(mesh.faces[cell]);
    }
  }
  all.tags.resize(all.triangles.size());
  const meshing::Zones zones(body);
  for (int zone = 0; zone < count(body.conditions); ++zone) {
    const geometry::Selection& selection = body.conditions[zone].selection;
    const std::vector<int> signs =
        meshing::isSpatial(selection)
            ? meshing::cutAlong(
                  all, [&](const Vector3& point) { return meshing::depthIn(selection, point); },
                  zones.slack, [](int) { return true; })
            : std::vector<int>(all.triangles.size());
    for (int t = 0; t < count(signs); ++t) {
      const bool listed = selection.kind != geometry::Select::Faces ||
                          std::ranges::count(selection.faces, all.patches[t]) > 0;
      all.tags[t] = signs[t] >= 0 && listed ? zone + 1 : all.tags[t];
    }
  }
  ShadedSurface cut(plain.size);
  for (int t = 0; t < count(all.triangles); ++t) {
    const auto corner = [&](int k) {
      return cut.add(all.points[all.triangles[t][k]], all.normals[t][k]);
    };
    addQuad(cut.mesh, {corner(0), corner(1), corner(2), corner(2)});
    cut.mesh.faces.resize(cut.mesh.types.size(), all.patches[t]);
    cut.mesh.conditions.resize(cut.mesh.types.size(), all.tags[t]);
  }
  return cut;
}

} // namespace

Mesh drawBody(const geometry::Body& body) {
  ShadedSurface surface(geometry::bounds(body).diagonal().norm());
  const int intervals =
      std::clamp(static_cast<int>(std::sqrt(8000.0 / std::max(1, count(body.patches)))), 1, 24);
  const int patches = count(body.patches);
  for (int p = 0; p < patches; ++p) {
    drawPatch(body.patches[p], intervals, surface);
    surface.mesh.faces.resize(surface.mesh.types.size(), p + 1);
  }
  const std::vector<Eigen::VectorXi> faces = geometry::facesOfShells(body);
  for (int s = 0; s < count(faces); ++s) {
    drawFacets(body.shells[s].facets, faces[s], surface);
  }
  if (!body.conditions.empty()) {
    surface = withZones(surface, body);
  }
  surface.mesh.pointArrays.push_back(std::move(surface.normals));
  return std::move(surface.mesh);
}

} // namespace igapml::display
