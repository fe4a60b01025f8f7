#include "Base/Text.h"
#include "Base/Worker.h"
#include "Meshing/Mirrors/Reflection.h"
#include "Meshing/Surface/Surfaces.h"
#include "Meshing/Volume/Boundaries.h"
#include "Meshing/Volume/Curving.h"
#include "Meshing/Volume/Cutter.h"
#include "Meshing/Volume/Enclosure.h"
#include "Meshing/Volume/Focusing.h"

namespace igapml::meshing {
namespace {

constexpr int mostAttempts = 5;
constexpr int mostWallRefinements = 2;
constexpr int mostShortenings = 6;
/// An edge that starts at a spot may be this times the length that it asks for.
constexpr double longestAtSpot = 2;
/// A cell's volume over the cube of the usual length.
constexpr double cellVolume = 0.13;

Sizes scaledSizes(Sizes sizes, const Eigen::Affine3d& map, int parts) {
  const double scale = map.linear()(0, 0);
  sizes.lengthsInside.resize(std::max(parts, count(sizes.lengthsInside)));
  for (double* length : {&sizes.gap, &sizes.length, &sizes.tolerance}) {
    *length *= scale;
  }
  for (std::vector<double>* lengths :
       {&sizes.lengthsInside, &sizes.lengthsAlong, &sizes.solidWidths}) {
    for (double& length : *lengths) {
      length *= scale;
    }
  }
  for (Spot& spot : sizes.spots) {
    spot = {map * spot.point, scale * spot.length};
  }
  return sizes;
}

/// For the side of the mirrors that is meshed.
Sizes folded(Sizes sizes, const Divisions& divisions) {
  for (const Mirror& mirror : divisions.mirrors) {
    sizes.mostCells /= 2;
    for (Spot& spot : sizes.spots) {
      spot.point[mirror.axis] = std::abs(spot.point[mirror.axis]);
    }
  }
  return sizes;
}

void requireFewCells(double cells, const Sizes& sizes) {
  if (!(cells <= sizes.mostCells)) {
    throw SizeError(text("The mesh around this body would have about ", roughly(cells),
                         " cells or more, and the limit is ", roughly(sizes.mostCells),
                         ". Lower the frequency or the Accuracy, or simplify the body."));
  }
}

/// In the regions that Gmsh fills, which walls are not.
double cellsInBulk(const std::vector<geometry::NestedSurface>& parts, std::vector<double> volumes,
                   double all, const Sizes& sizes) {
  const auto cellsIn = [&](int part, double volume) {
    const bool wall = part + 1 < count(parts) && parts[part + 1].grown;
    const double length = sizes.lengthIn(part < 0 ? openFluid : firstInterior + part);
    return wall ? 0 : volume / (cellVolume * std::pow(length, 3));
  };
  double cells = cellsIn(-1, all);
  for (int part = 0; part < count(parts); ++part) {
    // A wall's inner surface counts as the outer, which is the part before it.
    volumes[part] = volumes[parts[part].grown ? part - 1 : part];
    cells += cellsIn(part, volumes[part]) - cellsIn(parts[part].parent, volumes[part]);
  }
  return std::max(cells, 0.0);
}

/// Gmsh leaves some long edges where the fluid is thin, and at tips. The error grows so fast with a
/// cell's length that those few would make most of it.
void shorten(Tetrahedra& straight, const Enclosure& enclosure, const Sizes& sizes) {
  const Spacing spacing(sizes.spots, sizes.growth);
  Cutter cutter(straight, enclosure.surfaces);
  for (int pass = 0; pass < mostShortenings; ++pass) {
    cutter.markLong([&](const Vector3& point, int region) {
      const double usual = sizes.lengthIn(region);
      return std::min(sizes.longestShare * usual, longestAtSpot * spacing.at(point, usual));
    });
    if (!cutter.cut()) {
      return;
    }
  }
}

OuterSurface wrapParts(const OffsetHull& offsetHull, double length, const Sizes& sizes,
                       const Monitor& monitor) {
  for (const double share : {1.0, 0.9, 0.75, 0.6, 0.4}) {
    OuterSurface outer =
        offsetHull.wrap(share * length, share * std::min(sizes.turn, 1.0), sizes.mostCells / 2,
                        [&] { monitor.progress(0.1, "Wrapping the bodies"); });
    if (!outer.triangles.empty()) {
      return outer;
    }
  }
  throw GeometryError(
      "No artificial boundary was found from which a layer can grow. Widen the Gap.");
}

/// Meshes the surfaces, and so many times again with smaller faces where a wall needs them.
Boundaries boundariesOf(Surfaces& surfaces, const std::vector<geometry::NestedSurface>& parts,
                        const Sizes& sizes, const Eigen::Affine3d& toWorld, int refinements) {
  for (;; --refinements) {
    surfaces.mesh();
    Boundaries boundaries(surfaces, parts, sizes, toWorld, refinements > 0);
    if (boundaries.awkward.empty()) {
      return boundaries;
    }
    surfaces.refineAt(boundaries.awkward);
  }
}

std::vector<bool> sharpNodes(const Cells& cells, const Surfaces& surfaces,
                             const Boundaries& boundaries) {
  std::vector<bool> sharp(cells.points.cols());
  for (int s = 0; s < count(surfaces.all); ++s) {
    const std::vector<std::array<bool, 3>> corners = surfaces.sharpCorners(surfaces.all[s]);
    for (int k = 0; k < 3; ++k) {
      const int row = rowsOn(2, cells.degree, {k})[0];
      for (int face = 0; face < count(corners); ++face) {
        if (corners[face][k]) {
          sharp[cells.faces(row, boundaries.places[s][face])] = true;
        }
      }
    }
  }
  return sharp;
}

/// The faces of empty walls' inner surfaces come after all the boundaries'.
void addTags(const Boundaries& boundaries, Mesh& mesh) {
  Cells& cells = mesh.cells;
  for (const std::vector<Sides>& own : boundaries.sides) {
    for (const Sides& sides : own) {
      cells.tags.push_back(numberOf(sides, mesh.interfaces));
    }
  }
  for (int face = count(cells.tags); face < count(cells.parts); ++face) {
    const int part = cells.parts[face];
    cells.tags.push_back(numberOf({part, firstInterior + part - 1}, mesh.interfaces));
  }
}

/// The whole mesh in metres, with how far its faces are from the true surfaces.
Mesh finished(Curved curved, Surfaces& surfaces, const Boundaries& boundaries, const Sizes& sizes,
              const Divisions& divisions, const Eigen::Affine3d& toMetres,
              const Eigen::Affine3d& toWorld) {
  Mesh mesh{std::move(curved.cells), curved.smallestJacobian};
  Cells& cells = mesh.cells;
  std::vector<bool> sharp = sharpNodes(cells, surfaces, boundaries);
  for (const auto& [part, wall] : boundaries.walls) {
    wall.addTo(cells, part, sharp);
  }
  addTags(boundaries, mesh);
  mesh.grazes = surfaces.grazes;
  for (Graze& graze : mesh.grazes) {
    graze.point = toMetres * graze.point;
  }
  mesh.warnings = boundaries.warnings;
  focusOnEdges(cells, sharp);
  const double unit = toMetres.linear()(0, 0);
  const int richer = count(spline::lattice(2, sizes.degree + 1));
  cells.misfits.setZero(3, richer * cells.faces.cols());
  const double promised = sizes.tolerance / sizes.toleranceShare;
  double furthest = 0;
  for (int s = 0; s < count(surfaces.all); ++s) {
    Surfaces::Surface& surface = surfaces.all[s];
    const std::vector<int>& places = boundaries.places[s];
    const CurvedSurface faces{cells.points, cells.faces(Eigen::all, places)};
    surface.fits = measureFits(faces, *surface.remesher, *surface.target, sizes.degree);
    furthest = std::max(furthest, std::hypot(surface.distance(), surface.roughness));
    if (surface.roughness > promised) {
      mesh.warnings.push_back(text(
          "The facets through ", place(toWorld * surface.target->tessellation.points[0]),
          " are rough, as those of a scan are, and were smoothed by ",
          roughly(surface.roughness * unit),
          " m as a root mean square, with the same volume. The result is for the smooth surface."));
    } else if (surface.distance() > 2 * promised && surface.distance() <= surface.tolerance) {
      mesh.warnings.push_back(
          text("The facets through ", place(toWorld * surface.target->tessellation.points[0]),
               " are coarse, and were taken for a smooth surface that is ",
               roughly(surface.distance() * unit),
               " m from them as a root mean square. The Accuracy holds for that surface. If their "
               "edges are real, raise ElementsPerWavelength."));
    } else {
      const Eigen::Matrix3Xd misfits =
          misfitsOf(faces, *surface.remesher, *surface.target, sizes.degree, sizes.tolerance);
      for (Index f = 0; f < count(places); ++f) {
        cells.misfits.middleCols(Index{richer} * places[f], richer) =
            unit * misfits.middleCols(richer * f, richer);
      }
    }
    if (surface.distance() > std::max(surface.tolerance, promised)) {
      const auto worst = std::max_element(
          surface.fits.begin(), surface.fits.end(), [](const Fit& a, const Fit& b) {
            return a.area * a.distance * a.distance < b.area * b.distance * b.distance;
          });
      const Vector3 where = cells.points.col(faces.nodes(0, worst - surface.fits.begin()));
      mesh.warnings.push_back(text(
          "The mesh is ", roughly(surface.distance() * unit),
          " m from the true surface as a root mean square, and should be within ",
          roughly(surface.tolerance * unit), " m; it is furthest near ", place(toWorld * where),
          ". Compare with a finer Accuracy, or simplify the body there."));
    }
  }
  if (const std::optional<Vector3> where = surfaces.bluntedAt()) {
    mesh.warnings.push_back(
        text("The surface crosses itself, or nearly, in details such as that near ",
             place(toWorld * *where), ". The mesh blunts them, and is ", roughly(furthest * unit),
             " m from the surface as a root mean square."));
  }
  cells.points = toMetres * cells.points;
  mesh.surfaceDistance = furthest * unit;
  mesh.sharpVertices = 0;
  const double rounding = 10 * inPlane * unit;
  for (int node = 0; node < count(sharp); ++node) {
    const auto doublings = std::ranges::count_if(divisions.mirrors, [&](const Mirror& mirror) {
      return cells.points(mirror.axis, node) > rounding;
    });
    *mesh.sharpVertices += sharp[node] ? 1 << doublings : 0;
  }
  for (const Mirror& mirror : divisions.mirrors) {
    addImage(mirror, rounding, mesh);
  }
  return mesh;
}

} // namespace

Mesh meshVolume(const std::vector<geometry::NestedSurface>& parts, const Sizes& sizes,
                const Eigen::Affine3d& toWorld, const Monitor& monitor,
                const Divisions& divisions) {
  if (sizes.degree < 3 || sizes.degree > 8) {
    throw InputError("This body cannot be lofted, and its cells need a Degree from 3 to 8, or 0.");
  }
  if (parts.empty() || !(sizes.gap > 0 && sizes.length > 0 && sizes.turn > 0 &&
                         sizes.edgeShare > 0 && sizes.growth > 0 && sizes.tolerance > 0)) {
    throw InputError("A volume mesh needs a body, and sizes above 0.");
  }
  const Eigen::AlignedBox3d box = geometry::bounds(parts);
  const double unit = box.diagonal().norm();
  Vector3 centre = box.center();
  for (const Mirror& mirror : divisions.mirrors) {
    centre[mirror.axis] = 0;
  }
  const Eigen::Affine3d toMetres = Eigen::Translation3d(centre) * Eigen::Scaling(unit);
  const Sizes scaled = folded(scaledSizes(sizes, toMetres.inverse(), count(parts)), divisions);
  const double copies = std::exp2(count(divisions.mirrors));
  std::vector<geometry::NestedSurface> scaledParts = parts;
  for (geometry::NestedSurface& part : scaledParts) {
    part.body = geometry::transformed(std::move(part.body), toMetres.inverse());
  }

  Divisions scaledDivisions = divisions;
  std::optional<Plane>& plane = scaledDivisions.plane;
  if (plane) {
    plane->offset = -plane->heightOf(centre) / unit;
  }
  Surfaces surfaces(scaledParts, scaled, scaledDivisions, toWorld * toMetres, monitor);
  requireFewCells(copies * surfaces.cellsCaused(), sizes);
  std::vector<const Tessellation*> tessellations;
  for (const Surfaces::Surface& surface : surfaces.all) {
    tessellations.push_back(&surface.target->tessellation);
  }
  const OffsetHull offsetHull(tessellations, scaled.gap, scaledDivisions);
  const double inBulk =
      cellsInBulk(parts, surfaces.volumes, copies * offsetHull.volume, scaled) / copies;
  requireFewCells(copies * (inBulk + surfaces.cellsCaused()), sizes);
  const OuterSurface outer = wrapParts(
      offsetHull, std::min(scaled.length, scaled.lengthIn(plane ? plane->beyond : noRegion)),
      scaled, monitor);

  std::string failure;
  for (int attempt = 0, curvings = 0; attempt < mostAttempts; ++attempt) {
    const Boundaries boundaries = boundariesOf(surfaces, parts, scaled, toWorld * toMetres,
                                               attempt == 0 ? mostWallRefinements : 0);
    double expected = inBulk;
    for (int p = 0; p < count(parts); ++p) {
      expected += (scaled.lengthsInside[p] > 0 ? 4 : 2) * count(boundaries.triangles[p]);
    }
    requireFewCells(copies * expected, sizes);

    Enclosure enclosure;
    Tetrahedra straight;
    try {
      enclosure = enclose(boundaries, outer, scaled, scaledDivisions, toWorld * toMetres, monitor);
      enclosure.request.attempt = attempt - curvings;
      straight = fillRegions(enclosure.request, expected, monitor);
    } catch (const WorkerError& error) {
      failure = error.what();
      continue;
    }
    shorten(straight, enclosure, scaled);
    // Shorter edges would only bring back the details that were blunted.
    const bool last = ++curvings == 3 || attempt + 1 == mostAttempts || surfaces.bluntedAt();
    // A wall could not follow faces that were flattened.
    const bool mayFlatten = last && boundaries.walls.empty();
    Curved curved =
        curveCells(std::move(straight), enclosure.surfaces, boundaries.curved, outer, sizes.degree,
                   mayFlatten, [&] { monitor.progress(0.8, "Curving the cells"); });
    if (curved.valid) {
      Mesh mesh = finished(std::move(curved), surfaces, boundaries, scaled, divisions, toMetres,
                           toWorld * toMetres);
      mesh.attempts = attempt + 1;
      return mesh;
    }
    failure = text("The cells near ", place(toWorld * toMetres * curved.trouble[0].point),
                   " fold when they are curved.");
    surfaces.refineAt(boundaries.onOuterSurfaces(curved.trouble));
  }
  throw AwkwardSurface(text("The fluid could not be meshed in ", mostAttempts, " attempts. ",
                            failure, " Try another Accuracy, or simplify the body."));
}

} // namespace igapml::meshing
