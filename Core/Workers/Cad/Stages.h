#pragma once

#include "Formats/Cad/Cad.h"

#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <Geom_Curve.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Solid.hxx>

// The stages from a CAD file to a body. Open CASCADE's tolerances are absolute, so shapes are kept
// near the origin, in a unit that makes them about 100 across.

namespace igapml::cad {

using Shapes = std::vector<TopoDS_Shape>;

/// Where the shapes are, and what the user is to be told about them.
struct Scene {
  Eigen::Affine3d toMetres = Eigen::Affine3d::Identity();
  /// In the shapes' own unit.
  double size = 1;
  geometry::Repairs repairs;

  [[nodiscard]] double metres(double length) const { return length * toMetres.linear()(0, 0); }
};

struct Imported {
  /// In millimetres, if the file's unit is `taken` [m].
  TopoDS_Shape shape;
  /// The unit that the file names, in metres; 0 if it names none.
  double unit = 0;
  double taken = 0;
};

Imported importStep(const std::string& contents, geometry::Repairs& repairs);
Imported importIges(const std::string& contents, geometry::Repairs& repairs);

/// The solids that a shape's faces bound, sewn where they need it. Warns of faces that are left
/// over, and throws GeometryError if all are.
Shapes closedSolids(const TopoDS_Shape& shape, Scene& scene);

/// The same solids, with those that touch or overlap made one.
Shapes fused(const Shapes& solids, Scene& scene);

/// One connected, closed surface as an outward solid, with its measures.
struct Solid {
  TopoDS_Solid shape;
  double area = 0;
  double volume = 0;
  Vector3 centre;
  /// The principal axes of inertia, one a column.
  Eigen::Matrix3d axes;
};

Solid outwardSolid(const TopoDS_Shape& shell);

/// The largest of these solids, with the others as its cavities.
TopoDS_Solid hollowSolid(const Shapes& solids);

// Each of these gives loose patches that should be the same surface, or none.

/// From the solid's meridian, if it turns about an axis.
std::vector<spline::Patch> revolvedPatches(const Solid& solid, double tolerance);
/// One for each face, if all have four sides.
std::vector<spline::Patch> fourSidedPatches(const Solid& solid, double tolerance);

/// The solid as it is, with facets to draw it by.
geometry::Shell shellOf(const Solid& solid, Scene& scene);

/// Along direction 1; empty if it has no exact spline form of a degree that can be used.
std::optional<spline::Patch> curveOf(const Handle(Geom_Curve) & curve, double first, double last);
TopoDS_Face faceOf(const spline::Patch& patch, double tolerance);

/// Every use of a part of this kind, in order; `outside` leaves out those within that kind.
Shapes partsOf(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind,
               TopAbs_ShapeEnum outside = TopAbs_SHAPE);
TopoDS_Compound compoundOf(const Shapes& shapes);
Eigen::AlignedBox3d boxOf(const TopoDS_Shape& shape);

/// From a point, a vector or a direction.
template <class Triple>
Vector3 vectorOf(const Triple& triple) {
  return {triple.X(), triple.Y(), triple.Z()};
}

inline gp_Pnt pointOf(const Vector3& point) {
  return {point.x(), point.y(), point.z()};
}

} // namespace igapml::cad
