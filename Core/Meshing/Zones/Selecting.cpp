#include "Meshing/Zones/Selecting.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Geometry/Materials/Conditions.h"
#include "Meshing/Zones/Zones.h"

namespace igapml::meshing {

namespace {

/// As a share of the body's size. The facets of a coarse mesh of the same body are about this far.
constexpr double furthestVibration = 0.02;
constexpr int mostDistanceSamples = 20000;

void requireFaces(const geometry::Selection& selection, const Eigen::VectorXi& faces) {
  for (const int face : selection.faces) {
    if (!(faces.array() == face).any()) {
      throw InputError(text("Faces has ", face,
                            ", which holds no surface. The body's Face runs from ",
                            faces.minCoeff(), " to ", faces.maxCoeff(),
                            "; colour the body by that array to see which is which."));
    }
  }
}

/// Points of the selected surface. Throws InputError if there is none.
std::vector<Vector3> selectedPoints(const geometry::Body& body,
                                    const geometry::Selection& selection) {
  const geometry::Facets facets = numberedFacets(body);
  if (selection.kind == geometry::Select::Faces) {
    requireFaces(selection, facets.faces);
  }
  geometry::Body alone = body;
  alone.conditions = {{selection}};
  const Zones zones(alone);
  std::vector<Vector3> points;
  for (Index t = 0; t < facets.triangles.cols(); ++t) {
    const Eigen::Matrix3d corners = facets.points(Eigen::all, facets.triangles.col(t));
    const Vector3 middle = corners.rowwise().mean();
    if (zones.at(middle, facets.faces[t]) == 0) {
      points.push_back(middle);
    }
    for (int k = 0; k < 3 && isSpatial(selection); ++k) {
      if (depthIn(selection, corners.col(k)) > zones.precision) {
        points.emplace_back(corners.col(k));
      }
    }
  }
  if (points.empty() && selection.kind == geometry::Select::Ball) {
    const auto [triangle, shares, distance] =
        FacetFinder(facets.points, facets.triangles).closestTo(selection.center);
    if (distance > selection.radius - zones.precision) {
      throw InputError(text("The Ball holds no surface: its Center is ", roughly(distance),
                            " m from the body, and its Radius is ", selection.radius,
                            " m. Move it, or enlarge it."));
    }
    points.emplace_back(facets.points(Eigen::all, facets.triangles.col(triangle)) * shares);
  }
  if (points.empty()) {
    throw InputError("The Half Space holds no surface: all of the body is behind its Origin. Move "
                     "that, or reverse the Normal.");
  }
  return points;
}

std::optional<std::string> doubtOf(const geometry::Vibration& vibration,
                                   const std::vector<Vector3>& points, double size) {
  const FacetFinder finder(vibration.points, vibration.triangles);
  std::pair<double, int> furthest;
  for (int n = 0; n < count(points); n += 1 + count(points) / mostDistanceSamples) {
    furthest = std::max(furthest, {finder.closestTo(points[n]).distance, n});
  }
  if (furthest.first <= furthestVibration * size) {
    return std::nullopt;
  }
  return text("The mesh of Vibration is far from the selected surface: ", roughly(furthest.first),
              " m at ", place(points[furthest.second]), ", on a body ", roughly(size),
              " m across. Check its units and its place, or Select only what it covers.");
}

} // namespace

geometry::Body withCondition(geometry::Body body, geometry::SurfaceCondition condition,
                             const Monitor& monitor) {
  geometry::check(condition);
  if (count(body.conditions) >= geometry::mostConditions) {
    throw SizeError(text("A body may have up to ", geometry::mostConditions,
                         " conditions. Join some, by Faces or by a Vibration."));
  }
  monitor.progress(0.3, "Selecting the surface");
  const std::vector<Vector3> points = selectedPoints(body, condition.selection);
  if (!condition.vibration.empty()) {
    const double size = geometry::bounds(body).diagonal().norm();
    if (const auto doubt = doubtOf(condition.vibration, points, size)) {
      monitor.warn(*doubt);
      body.warnings.push_back(*doubt);
    }
  }
  body.conditions.push_back(std::move(condition));
  return body;
}

} // namespace igapml::meshing
