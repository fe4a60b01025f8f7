#include "Work.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <Standard_Failure.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>

#include <Eigen/LU>

#include <sstream>

namespace igapml::meshing {
namespace {

using Vector2 = Eigen::Vector2d;

Vector3 fromXyz(const gp_XYZ& xyz) {
  return {xyz.X(), xyz.Y(), xyz.Z()};
}

/// The surface under a trimmed face.
class Carrier {
public:
  explicit Carrier(const TopoDS_Face& face) : surface_(face) {}

  Vector3 at(const Vector2& uv, Eigen::Matrix<double, 3, 2>& tangents) const {
    gp_Pnt point;
    gp_Vec alongU;
    gp_Vec alongV;
    surface_.D1(uv[0], uv[1], point, alongU, alongV);
    tangents << fromXyz(alongU.XYZ()), fromXyz(alongV.XYZ());
    return fromXyz(point.XYZ());
  }

  /// From just inside a triangle, since a pole has no normal of its own.
  [[nodiscard]] Vector3 normal(const Vector2& uv, const Vector2& inside) const {
    Eigen::Matrix<double, 3, 2> tangents;
    at(uv + 1e-4 * (inside - uv), tangents);
    return tangents.col(0).cross(tangents.col(1)).normalized();
  }

  /// The point over the middle of a chord. The parameters' mean can be far from it near a pole.
  [[nodiscard]] Vector3 over(const Vector3& middle, Vector2 uv) const {
    Eigen::Matrix<double, 3, 2> tangents;
    Vector3 best = at(uv, tangents);
    double share = 1;
    for (int round = 0; round < 30 && share > 0.01; ++round) {
      const Vector2 step = share * (tangents.transpose() * tangents).inverse() *
                           (tangents.transpose() * (middle - best));
      if (!step.allFinite() || (tangents * step).norm() < 1e-3 * (middle - best).norm()) {
        break;
      }
      Eigen::Matrix<double, 3, 2> there;
      const Vector3 point = at(uv + step, there);
      if ((point - middle).norm() < (best - middle).norm()) {
        best = point;
        uv += step;
        tangents = there;
      } else {
        share /= 2;
      }
    }
    return best;
  }

private:
  BRepAdaptor_Surface surface_;
};

/// Joins the faces' triangles by the solid's own edges and vertices, not by nearness.
class Tessellator {
public:
  explicit Tessellator(const TopoDS_Shape& shape) {
    TopExp::MapShapes(shape, TopAbs_VERTEX, vertices_);
    TopExp::MapShapes(shape, TopAbs_EDGE, edges_);
  }

  void add(const TopoDS_Face& face, int number) {
    TopLoc_Location location;
    const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, location);
    if (mesh.IsNull()) {
      throw std::runtime_error("a face got no triangles.");
    }
    std::vector<int> numbers(mesh->NbNodes() + 1, -1);
    std::map<std::pair<int, int>, Vector3> middles;
    for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next()) {
      const TopoDS_Edge& side = TopoDS::Edge(edge.Current());
      addEdge(side, BRep_Tool::PolygonOnTriangulation(side, mesh, location), numbers, middles);
    }
    const Carrier carrier(face);
    const bool reversed = face.Orientation() == TopAbs_REVERSED;
    for (int t = 1; t <= mesh->NbTriangles(); ++t) {
      Triple nodes;
      mesh->Triangle(t).Get(nodes[0], nodes[reversed ? 2 : 1], nodes[reversed ? 1 : 2]);
      Triple corners;
      std::array<Vector2, 3> uv;
      for (int k = 0; k < 3; ++k) {
        if (numbers[nodes[k]] < 0) {
          numbers[nodes[k]] = count(skin.points);
          skin.points.push_back(fromXyz(mesh->Node(nodes[k]).Transformed(location).XYZ()));
        }
        corners[k] = numbers[nodes[k]];
        uv[k] << mesh->UVNode(nodes[k]).X(), mesh->UVNode(nodes[k]).Y();
      }
      if (corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0]) {
        continue;
      }
      skin.triangles.push_back(corners);
      skin.patches.push_back(number);
      Triangle& normals = skin.normals.emplace_back();
      Triangle& halfway = skin.middles.emplace_back();
      for (int k = 0; k < 3; ++k) {
        normals[k] = (reversed ? -1 : 1) * carrier.normal(uv[k], (uv[0] + uv[1] + uv[2]) / 3);
        const auto [entry, fresh] = middles.try_emplace(std::minmax(corners[k], corners[after(k)]));
        if (fresh) {
          entry->second =
              carrier.over((skin.points[corners[k]] + skin.points[corners[after(k)]]) / 2,
                           (uv[k] + uv[after(k)]) / 2);
        }
        halfway[k] = entry->second;
      }
    }
  }

  Skin skin;

private:
  void addEdge(const TopoDS_Edge& edge, const Handle(Poly_PolygonOnTriangulation) & polygon,
               std::vector<int>& numbers, std::map<std::pair<int, int>, Vector3>& middles) {
    if (polygon.IsNull() || !polygon->HasParameters()) {
      throw std::runtime_error("an edge got no points.");
    }
    const bool pole = BRep_Tool::Degenerated(edge);
    const BRepAdaptor_Curve curve(edge);
    for (int i = 1; i <= polygon->NbNodes(); ++i) {
      const bool end = pole || i == 1 || i == polygon->NbNodes();
      const TopoDS_Vertex vertex = i == 1 ? TopExp::FirstVertex(edge) : TopExp::LastVertex(edge);
      const auto [entry, fresh] = shared_.try_emplace(
          end ? std::pair(vertices_.FindIndex(vertex), 0) : std::pair(edges_.FindIndex(edge), i),
          count(skin.points));
      if (fresh) {
        skin.points.push_back(
            fromXyz((end ? BRep_Tool::Pnt(vertex) : curve.Value(polygon->Parameter(i))).XYZ()));
      }
      numbers[polygon->Node(i)] = entry->second;
      if (i > 1 && !pole) {
        middles[std::minmax(numbers[polygon->Node(i - 1)], entry->second)] =
            fromXyz(curve.Value((polygon->Parameter(i - 1) + polygon->Parameter(i)) / 2).XYZ());
      }
    }
  }

  TopTools_IndexedMapOfShape vertices_;
  TopTools_IndexedMapOfShape edges_;
  /// The skin's point for a vertex's number and 0, or for an edge's number and a place along it.
  std::map<std::pair<int, int>, int> shared_;
};

} // namespace

Skin tessellate(const std::string& exact, double turn) {
  try {
    TopoDS_Shape shape;
    std::istringstream stream(exact);
    BRepTools::Read(shape, stream, BRep_Builder());
    BRepTools::Clean(shape);
    Bnd_Box box;
    BRepBndLib::Add(shape, box);
    IMeshTools_Parameters parameters;
    parameters.Deflection = turn * turn * std::sqrt(box.SquareExtent()) / 60;
    parameters.Angle = 2 * turn;
    parameters.AngleInterior = 2 * turn;
    parameters.MinSize = 1e-3 * parameters.Deflection;
    const BRepMesh_IncrementalMesh mesher(shape, parameters);
    Tessellator tessellator(shape);
    int number = 0;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
      tessellator.add(TopoDS::Face(face.Current()), number++);
    }
    return std::move(tessellator.skin);
  } catch (const Standard_Failure& failure) {
    throw std::runtime_error(failure.GetMessageString());
  }
}

} // namespace igapml::meshing
