#include "Stages.h"

#include "Geometry/Samples.h"
#include "Geometry/Shapes/Profile.h"
#include "Geometry/Shapes/SweptSurfaces.h"
#include "Spline/Glue.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepTools.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <GeomLib_IsPlanarSurface.hxx>
#include <Geom_Surface.hxx>
#include <ShapeAnalysis_Surface.hxx>

namespace igapml::cad {
namespace {

using Curves = std::vector<spline::Patch>;

struct Line {
  Vector3 origin;
  Vector3 direction;
};

struct Ball {
  Vector3 centre;
  double radius = 0;
};

/// The sphere that a curved face lies on, even if the file gives it as a spline.
std::optional<Ball> ballOf(const TopoDS_Face& face, double tolerance) {
  const BRepAdaptor_Surface surface(face);
  if (surface.GetType() == GeomAbs_Sphere) {
    return Ball{vectorOf(surface.Sphere().Location()), surface.Sphere().Radius()};
  }
  Eigen::Matrix<double, 4, 64> points;
  for (int q = 0; q < 64; ++q) {
    const std::div_t at = std::div(q, 8);
    points.col(q) = spline::weighted(vectorOf(surface.Value(
        std::lerp(surface.FirstUParameter(), surface.LastUParameter(), at.quot / 7.0),
        std::lerp(surface.FirstVParameter(), surface.LastVParameter(), at.rem / 7.0))));
  }
  // |x|^2 = 2 c.x + (r^2 - |c|^2) is linear in x.
  const Eigen::Matrix4d normal = points.lazyProduct(points.transpose());
  const Vector4 fit =
      normal.inverse() * (points * points.topRows<3>().colwise().squaredNorm().transpose());
  const Vector3 centre = fit.head<3>() / 2;
  const Eigen::Array<double, 1, 64> radii =
      (points.topRows<3>().colwise() - centre).colwise().norm();
  const bool round = (radii - radii.mean()).abs().maxCoeff() <= tolerance / 4;
  // A narrow band of any surface of revolution is close to some sphere.
  const bool broad =
      std::abs(normal.determinant()) > 1e-6 * std::pow(64, 4) * std::pow(radii[0], 6);
  return round && broad ? std::optional(Ball{centre, radii.mean()}) : std::nullopt;
}

/// Finds the pieces of meridian that faces have about one axis, as (x, r, 0).
class MeridianFinder {
public:
  MeridianFinder(const Line& axis, double tolerance) : tolerance_(tolerance) {
    // The spokes follow the world's axes where they can.
    Index main = 0;
    axis.direction.cwiseAbs().maxCoeff(&main);
    const Vector3 third = axis.direction.cross(Vector3::Unit((main + 1) % 3)).normalized();
    toWorld.linear() << axis.direction, third.cross(axis.direction), third;
    toWorld.translation() = axis.origin;
    toLocal_ = toWorld.inverse();
  }

  /// Empty unless every face turns about the axis.
  Curves meridianOf(const TopoDS_Shape& solid) {
    Curves meridian;
    spline::PointIndex middles(4 * tolerance_);
    for (const TopoDS_Shape& face : partsOf(solid, TopAbs_FACE)) {
      const std::optional<Curves> pieces = piecesOf(TopoDS::Face(face), solid);
      if (!pieces) {
        return {};
      }
      // Faces side by side round the axis have the same piece.
      for (spline::Patch piece : *pieces) {
        for (const int end : {0, piece.size() - 1}) {
          piece.net(1, end) = piece.point(end).y() <= tolerance_ ? 0 : piece.net(1, end);
        }
        const geometry::Samples samples = geometry::gaussSamples({piece}, 4);
        const Vector3 middle = samples.points * samples.areas / samples.areas.sum();
        if (middles.insert(middle + Vector3(0, 0, samples.areas.sum())) == count(meridian)) {
          meridian.push_back(std::move(piece));
        }
      }
    }
    return meridian;
  }

  Eigen::Affine3d toWorld = Eigen::Affine3d::Identity();

private:
  [[nodiscard]] Vector3 flat(const gp_Pnt& point) const {
    const Vector3 local = toLocal_ * vectorOf(point);
    return {local.x(), local.tail<2>().norm(), 0};
  }

  /// Whether the curve stays on one circle about the axis.
  [[nodiscard]] bool isRing(const std::function<gp_Pnt(double)>& curve) const {
    const std::array shares{0.17, 0.41, 0.66, 0.83, 1.0};
    return std::ranges::all_of(shares, [&](double share) {
      return (flat(curve(share)) - flat(curve(0))).norm() <= tolerance_;
    });
  }

  std::optional<Curves> piecesOf(const TopoDS_Face& face, const TopoDS_Shape& solid) {
    if (const std::optional<Ball> ball = ballOf(face, tolerance_)) {
      const Vector3 centre = flat(pointOf(ball->centre));
      const Vector3 pole(ball->radius, 0, 0);
      if (centre.y() > tolerance_) {
        return std::nullopt;
      }
      std::vector<double> angles{0, pi};
      for (const Vector3& ring : rings(solid)) {
        if (std::abs((ring - centre).norm() - pole.x()) <= tolerance_) {
          angles.push_back(std::atan2(ring.y(), ring.x() - centre.x()));
        }
      }
      return piecesOn(face, angles, tolerance_ / pole.x(), [&](double from, double to) {
        return geometry::arc({centre.x(), 0, 0}, pole, {0, pole.x(), 0}, from, to);
      });
    }
    const GeomLib_IsPlanarSurface planar(BRep_Tool::Surface(face), tolerance_);
    if (!planar.IsPlanar()) {
      return generatrix(face);
    }
    const gp_Pln& plane = planar.Plan();
    const Vector3 normal = toLocal_.linear() * vectorOf(plane.Axis().Direction());
    if (normal.tail<2>().norm() > 2e-6) {
      return std::nullopt;
    }
    const double x = normal.dot(toLocal_ * vectorOf(plane.Location())) / normal.x();
    std::vector<double> radii{0};
    for (const Vector3& ring : rings(solid)) {
      if (std::abs(ring.x() - x) <= tolerance_) {
        radii.push_back(ring.y());
      }
    }
    return piecesOn(face, radii, tolerance_, [&](double from, double to) {
      return geometry::segment({x, from, 0}, {x, to, 0});
    });
  }

  /// The parameters of a plane or a sphere need not follow the axis. So its whole meridian is cut
  /// where edges go round, and the pieces that cross this face are kept.
  [[nodiscard]] Curves piecesOn(const TopoDS_Face& face, std::vector<double> cuts, double least,
                                const std::function<spline::Patch(double, double)>& between) const {
    std::sort(cuts.begin(), cuts.end());
    cuts.erase(std::unique(cuts.begin(), cuts.end(),
                           [&](double a, double b) { return b - a <= 2 * least; }),
               cuts.end());
    Curves pieces;
    for (int c = 0; c + 1 < count(cuts); ++c) {
      spline::Patch piece = between(cuts[c], cuts[c + 1]);
      const Vector3 at = spline::evaluate(piece, 0, 0.43).position;
      const Vector3 point = toWorld * Vector3(at.x(), 0.8 * at.y(), 0.6 * at.y());
      const gp_Pnt2d parameters =
          ShapeAnalysis_Surface(BRep_Tool::Surface(face)).ValueOfUV(pointOf(point), tolerance_);
      if (BRepTopAdaptor_FClass2d(face, 1e-9).Perform(parameters) != TopAbs_OUT) {
        pieces.push_back(std::move(piece));
      }
    }
    return pieces;
  }

  /// For a face that has circles about the axis as lines of one parameter, a line of the other.
  [[nodiscard]] std::optional<Curves> generatrix(const TopoDS_Face& face) const {
    std::array<double, 2> low{};
    std::array<double, 2> high{};
    BRepTools::UVBounds(face, low[0], high[0], low[1], high[1]);
    const Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
    for (int around = 0; around < 2; ++around) {
      const int along = 1 - around;
      const bool turns = std::ranges::all_of(spline::evenlySpaced(7), [&](double level) {
        return isRing([&](double share) {
          std::array<double, 2> at{};
          at[around] = std::lerp(low[around], high[around], share);
          at[along] = std::lerp(low[along], high[along], level);
          return surface->Value(at[0], at[1]);
        });
      });
      if (!turns) {
        continue;
      }
      const double middle = (low[around] + high[around]) / 2;
      std::optional<spline::Patch> curve = curveOf(
          around == 0 ? surface->UIso(middle) : surface->VIso(middle), low[along], high[along]);
      if (!curve) {
        return std::nullopt;
      }
      *curve = spline::transformed(*curve, toLocal_);
      const Vector3 at = spline::evaluate(*curve, 0, 0.5).position;
      *curve = spline::transformed(*curve, Eigen::Affine3d(Eigen::AngleAxisd(
                                               -std::atan2(at.z(), at.y()), Vector3::UnitX())));
      if (curve->points().row(2).cwiseAbs().maxCoeff() > tolerance_) {
        return std::nullopt;
      }
      curve->net.row(2).setZero();
      return Curves{*curve};
    }
    return std::nullopt;
  }

  /// Where edges go round the axis.
  const std::vector<Vector3>& rings(const TopoDS_Shape& solid) {
    if (!rings_) {
      rings_.emplace();
      for (const TopoDS_Shape& edge : partsOf(solid, TopAbs_EDGE)) {
        if (BRep_Tool::Degenerated(TopoDS::Edge(edge))) {
          continue;
        }
        const BRepAdaptor_Curve curve(TopoDS::Edge(edge));
        const auto at = [&](double share) {
          return curve.Value(std::lerp(curve.FirstParameter(), curve.LastParameter(), share));
        };
        if (isRing(at)) {
          rings_->push_back(flat(at(0)));
        }
      }
    }
    return *rings_;
  }

  double tolerance_;
  Eigen::Affine3d toLocal_;
  std::optional<std::vector<Vector3>> rings_;
};

/// An axis that faces declare is exact, as is one through the centres of two spheres; those of
/// inertia serve for faces that are splines.
std::vector<Line> likelyAxes(const Solid& solid, double tolerance) {
  std::vector<Line> lines;
  std::vector<Line> spheres;
  std::optional<Vector3> centre;
  const auto add = [](std::vector<Line>& list, const gp_Ax1& axis) {
    if (list.empty()) {
      list.push_back({vectorOf(axis.Location()), vectorOf(axis.Direction())});
    }
  };
  for (const TopoDS_Shape& face : partsOf(solid.shape, TopAbs_FACE)) {
    const BRepAdaptor_Surface surface(TopoDS::Face(face));
    const std::optional<Ball> ball = ballOf(TopoDS::Face(face), tolerance);
    centre = ball && !centre ? ball->centre : centre;
    if (ball && (ball->centre - *centre).norm() > 1e3 * tolerance) {
      add(lines, {pointOf(*centre), pointOf(ball->centre - *centre).XYZ()});
    }
    switch (surface.GetType()) {
    case GeomAbs_Cylinder:
      add(lines, surface.Cylinder().Axis());
      break;
    case GeomAbs_Cone:
      add(lines, surface.Cone().Axis());
      break;
    case GeomAbs_Torus:
      add(lines, surface.Torus().Axis());
      break;
    case GeomAbs_SurfaceOfRevolution:
      add(ball ? spheres : lines, surface.AxeOfRevolution());
      break;
    case GeomAbs_Sphere:
      add(spheres, surface.Sphere().Position().Axis());
      break;
    default:
      break;
    }
  }
  lines.insert(lines.end(), spheres.begin(), spheres.end());
  for (const auto& direction : solid.axes.colwise()) {
    lines.push_back({solid.centre, direction.normalized()});
  }
  return lines;
}

} // namespace

std::vector<spline::Patch> revolvedPatches(const Solid& solid, double tolerance) {
  for (const Line& axis : likelyAxes(solid, tolerance)) {
    MeridianFinder finder(axis, tolerance);
    std::vector<spline::Patch> patches = geometry::revolved(finder.meridianOf(solid.shape));
    for (spline::Patch& patch : patches) {
      patch = spline::transformed(patch, finder.toWorld);
    }
    if (!patches.empty()) {
      return patches;
    }
  }
  return {};
}

} // namespace igapml::cad
