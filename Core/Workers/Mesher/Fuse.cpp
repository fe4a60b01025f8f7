#include "Geometry/Samples.h"
#include "Geometry/Seams.h"
#include "Shapes.h"
#include "Work.h"

#include <BOPAlgo_Builder.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeSolid.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepLib.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_Curve.hxx>
#include <Standard_Failure.hxx>
#include <TColgp_Array2OfPnt.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Solid.hxx>
#include <gp_Pln.hxx>

namespace igapml::meshing {

namespace {

Handle(Geom_BSplineSurface) surfaceOf(const spline::Patch& patch) {
  const spline::Extents extents = patch.extents();
  TColgp_Array2OfPnt poles(1, extents[0], 1, extents[1]);
  TColStd_Array2OfReal weights(1, extents[0], 1, extents[1]);
  spline::forEachIndex(extents, [&](spline::Extents at, int flat) {
    const Vector3 point = patch.point(flat);
    poles(at[0] + 1, at[1] + 1) = {point.x(), point.y(), point.z()};
    weights(at[0] + 1, at[1] + 1) = patch.weight(flat);
  });
  std::array<std::vector<double>, 2> knots;
  std::array<std::vector<int>, 2> repeats;
  for (int d = 0; d < 2; ++d) {
    knots[d] = spline::breaks(patch.bases[d]);
    for (const double knot : knots[d]) {
      repeats[d].push_back(spline::multiplicity(patch.bases[d], knot));
    }
  }
  return new Geom_BSplineSurface(poles, weights,
                                 TColStd_Array1OfReal(knots[0][0], 1, count(knots[0])),
                                 TColStd_Array1OfReal(knots[1][0], 1, count(knots[1])),
                                 TColStd_Array1OfInteger(repeats[0][0], 1, count(repeats[0])),
                                 TColStd_Array1OfInteger(repeats[1][0], 1, count(repeats[1])),
                                 patch.bases[0].degree, patch.bases[1].degree);
}

/// A flat patch becomes a face of a plane, which Open CASCADE can match with another.
TopoDS_Face faceOf(const spline::Patch& patch, double touch) {
  const Handle(Geom_BSplineSurface) surface = surfaceOf(patch);
  const Vector3 normal = geometry::normals(patch, {{{0.5}, {0.5}, {0.5}}});
  const Eigen::RowVectorXd heights = normal.transpose() * patch.points();
  if (heights.maxCoeff() - heights.minCoeff() > 1e-3 * touch || surface->IsUClosed() ||
      surface->IsVClosed()) {
    return BRepBuilderAPI_MakeFace(surface, touch);
  }
  BRepBuilderAPI_MakeWire wire;
  for (const Handle(Geom_Curve) & side :
       {surface->VIso(0), surface->UIso(1), surface->VIso(1)->Reversed(),
        surface->UIso(0)->Reversed()}) {
    if (side->Value(0).Distance(side->Value(0.5)) > touch) {
      wire.Add(BRepBuilderAPI_MakeEdge(side));
    }
  }
  const Vector3 point = patch.point(0);
  return BRepBuilderAPI_MakeFace(
      gp_Pln({point.x(), point.y(), point.z()}, {normal.x(), normal.y(), normal.z()}), wire.Wire());
}

TopoDS_Shape solidOf(const geometry::Body& surface, double touch) {
  if (!surface.shells.empty()) {
    const geometry::Shell& shell = surface.shells[0];
    const Eigen::Matrix3d& m = shell.linear;
    gp_Trsf map;
    map.SetValues(m(0, 0), m(0, 1), m(0, 2), shell.shift.x(), m(1, 0), m(1, 1), m(1, 2),
                  shell.shift.y(), m(2, 0), m(2, 1), m(2, 2), shell.shift.z());
    return BRepBuilderAPI_Transform(shapeOf(shell.exact, true), map, true);
  }
  BRepBuilderAPI_Sewing sewing(touch / 10);
  for (const spline::Patch& patch : surface.patches) {
    sewing.Add(faceOf(patch, touch / 10));
  }
  sewing.Perform();
  const TopExp_Explorer shell(sewing.SewedShape(), TopAbs_SHELL);
  if (!shell.More()) {
    throw std::runtime_error("the patches do not close.");
  }
  TopoDS_Solid solid = BRepBuilderAPI_MakeSolid(TopoDS::Shell(shell.Current()));
  BRepLib::OrientClosedSolid(solid);
  return solid;
}

} // namespace

Tessellation fuse(const FuseRequest& request) {
  try {
    std::vector<TopoDS_Shape> solids;
    BOPAlgo_Builder builder;
    for (const geometry::Body& surface : request.surfaces) {
      builder.AddArgument(solids.emplace_back(solidOf(surface, request.touch)));
    }
    builder.SetFuzzyValue(request.touch / 10);
    builder.Perform();
    if (builder.HasErrors()) {
      throw std::runtime_error("its Boolean operation failed.");
    }

    // For each face, the last surface that holds what is behind it, and in front.
    TopTools_IndexedMapOfShape numbers;
    TopExp::MapShapes(builder.Shape(), TopAbs_FACE, numbers);
    std::vector<std::array<int, 2>> holders(numbers.Extent(), {-1, -1});
    for (int own = 0; own < count(solids); ++own) {
      TopTools_ListOfShape pieces = builder.Modified(solids[own]);
      if (pieces.IsEmpty()) {
        pieces.Append(solids[own]);
      }
      for (const TopoDS_Shape& piece : pieces) {
        for (TopExp_Explorer face(piece, TopAbs_FACE); face.More(); face.Next()) {
          holders.at(numbers.FindIndex(face.Current()) -
                     1)[face.Current().Orientation() == TopAbs_REVERSED ? 1 : 0] = own;
        }
      }
    }
    std::vector<TopoDS_Face> faces;
    std::vector<int> tags;
    for (int f = 0; f < count(holders); ++f) {
      if (const auto [behind, ahead] = holders[f]; behind != ahead) {
        faces.push_back(TopoDS::Face(
            numbers(f + 1).Oriented(behind > ahead ? TopAbs_FORWARD : TopAbs_REVERSED)));
        tags.push_back(fusedTag(std::min(behind, ahead), std::max(behind, ahead), count(solids)));
      }
    }
    Tessellation tessellation = tessellate(builder.Shape(), faces, request.turn);
    for (const int face : tessellation.patches) {
      tessellation.tags.push_back(tags[face]);
    }
    return tessellation;
  } catch (const Standard_Failure& failure) {
    throw std::runtime_error(failure.GetMessageString());
  }
}

} // namespace igapml::meshing
