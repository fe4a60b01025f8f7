#pragma once

#include "Base/Monitor.h"
#include "Domain/Settings.h"
#include "Geometry/Body.h"
#include "Meshing/Cells.h"

namespace igapml::domain {

/// What one parametric direction of a block does.
enum class Role {
  /// Runs along the body.
  Surface,
  /// Runs straight across the fluid outside the body, or across a region within it.
  Gap,
  /// Runs straight across the layer, and absorbs.
  Layer,
  /// Is absent: the block is a meridian section, and Fourier modes take this direction.
  Azimuth
};

/// One patch of the fluid or the layer. Its last direction is always Gap or Layer. Along those
/// two the patch is linear with constant weights, and the field takes the domain's bases.
struct Block {
  spline::Patch patch;
  std::array<Role, 3> roles{};
  /// Whether the side where the last direction starts lies on a part's surface, and on which.
  bool onBody = false;
  int part = 0;
  /// The region that it is in, numbered as in Cells.h. The layer's is the open fluid or a seabed.
  int region = meshing::openFluid;

  [[nodiscard]] bool absorbs() const {
    return roles[0] == Role::Layer || roles[1] == Role::Layer || roles[2] == Role::Layer;
  }
  bool operator==(const Block&) const = default;
};

inline bool isRadial(Role role) {
  return role == Role::Gap || role == Role::Layer;
}

/// One closed surface, and what lies just inside it.
struct Part {
  geometry::Material material;
  /// The region just outside it.
  int outside = meshing::openFluid;
  /// Across the lofted blocks inside it, if it has any.
  spline::Basis basis{};
  /// Of a solid, twice its volume over the area of its surfaces: a wall's thickness [m].
  double width = 0;
  /// The number of the body whose surface it is; -1 inside a wall, and for a seabed.
  int body = -1;

  /// Parts that are alike are equal, whichever bodies they came from.
  bool operator==(const Part& other) const {
    return material == other.material && outside == other.outside && basis == other.basis &&
           width == other.width;
  }
};

/// Those faces of one part that have the same region outside them, and the same condition.
struct Tag {
  int part = 0;
  int outside = meshing::openFluid;
  /// The number of the body's condition; -1 if none holds there, and -2 if their rings pass through
  /// several, which then differ only in their velocities.
  int zone = -1;
  /// Whether the surface acts as `cover` does, and not as the part's own material.
  bool covered = false;
  geometry::Material cover{};
  /// Whether its faces are known to close by themselves.
  bool closed = false;

  bool operator==(const Tag&) const = default;
};

/// A fluid, compared with the open one.
struct Medium {
  /// Its wavenumber over the open fluid's, and the open fluid's density over its own.
  double slowness = 1;
  double lightness = 1;
};

/// How far the solver has refined a mesh beyond what its Accuracy first gave.
struct Tightening {
  /// The share of the usual error that the mesh aims at, and the share of that which its edges do.
  double aim = 1;
  double edges = 1;
  /// Local points near which cells are shorter, each followed by their length there [m].
  std::vector<std::array<double, 4>> spots{};

  bool operator==(const Tightening&) const = default;
};

/// The fluid around and inside the bodies, and the layer around that. It is either lofted, all in
/// blocks, or meshed: then it has cells, and block b is the layer on their outer face b.
struct Domain {
  Settings settings;
  /// What it was made from, in the world. Empty in a domain saved in format 1.
  std::vector<geometry::Body> bodies;
  /// A part comes after the one that holds it.
  std::vector<Part> parts{Part{}};
  meshing::Cells cells;
  /// How far the mesh's surfaces may be from the true ones [m].
  double slack = 0;
  /// The elements a wavelength that it has, or is as fine as.
  double fineness = 0;
  /// In local coordinates, whose origin is the body's centre. Meridian blocks lie in the
  /// half-plane z = 0, y >= 0, and turn about x.
  std::vector<Block> blocks;
  /// A local point x is at origin + axes x.
  Vector3 origin = Vector3::Zero();
  Eigen::Matrix3d axes = Eigen::Matrix3d::Identity();
  bool axial = false;

  spline::Basis gapBasis;
  /// For the highest frequency; a lower one may need more elements.
  spline::Basis layerBasis;
  /// The least distance from the body to the layer, and the layer's thickness [m].
  double gap = 0;
  double thickness = 0;
  /// The body's largest distance from its centre [m], and whether all parts are spheres about it.
  double radius = 0;
  bool sphere = false;
  /// Its largest distance from the local x axis [m].
  double girth = 0;
  /// The length [m] over which the near field dies away beyond the artificial boundary: that
  /// boundary's smallest radius of curvature.
  double nearScale = 0;
  /// Whether the blocks and the cells are symmetric in the local planes x = 0, y = 0 and z = 0.
  std::array<bool, 3> mirrors{};

  /// What the user is shown about the mesh; no later stage depends on it.
  Report figures;
  /// Reasons to doubt results on this domain, which the solver repeats.
  std::vector<std::string> warnings;

  Tightening tightening{};
  /// Whether the artificial boundary is the user's own.
  bool usersBoundary = false;
  /// Where conditions, other bodies or a plane divide the parts' surfaces. If it is empty, each
  /// part's surface has one tag, which is the part's number.
  std::vector<Tag> tags{};
  /// Whether the mesh reaches the floor or the sea surface. If not, it is that of the bodies alone.
  /// A seabed that it reaches is its last part, which has no surface.
  bool reachesPlane = false;

  [[nodiscard]] int tagCount() const { return tags.empty() ? count(parts) : count(tags); }
  [[nodiscard]] int partOf(int tag) const { return tags.empty() ? tag : tags[tag].part; }
  [[nodiscard]] int outsideOf(int tag) const {
    return tags.empty() ? parts[tag].outside : tags[tag].outside;
  }
  /// The seabed's region, or -1 if the mesh has none.
  [[nodiscard]] int seabed() const {
    return reachesPlane && settings.floor == Floor::Fluid
               ? meshing::firstInterior + count(parts) - 1
               : -1;
  }
  /// A background fills the layer and the seabed too, so for them this is the open fluid. Any other
  /// region is its own.
  [[nodiscard]] int hostOf(int region) const {
    return region == meshing::layerRegion || region == seabed() ? meshing::openFluid : region;
  }

  [[nodiscard]] bool meshed() const { return cells.size() > 0; }
  /// Blocks and cells are numbered together as pieces, the blocks first.
  [[nodiscard]] int pieces() const { return count(blocks) + cells.size(); }
  [[nodiscard]] int regionOf(int piece) const {
    return piece < count(blocks) ? blocks[piece].region : cells.regions[piece - count(blocks)];
  }
  [[nodiscard]] bool absorbs(int piece) const {
    return piece < count(blocks) && blocks[piece].absorbs();
  }
  [[nodiscard]] bool solid(int region) const {
    return region >= meshing::firstInterior &&
           parts[region - meshing::firstInterior].material.solid();
  }

  [[nodiscard]] Medium medium(int region) const {
    if (region < meshing::firstInterior) {
      return {};
    }
    const geometry::Material& material = parts[region - meshing::firstInterior].material;
    return {settings.soundSpeed / material.soundSpeed, settings.density / material.density};
  }

  [[nodiscard]] Vector3 toWorld(const Vector3& local) const { return origin + axes * local; }
  [[nodiscard]] Vector3 toLocal(const Vector3& world) const {
    return axes.transpose() * (world - origin);
  }
  /// Points of the mesh that are closer than this [m] are one.
  [[nodiscard]] double rounding() const { return 1e-12 * (radius + gap + thickness); }
  [[nodiscard]] bool onAxis(const Vector3& local) const {
    return axial && std::abs(local.y()) <= rounding();
  }
  [[nodiscard]] double wavenumber(double frequency) const {
    return 2 * pi * frequency / settings.soundSpeed;
  }
};

/// Meshes the fluid and the layer around bodies, side by side, nested or overlapping.
/// `artificialBoundary` is the user's own, or null.
Domain makeDomain(const std::vector<geometry::Body>& bodies, const Settings& settings,
                  const geometry::Body* artificialBoundary = nullptr, const Monitor& monitor = {});
Domain makeDomain(const geometry::Body& body, const Settings& settings,
                  const geometry::Body* artificialBoundary = nullptr, const Monitor& monitor = {});

} // namespace igapml::domain
