#pragma once

#include "Base/Monitor.h"
#include "Base/Report.h"
#include "Geometry/Material.h"
#include "Geometry/Shell.h"
#include "Spline/Patch.h"

namespace igapml::geometry {

/// What the repair of a body's triangles leaves to be judged against the wavelength [m].
struct Mending {
  /// The most that any step moved the surface.
  double distance = 0;
  /// The width and the place of the widest hole that was closed without being asked for.
  double opening = 0;
  Vector3 openingPlace = Vector3::Zero();
  /// If parts were swollen or wrapped: the given triangles, and the mean distance from those.
  Facets wrapped{};
  double offset = 0;
};

enum class Select { Faces, Ball, HalfSpace, All };

/// A part of a body's surface. Each kind reads only the values that apply to it.
struct Selection {
  Select kind = Select::All;
  /// Values of the array Face.
  std::vector<int> faces{};
  /// Of a ball [m].
  Vector3 center = Vector3::Zero();
  double radius = 0;
  /// A half space is the side of `origin` that `normal` points to.
  Vector3 origin = Vector3::Zero();
  Vector3 normal = Vector3::UnitZ();
};

/// Velocities [m/s] on a mesh of their own. A point of the body takes that of the closest point.
struct Vibration {
  Eigen::Matrix3Xd points{};
  /// A lone point or a line is a triangle that repeats a corner.
  Eigen::Matrix3Xi triangles{};
  /// A column for each point: the outward velocity, or the three components of a vector.
  Eigen::MatrixXcd values{};

  [[nodiscard]] bool empty() const { return values.size() == 0; }
};

enum class ConditionKind { Velocity, Impedance, Soft, Rigid };

/// What holds on a part of a body's surface, in place of what its material would give.
struct SurfaceCondition {
  Selection selection{};
  ConditionKind kind = ConditionKind::Velocity;
  /// Outward [m/s], unless there is a vibration.
  Complex velocity = 1;
  /// As in Material.
  Complex impedance = 1;
  /// With the columns VelocityReal and VelocityImaginary, or the same two for Impedance.
  MaterialTable table{};
  Vibration vibration{};
};

/// One or more closed surfaces in metres, each facing away from what it encloses.
struct Body {
  /// They meet side to side with the same knots and control points, are smooth inside, and have
  /// u x v pointing outward.
  std::vector<spline::Patch> patches;
  /// The surfaces that are trimmed or faceted.
  std::vector<Shell> shells{};
  Material material{};
  /// What the user is shown about its origin, such as a file's unit; no later stage depends on it.
  Report figures{};
  /// Where it may not be the shape that the user gave. Every later stage repeats them.
  std::vector<std::string> warnings{};
  /// The name of an array of velocities that its surface came with, which is not used; or empty.
  std::string velocityArray{};
  Mending mending{};
  /// A later one overrides an earlier one.
  std::vector<SurfaceCondition> conditions{};
};

/// A box that holds the body.
Eigen::AlignedBox3d bounds(const Body& body);

/// `map` is a rigid motion times a scale.
Body transformed(Body body, const Eigen::Affine3d& map);

/// Where to put a body: first rotated about the origin, then moved.
struct Placement {
  /// Degrees about x, y and z, applied in the order y, x, z as by ParaView's Transform.
  Vector3 rotation = Vector3::Zero();
  Vector3 center = Vector3::Zero();
};

/// Joins loose surface patches into a body and turns them outward.
/// Throws GeometryError, with the place, if they do not close.
Body makeBody(std::vector<spline::Patch> patches);

Body placed(Body body, const Placement& placement);

/// Area [m^2], Volume [m^3] and Patches.
Report report(const Body& body);

} // namespace igapml::geometry
