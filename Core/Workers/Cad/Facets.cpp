#include "Stages.h"

#include "Base/Text.h"
#include "Spline/Glue.h"

#include <BRepCheck_Analyzer.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepTools.hxx>
#include <Poly_Triangulation.hxx>
#include <ShapeFix_Shape.hxx>

namespace igapml::cad {
namespace {

using Triangle = std::array<int, 3>;

bool watertight(const std::vector<Triangle>& triangles) {
  std::vector<std::pair<int, int>> forward;
  std::vector<std::pair<int, int>> backward;
  for (const Triangle& triangle : triangles) {
    for (int c = 0; c < 3; ++c) {
      forward.emplace_back(triangle[c], triangle[(c + 1) % 3]);
      backward.emplace_back(triangle[(c + 1) % 3], triangle[c]);
    }
  }
  std::sort(forward.begin(), forward.end());
  std::sort(backward.begin(), backward.end());
  return !triangles.empty() && forward == backward &&
         std::adjacent_find(forward.begin(), forward.end()) == forward.end();
}

/// Within `sag` of the surface; empty unless they close. Faces share the points on their edges.
std::optional<geometry::Facets> tessellated(const TopoDS_Shape& solid, double sag, double angle,
                                            double merge) {
  BRepTools::Clean(solid);
  const BRepMesh_IncrementalMesh mesher(solid, sag, false, angle);
  spline::PointIndex points(merge);
  std::vector<Triangle> triangles;
  for (const TopoDS_Shape& face : partsOf(solid, TopAbs_FACE)) {
    TopLoc_Location location;
    const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(TopoDS::Face(face), location);
    for (int t = 1; !mesh.IsNull() && t <= mesh->NbTriangles(); ++t) {
      Triangle corners{};
      for (int c = 0; c < 3; ++c) {
        const int node =
            mesh->Triangle(t).Value(face.Orientation() == TopAbs_REVERSED ? 3 - c : c + 1);
        corners[c] = points.insert(vectorOf(mesh->Node(node).Transformed(location)));
      }
      if (corners[0] != corners[1] && corners[1] != corners[2] && corners[2] != corners[0]) {
        triangles.push_back(corners);
      }
    }
  }
  if (!watertight(triangles)) {
    return std::nullopt;
  }
  geometry::Facets facets{
      Eigen::Matrix3Xd(3, points.size()),
      Eigen::Map<const Eigen::Matrix3Xi>(triangles[0].data(), 3, count(triangles))};
  for (int p = 0; p < points.size(); ++p) {
    facets.points.col(p) = points[p];
  }
  return facets;
}

double volumeOf(const geometry::Facets& facets) {
  double volume = 0;
  for (const auto& triangle : facets.triangles.colwise()) {
    volume += Eigen::Matrix3d(facets.points(Eigen::all, triangle)).determinant() / 6;
  }
  return volume;
}

} // namespace

geometry::Shell shellOf(const Solid& solid, Scene& scene) {
  const Eigen::AlignedBox3d box = boxOf(solid.shape);
  const double size = box.diagonal().norm();
  const std::string which = text("solid near ", place(scene.toMetres * box.center()));
  Solid sound = solid;
  if (!BRepCheck_Analyzer(solid.shape).IsValid()) {
    ShapeFix_Shape fix(solid.shape);
    fix.SetMaxTolerance(geometry::gapTolerance * size);
    fix.Perform();
    if (const Shapes shells = partsOf(fix.Shape(), TopAbs_SHELL); count(shells) == 1) {
      sound = outwardSolid(shells[0]);
    }
    if (BRepCheck_Analyzer(sound.shape).IsValid() &&
        std::abs(sound.volume / solid.volume - 1) < 1e-4) {
      scene.repairs.harmless.insert("mended the edges of trimmed faces");
    } else {
      scene.repairs.warnings.push_back(
          text("The ", which, " has faults that could not be mended; check its Volume."));
    }
  }
  // The mesher fails on some faces at one fineness and not at another. The facets' volume also
  // checks the solid's, by other means.
  for (const double fineness : {1.0, 0.37, 2.3, 0.11}) {
    const auto facets = tessellated(sound.shape, 4e-4 * fineness * size, 0.3 * std::sqrt(fineness),
                                    (fineness == 1 ? 1e-9 : 1e-6) * size);
    if (facets &&
        std::abs(volumeOf(*facets) - sound.volume) <= 1e-3 * fineness * size * sound.area) {
      std::ostringstream exact;
      BRepTools::Clean(sound.shape);
      BRepTools::Write(sound.shape, exact, false, false, TopTools_FormatVersion_VERSION_1);
      geometry::Shell shell{*facets, exact.str()};
      shell.area = sound.area;
      shell.volume = sound.volume;
      return geometry::transformed(std::move(shell), scene.toMetres);
    }
  }
  throw GeometryError(text("The faces of the ", which,
                           " do not make a watertight surface. Heal "
                           "the model, and export it again."));
}

} // namespace igapml::cad
