#pragma once

#include "Domain/Scene/Plane.h"
#include "Geometry/Contact/Arrangement.h"
#include "Meshing/Mesher.h"

#include <deque>

// How a plane, contact and conditions bear on a domain. Its bodies must be set.
namespace igapml::domain {

/// Throws an Error if a body lies wholly beyond a plane that cuts it off, or has a condition that
/// its material cannot take.
void checkScene(const Domain& domain);

/// The least and the greatest height of a body over a plane [m].
std::pair<double, double> heightsOf(const geometry::Body& body, const Plane& plane);

/// Whether to mesh as far as the plane, or else to sum the waves that return from it.
/// `uprightAxis` says whether such a mesh could be axial.
bool shouldReachPlane(const Domain& domain, const std::function<bool()>& uprightAxis);

/// The domain's zones, and the other things that divide its parts' surfaces.
class Scene {
public:
  /// The domain must outlive it.
  Scene(const Domain& domain, const std::vector<geometry::NestedSurface>& parts);

  /// Why that rules out a lofted mesh, if it does.
  [[nodiscard]] std::optional<std::string> reasonForCells() const;
  /// Whether no surface has a condition.
  [[nodiscard]] bool bare() const;
  /// Whether, besides, no bodies touch and there is no plane.
  [[nodiscard]] bool plain() const;

  /// Directions to try as the axis of a sphere.
  [[nodiscard]] std::vector<Vector3> likelyAxes(const Vector3& centre) const;
  /// Whether the plane, and all conditions but their velocities, turn about the x axis of a frame
  /// in which the parts have these meridians.
  [[nodiscard]] bool turnsAbout(const Eigen::Affine3d& toWorld,
                                const std::vector<std::vector<spline::Patch>>& meridians) const;

  /// In the domain's frame.
  [[nodiscard]] meshing::Divisions divisions() const;
  /// The tags that a mesh may have, to size it by. They are a lofted mesh's own.
  [[nodiscard]] std::vector<Tag> likelyTags() const;
  /// Those of a mesh. Adds what it casts doubt on to the warnings.
  [[nodiscard]] std::vector<Tag> tagsOf(const meshing::Mesh& mesh,
                                        std::vector<std::string>& warnings) const;

private:
  [[nodiscard]] Tag tagOf(const meshing::Sides& sides) const;
  void warnOfGrazes(const std::vector<meshing::Graze>& grazes,
                    std::vector<std::string>& warnings) const;

  const Domain& domain_;
  /// By body.
  std::deque<meshing::Zones> zones_;
  /// With no plane.
  meshing::Divisions divisions_;
};

} // namespace igapml::domain
