#include "Domain/Walls.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Domain/Scene/Scene.h"
#include "Geometry/Materials/Properties.h"
#include "Geometry/Measures.h"
#include "Geometry/Seams.h"
#include "Meshing/Surface/Target.h"
#include "Meshing/Walls/SplineWall.h"
#include "Meshing/Walls/TrimmedWall.h"

namespace igapml::domain {
namespace {

/// As a share of the body's size. The surfaces of a thinner wall would be taken to touch.
constexpr double thinnestWall = 2e-5;
/// A surface that is everywhere within this share of the Thickness below the outer one lines it.
constexpr double liningTolerance = 0.01;
/// Of the cells that a surface is followed closely enough for.
constexpr int followedDegree = 6;

/// The least and the greatest depth of a surface below another [m], and where the least is.
struct Depths {
  double least = HUGE_VAL;
  double most = 0;
  Vector3 where = Vector3::Zero();
};

Depths depthsOf(const geometry::Body& held, const geometry::Body& holder, const Monitor& monitor) {
  meshing::Tessellation outer = meshing::tessellationOf(holder, followedDegree, monitor);
  meshing::Features oneSheet;
  oneSheet.sheets.resize(outer.triangles.size());
  const meshing::PartTarget target(std::move(outer), oneSheet);
  const meshing::Tessellation own = meshing::tessellationOf(held, followedDegree, monitor);
  Depths depths;
  for (int t = 0; t < count(own.triangles); ++t) {
    for (int k = 0; k < 3; ++k) {
      const Vector3& point = own.points[own.triangles[t][k]];
      const double depth = (target.nearest(point, own.normals[t][k], 0).point - point).norm();
      depths.where = depth < depths.least ? point : depths.where;
      depths.least = std::min(depths.least, depth);
      depths.most = std::max(depths.most, depth);
    }
  }
  return depths;
}

/// Whether a shell is lined by a body that it holds. Throws unless they are otherwise in its
/// filling.
bool isLined(const std::vector<geometry::NestedSurface>& parts, int shell, const Monitor& monitor) {
  const geometry::Material& material = parts[shell].body.material;
  const double slack = liningTolerance * material.thickness;
  for (const geometry::NestedSurface& part : parts) {
    if (part.parent != shell) {
      continue;
    }
    const auto [least, most, where] = depthsOf(part.body, parts[shell].body, monitor);
    if (least >= material.thickness - slack && most <= material.thickness + slack) {
      return true;
    }
    if (least <= material.thickness + slack) {
      throw GeometryError(
          text("Thickness is ", material.thickness, " m, but a body inside is only ",
               roughly(least), " m below the surface, at ", place(where),
               ". Make the wall thinner than that, or set Thickness to 0 to fill all "
               "the room around that body."));
    }
    if (material.filling == geometry::Filling::Vacuum) {
      throw GeometryError(
          text("The body through ", place(where),
               " lies in the vacuum inside a shell, where no sound reaches it. Remove "
               "it, or set the shell's Filling to Fluid."));
    }
  }
  return false;
}

/// The inner surface of a shell, which is the part `parent`. It is exact where that can be done,
/// and is otherwise left to the mesher, which can grow it only from a surface that is `whole`.
geometry::NestedSurface interiorOf(const geometry::Body& shell, int parent, Symmetry symmetry,
                                   bool whole, const Monitor& monitor) {
  const double thickness = shell.material.thickness;
  geometry::NestedSurface inner{{}, parent, whole};
  if (shell.shells.empty()) {
    inner.body.patches = meshing::innerPatches(shell.patches, thickness, monitor);
  }
  if (shell.shells.empty() && inner.body.patches.empty()) {
    // In 3D, a wall between two unlike surfaces takes many times the cells of a grown one.
    if (auto trimmed = meshing::trimmedInterior(shell, thickness);
        trimmed && (symmetry == Symmetry::Automatic || !whole)) {
      inner = {std::move(*trimmed), parent};
    }
  }
  if (!whole && inner.body.patches.empty() && inner.body.shells.empty()) {
    throw GeometryError(
        text("The shell around ", place(geometry::bounds(shell).center().eval()),
             " meets another body, a rigid floor or the sea surface, and there a Thickness needs a "
             "body of smooth spline patches. Set it to 0, and give the inner surface as a body."));
  }
  inner.body.material = geometry::fillingOf(shell.material);
  return inner;
}

/// Whether nothing takes a share of a part's surface. A seabed leaves it all.
bool staysWhole(const geometry::NestedSurface& part, const Settings& settings) {
  const std::optional<Plane> plane = planeOf(settings);
  const double slack = geometry::joinTolerance * geometry::bounds(part.body).diagonal().norm();
  return part.touching.empty() &&
         !(plane && plane->mirrors() && heightsOf(part.body, *plane).first < 2 * slack);
}

} // namespace

std::vector<geometry::NestedSurface> withWalls(const std::vector<geometry::NestedSurface>& parts,
                                               const Settings& settings, const Monitor& monitor) {
  std::vector<geometry::NestedSurface> all;
  std::vector<int> outers;
  // For each given part, the one that now holds what it held.
  std::vector<int> holders;
  for (const geometry::NestedSurface& part : parts) {
    const geometry::Body& body = part.body;
    const double thickness = body.material.solid() ? body.material.thickness : 0;
    outers.push_back(count(all));
    all.push_back({body, part.parent < 0 ? -1 : holders[part.parent], false, part.source});
    if (thickness > 0 && isLined(parts, count(holders), monitor)) {
      all.back().body.material.thickness = 0;
    } else if (thickness > 0) {
      if (const double least = thinnestWall * geometry::bounds(body).diagonal().norm();
          thickness < least) {
        throw InputError(text("Thickness is ", thickness,
                              " m; on this body it must be 0, or at least ", roughly(least),
                              " m. Check the units."));
      }
      all.push_back(
          interiorOf(body, count(all) - 1, settings.symmetry, staysWhole(part, settings), monitor));
    }
    holders.push_back(count(all) - 1);
  }
  // What crosses a shell's outer surface may cross its inner one.
  for (int p = 0; p < count(parts); ++p) {
    for (const int other : parts[p].touching) {
      for (int own = outers[p]; own <= holders[p]; ++own) {
        for (int theirs = outers[other]; theirs <= holders[other]; ++theirs) {
          all[own].touching.push_back(theirs);
        }
      }
    }
  }
  return all;
}

double widthOf(const std::vector<geometry::NestedSurface>& parts, int part) {
  const geometry::Body& body = parts[part].body;
  if (!body.material.solid() || body.material.thickness > 0) {
    return body.material.solid() ? body.material.thickness : 0;
  }
  auto [area, volume] = geometry::measuresOf(body);
  // A thin coat's volume is a small difference, which may be lost in the rounding of the two.
  const double least = thinnestWall * volume / area;
  for (const geometry::NestedSurface& other : parts) {
    if (other.parent == part) {
      const geometry::Measures own = geometry::measuresOf(other.body);
      area += own.area;
      volume -= own.volume;
    }
  }
  return std::max(least, 2 * volume / area);
}

} // namespace igapml::domain
