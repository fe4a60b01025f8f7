#include "Shapes.h"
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
#include <ShapeUpgrade_ShapeDivideContinuity.hxx>
#include <Standard_Failure.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>

#include <Eigen/LU>

#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <sstream>

namespace igapml::meshing {
namespace {

using Vector2 = Eigen::Vector2d;

Vector3 fromXyz(const gp_XYZ& xyz) {
  return {xyz.X(), xyz.Y(), xyz.Z()};
}

/// A sphere's diameter, and half as much again as a rod's.
double thicknessOf(const TopoDS_Shape& shape) {
  GProp_GProps volume;
  GProp_GProps area;
  BRepGProp::VolumeProperties(shape, volume);
  BRepGProp::SurfaceProperties(shape, area);
  return 6 * std::abs(volume.Mass()) / area.Mass();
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

  /// From just inside the face, since a pole has no normal of its own.
  [[nodiscard]] Vector3 normal(const Vector2& uv) const {
    const Vector2 inside((surface_.FirstUParameter() + surface_.LastUParameter()) / 2,
                         (surface_.FirstVParameter() + surface_.LastVParameter()) / 2);
    Eigen::Matrix<double, 3, 2> tangents;
    at(uv + 1e-5 * (inside - uv), tangents);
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

struct FaceMesh {
  struct Node {
    Vector2 uv;
    Vector3 normal;
    /// Its point in the tessellation, and how many halvings made it.
    int number = 0;
    int level = 0;
  };
  Carrier carrier;
  bool reversed = false;
  int number = 0;
  /// The middles of the sides along the face's edges, by the tessellation's points at their ends.
  std::map<std::pair<int, int>, Vector3> onEdges;
  std::vector<Node> nodes{};
  /// The node that halves the side between two others.
  std::map<std::pair<int, int>, int> halves{};

  void addNode(const Vector2& uv, int point, int level) {
    nodes.push_back({uv, (reversed ? -1 : 1) * carrier.normal(uv), point, level});
  }
};

/// Joins the faces' triangles by the solid's own edges and vertices, not by nearness.
class Tessellator {
public:
  Tessellator(const TopoDS_Shape& shape, double turn) : turn_(turn) {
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
    FaceMesh own{Carrier(face), face.Orientation() == TopAbs_REVERSED, number, std::move(middles)};
    for (int n = 1; n <= mesh->NbNodes(); ++n) {
      if (numbers[n] < 0) {
        numbers[n] = count(tessellation.points);
        tessellation.points.push_back(fromXyz(mesh->Node(n).Transformed(location).XYZ()));
      }
      own.addNode({mesh->UVNode(n).X(), mesh->UVNode(n).Y()}, numbers[n], 0);
    }
    for (int t = 1; t <= mesh->NbTriangles(); ++t) {
      Triple nodes;
      mesh->Triangle(t).Get(nodes[0], nodes[own.reversed ? 2 : 1], nodes[own.reversed ? 1 : 2]);
      addTriangle(own, {nodes[0] - 1, nodes[1] - 1, nodes[2] - 1});
    }
  }

  Tessellation tessellation;

private:
  /// Halves it until the normal turns little along each side, which Open CASCADE does not ensure
  /// near a tip. Whether a side is halved depends on that side alone, so neighbours agree.
  void addTriangle(FaceMesh& face, const Triple& nodes) {
    int worst = -1;
    double most = 2 * turn_;
    for (int k = 0; k < 3; ++k) {
      const FaceMesh::Node& a = face.nodes[nodes[k]];
      const FaceMesh::Node& b = face.nodes[nodes[after(k)]];
      if (angleBetween(a.normal, b.normal) > most && std::max(a.level, b.level) < 9 &&
          !face.onEdges.contains(std::minmax(a.number, b.number))) {
        most = angleBetween(a.normal, b.normal);
        worst = k;
      }
    }
    if (worst >= 0) {
      const int middle = halve(face, nodes[worst], nodes[after(worst)]);
      addTriangle(face, {nodes[worst], middle, nodes[before(worst)]});
      addTriangle(face, {middle, nodes[after(worst)], nodes[before(worst)]});
      return;
    }
    const std::array at{face.nodes[nodes[0]], face.nodes[nodes[1]], face.nodes[nodes[2]]};
    if (at[0].number == at[1].number || at[1].number == at[2].number ||
        at[2].number == at[0].number) {
      return;
    }
    tessellation.triangles.push_back({at[0].number, at[1].number, at[2].number});
    tessellation.patches.push_back(face.number);
    tessellation.normals.push_back({at[0].normal, at[1].normal, at[2].normal});
    Triangle& middles = tessellation.middles.emplace_back();
    for (int k = 0; k < 3; ++k) {
      const FaceMesh::Node& a = at[k];
      const FaceMesh::Node& b = at[after(k)];
      const auto known = face.onEdges.find(std::minmax(a.number, b.number));
      middles[k] = known != face.onEdges.end()
                       ? known->second
                       : face.carrier.over(
                             (tessellation.points[a.number] + tessellation.points[b.number]) / 2,
                             (a.uv + b.uv) / 2);
    }
  }

  int halve(FaceMesh& face, int first, int second) {
    const auto [entry, fresh] =
        face.halves.try_emplace(std::minmax(first, second), count(face.nodes));
    if (fresh) {
      const FaceMesh::Node a = face.nodes[first];
      const FaceMesh::Node b = face.nodes[second];
      face.addNode((a.uv + b.uv) / 2, a.number == b.number ? a.number : count(tessellation.points),
                   std::max(a.level, b.level) + 1);
      if (a.number != b.number) {
        Eigen::Matrix<double, 3, 2> tangents;
        tessellation.points.push_back(face.carrier.at((a.uv + b.uv) / 2, tangents));
      }
    }
    return entry->second;
  }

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
          count(tessellation.points));
      if (fresh) {
        tessellation.points.push_back(
            fromXyz((end ? BRep_Tool::Pnt(vertex) : curve.Value(polygon->Parameter(i))).XYZ()));
      }
      numbers[polygon->Node(i)] = entry->second;
      if (i > 1 && !pole) {
        middles[std::minmax(numbers[polygon->Node(i - 1)], entry->second)] =
            fromXyz(curve.Value((polygon->Parameter(i - 1) + polygon->Parameter(i)) / 2).XYZ());
      }
    }
  }

  double turn_;
  TopTools_IndexedMapOfShape vertices_;
  TopTools_IndexedMapOfShape edges_;
  /// The tessellation's point for a vertex's number and 0, or for an edge's number and a place
  /// along it.
  std::map<std::pair<int, int>, int> shared_;
};

} // namespace

TopoDS_Shape shapeOf(const std::string& exact, bool divided) {
  TopoDS_Shape shape;
  std::istringstream stream(exact);
  BRepTools::Read(shape, stream, BRep_Builder());
  BRepTools::Clean(shape);
  if (divided) {
    ShapeUpgrade_ShapeDivideContinuity divider(shape);
    divider.SetBoundaryCriterion(GeomAbs_C1);
    divider.SetSurfaceCriterion(GeomAbs_C1);
    if (divider.Perform()) {
      shape = divider.Result();
    }
  }
  return shape;
}

Tessellation tessellate(const TopoDS_Shape& shape, const std::vector<TopoDS_Face>& faces,
                        double turn) {
  Bnd_Box box;
  BRepBndLib::Add(shape, box);
  IMeshTools_Parameters parameters;
  parameters.Deflection =
      turn * turn * std::max(thicknessOf(shape), std::sqrt(box.SquareExtent()) / 20) / 50;
  parameters.Angle = 2 * turn;
  parameters.AngleInterior = 2 * turn;
  parameters.MinSize = 1e-3 * parameters.Deflection;
  const BRepMesh_IncrementalMesh mesher(shape, parameters);
  Tessellator tessellator(shape, turn);
  for (int number = 0; number < count(faces); ++number) {
    tessellator.add(faces[number], number);
  }
  return std::move(tessellator.tessellation);
}

Tessellation tessellate(const std::string& exact, double turn, bool divided) {
  try {
    const TopoDS_Shape shape = shapeOf(exact, divided);
    std::vector<TopoDS_Face> faces;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
      faces.push_back(TopoDS::Face(face.Current()));
    }
    return tessellate(shape, faces, turn);
  } catch (const Standard_Failure& failure) {
    throw std::runtime_error(failure.GetMessageString());
  }
}

} // namespace igapml::meshing
