#include "Stages.h"

#include "Formats/Splines/Contents.h"
#include "Geometry/Samples.h"
#include "Geometry/Shapes/Profile.h"
#include "Geometry/Shapes/SweptSurfaces.h"
#include "Spline/Refine.h"

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepTools.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomConvert.hxx>
#include <GeomLib_IsPlanarSurface.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <TopoDS_Wire.hxx>

namespace igapml::cad {
namespace {

spline::Basis basisOf(int degree, const TColStd_Array1OfReal& knots) {
  return {degree, {knots.begin(), knots.end()}};
}

std::optional<spline::Patch> clamped(const spline::Patch& patch) {
  if (std::max(patch.bases[0].degree, patch.bases[1].degree) > spline::maximumDegree) {
    return std::nullopt;
  }
  const std::vector<spline::Patch> pieces = formats::clampedPieces(patch);
  return count(pieces) == 1 && spline::valid(pieces[0]) ? std::optional(pieces[0]) : std::nullopt;
}

/// The whole face, if its edges all lie on the sides of a rectangle of its parameters.
std::optional<spline::Patch> untrimmedPatch(const TopoDS_Face& face, double tolerance) {
  double u0 = 0;
  double u1 = 0;
  double v0 = 0;
  double v1 = 0;
  BRepTools::UVBounds(face, u0, u1, v0, v1);
  const BRepAdaptor_Surface surface(face);
  if (surface.GetType() == GeomAbs_OffsetSurface) {
    return std::nullopt;
  }
  for (const TopoDS_Shape& edge : partsOf(face, TopAbs_EDGE)) {
    const BRepAdaptor_Curve2d curve(TopoDS::Edge(edge), face);
    for (const double share : spline::evenlySpaced(11)) {
      const gp_Pnt2d at =
          curve.Value(std::lerp(curve.FirstParameter(), curve.LastParameter(), share));
      const gp_Pnt point = surface.Value(at.X(), at.Y());
      if (point.Distance(surface.Value(2 * at.X() < u0 + u1 ? u0 : u1, at.Y())) > tolerance &&
          point.Distance(surface.Value(at.X(), 2 * at.Y() < v0 + v1 ? v0 : v1)) > tolerance) {
        return std::nullopt;
      }
    }
  }
  const Handle(Geom_Surface) whole = BRep_Tool::Surface(face);
  std::array<double, 4> limits{};
  whole->Bounds(limits[0], limits[1], limits[2], limits[3]);
  // A range that misses the surface's own by rounding would leave a sliver of an element.
  const auto fit = [](double& low, double& high, double least, double most, bool periodic) {
    const double slack = 1e-6 * (high - low);
    low = low < least + slack && (!periodic || low > least - slack) ? least : low;
    high = high > most - slack && (!periodic || high < most + slack) ? most : high;
    high = std::min(high, low + (most - least));
  };
  fit(u0, u1, limits[0], limits[1], whole->IsUPeriodic());
  fit(v0, v1, limits[2], limits[3], whole->IsVPeriodic());
  const Handle(Geom_BSplineSurface) form = GeomConvert::SurfaceToBSplineSurface(
      new Geom_RectangularTrimmedSurface(whole, u0, u1, v0, v1));
  if (form->IsUPeriodic()) {
    form->SetUNotPeriodic();
  }
  if (form->IsVPeriodic()) {
    form->SetVNotPeriodic();
  }
  spline::Patch patch{{basisOf(form->UDegree(), form->UKnotSequence()),
                       basisOf(form->VDegree(), form->VKnotSequence()), spline::Basis{}},
                      Eigen::Matrix4Xd(4, form->NbUPoles() * form->NbVPoles())};
  spline::forEachIndex(patch.extents(), [&](spline::Extents at, int flat) {
    patch.net.col(flat) = spline::weighted(vectorOf(form->Pole(at[0] + 1, at[1] + 1)),
                                           form->Weight(at[0] + 1, at[1] + 1));
  });
  return clamped(patch);
}

/// A flat face between four edges, as their Coons patch, unless that folds or has a flat corner.
std::optional<spline::Patch> flatPatch(const TopoDS_Face& face) {
  if (count(partsOf(face, TopAbs_WIRE)) != 1 || count(partsOf(face, TopAbs_EDGE)) != 4) {
    return std::nullopt;
  }
  std::vector<spline::Patch> sides;
  for (BRepTools_WireExplorer edge(BRepTools::OuterWire(face), face); edge.More(); edge.Next()) {
    double first = 0;
    double last = 0;
    const Handle(Geom_Curve) geometry = BRep_Tool::Curve(edge.Current(), first, last);
    const std::optional<spline::Patch> curve = curveOf(geometry, first, last);
    if (!curve || std::abs(curve->weight(0) / curve->weight(curve->size() - 1) - 1) > 1e-9) {
      return std::nullopt;
    }
    // The last two run back, and are turned to run as their opposites do.
    const bool backward = (edge.Current().Orientation() == TopAbs_REVERSED) != (count(sides) >= 2);
    sides.push_back(backward ? spline::reversed(*curve, 1) : *curve);
    sides.back().net /= curve->weight(0);
  }
  spline::Patch patch;
  for (int d = 0; d < 2; ++d) {
    patch.bases[d] = spline::merged(sides.at(d).bases[1], sides.at(d + 2).bases[1], 1e-7);
    for (const int s : {d, d + 2}) {
      sides[s] = spline::refined(sides[s], {spline::Basis{}, patch.bases[d], spline::Basis{}});
    }
  }
  const spline::Parameters shares = spline::greville(patch.bases);
  patch.net.resize(4, spline::product(patch.extents()));
  spline::forEachIndex(patch.extents(), [&](spline::Extents at, int flat) {
    const double u = shares[0][at[0]];
    const double v = shares[1][at[1]];
    const auto bulge = [&](const spline::Patch& side) -> Vector4 {
      return side.net.col(at[0]) - (1 - u) * side.net.col(0) - u * side.net.col(side.size() - 1);
    };
    patch.net.col(flat) = (1 - u) * sides[3].net.col(at[1]) + u * sides[1].net.col(at[1]) +
                          (1 - v) * bulge(sides[0]) + v * bulge(sides[2]);
  });
  if (!spline::valid(patch)) {
    return std::nullopt;
  }
  const spline::Frames frames = spline::evaluate(patch, geometry::spread(patch.bases, 12));
  const Eigen::Matrix3Xd areas = geometry::areaVectors(patch, frames);
  const Vector3 normal = areas.rowwise().sum().normalized();
  for (int q = 0; q < frames.size(); ++q) {
    if (!(normal.dot(areas.col(q)) >
          0.1 * frames.tangents[0].col(q).norm() * frames.tangents[1].col(q).norm())) {
      return std::nullopt;
    }
  }
  return patch;
}

} // namespace

std::optional<spline::Patch> curveOf(const Handle(Geom_Curve) & curve, double first, double last) {
  if (curve.IsNull()) {
    return std::nullopt;
  }
  const GeomAdaptor_Curve kind(curve);
  if (kind.GetType() == GeomAbs_Line) {
    return geometry::segment(vectorOf(curve->Value(first)), vectorOf(curve->Value(last)));
  }
  if (kind.GetType() == GeomAbs_Circle) {
    const gp_Circ circle = kind.Circle();
    return geometry::arc(vectorOf(circle.Location()),
                         circle.Radius() * vectorOf(circle.XAxis().Direction()),
                         circle.Radius() * vectorOf(circle.YAxis().Direction()), first, last);
  }
  if (kind.GetType() == GeomAbs_OffsetCurve) {
    return std::nullopt;
  }
  if (!curve->IsPeriodic()) {
    const double slack = 1e-6 * (last - first);
    first = first < curve->FirstParameter() + slack ? curve->FirstParameter() : first;
    last = last > curve->LastParameter() - slack ? curve->LastParameter() : last;
  }
  const Handle(Geom_BSplineCurve) form =
      GeomConvert::CurveToBSplineCurve(new Geom_TrimmedCurve(curve, first, last));
  form->SetNotPeriodic();
  spline::Patch patch{
      {spline::Basis{}, basisOf(form->Degree(), form->KnotSequence()), spline::Basis{}},
      Eigen::Matrix4Xd(4, form->NbPoles())};
  for (int i = 0; i < patch.size(); ++i) {
    patch.net.col(i) = spline::weighted(vectorOf(form->Pole(i + 1)), form->Weight(i + 1));
  }
  return clamped(patch);
}

std::vector<spline::Patch> fourSidedPatches(const Solid& solid, double tolerance) {
  std::vector<spline::Patch> patches;
  for (const TopoDS_Shape& shape : partsOf(solid.shape, TopAbs_FACE)) {
    const TopoDS_Face face = TopoDS::Face(shape.Oriented(TopAbs_FORWARD));
    std::optional<spline::Patch> patch = untrimmedPatch(face, tolerance);
    if (!patch && GeomLib_IsPlanarSurface(BRep_Tool::Surface(face), tolerance).IsPlanar()) {
      patch = flatPatch(face);
    }
    if (!patch) {
      return {};
    }
    patches.push_back(std::move(*patch));
  }
  return patches;
}

TopoDS_Face faceOf(const spline::Patch& patch, double tolerance) {
  const auto [rows, columns, layers] = patch.extents();
  TColgp_Array2OfPnt poles(1, rows, 1, columns);
  TColStd_Array2OfReal weights(1, rows, 1, columns);
  spline::forEachIndex(patch.extents(), [&](spline::Extents at, int flat) {
    poles(at[0] + 1, at[1] + 1) = pointOf(patch.point(flat));
    weights(at[0] + 1, at[1] + 1) = patch.weight(flat);
  });
  std::array<TColStd_Array1OfReal, 2> knots;
  std::array<TColStd_Array1OfInteger, 2> repeats;
  for (int d = 0; d < 2; ++d) {
    const std::vector<double> breaks = spline::breaks(patch.bases[d]);
    knots[d].Resize(1, count(breaks), false);
    repeats[d].Resize(1, count(breaks), false);
    for (int i = 0; i < count(breaks); ++i) {
      knots[d](i + 1) = breaks[i];
      repeats[d](i + 1) = spline::multiplicity(patch.bases[d], breaks[i]);
    }
  }
  const Handle(Geom_Surface) surface =
      new Geom_BSplineSurface(poles, weights, knots[0], knots[1], repeats[0], repeats[1],
                              patch.bases[0].degree, patch.bases[1].degree);
  return BRepBuilderAPI_MakeFace(surface, tolerance);
}

} // namespace igapml::cad
