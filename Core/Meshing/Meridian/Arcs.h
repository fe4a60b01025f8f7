#pragma once

#include "Meshing/Meridian/MeridianDistance.h"
#include "Meshing/Mesher.h"

namespace igapml::meshing::plane {

/// A smooth curve between two regions, which other arcs meet only at its ends.
struct Arc {
  spline::Patch curve;
  /// Arcs that meet have exactly the same.
  std::array<Vector3, 2> ends;
  int left = noRegion;
  int right = noRegion;
  /// Its part and its interface; both are -1 in the plane of a floor or the sea surface.
  int part = -1;
  int tag = -1;
};

/// Cuts meridians where they meet each other, the plane or the rim of a zone, and keeps the arcs
/// that sound reaches. Everything that it is given must outlive it.
class Arcs {
public:
  Arcs(const std::vector<Meridian>& meridians, const std::vector<int>& parents, const Sizes& sizes,
       const Divisions& divisions, const Eigen::Affine3d& toWorld);

  /// Adds those along the plane, out to this distance from the axis [m].
  void addPlane(double radius);

  std::vector<Arc> all;
  std::vector<Sides> interfaces;

private:
  /// A place on a piece of meridian.
  struct Stop {
    double parameter = 0;
    Vector3 point;
  };

  [[nodiscard]] bool divided(int part) const;
  void findNodes();
  void addNode(Vector3 point);
  /// Adds the nodes where a piece comes to the zero of a signed distance, or leaves it.
  void addMeetings(const spline::Patch& piece,
                   const std::function<double(const Vector3&)>& distance);
  [[nodiscard]] std::vector<Stop> stopsOn(int part, int piece) const;
  /// What lies beside a part's curve; nothing if a later part takes its place.
  [[nodiscard]] std::optional<Neighbours> neighboursOf(int part, const spline::Patch& curve) const;
  void add(int part, spline::Patch curve, std::array<Vector3, 2> ends);
  /// The last part that holds a point, or -1.
  [[nodiscard]] int partAt(const Vector3& point) const;

  const std::vector<Meridian>& meridians_;
  const std::vector<int>& parents_;
  const Sizes& sizes_;
  const Divisions& divisions_;
  const Eigen::Affine3d& toWorld_;
  std::vector<MeridianDistance> distances_;
  /// Curves that are closer than this [m] touch.
  double tolerance_ = HUGE_VAL;
  /// The ends of all pieces that may be divided, and the places where they meet.
  std::vector<Vector3> nodes_;
};

} // namespace igapml::meshing::plane
