#pragma once

#include "Spline/Patch.h"

namespace igapml::meshing::plane {

using Meridian = std::vector<spline::Patch>;

inline Vector3 pointOf(const spline::Patch& curve, double parameter) {
  return spline::evaluate(curve, 0.5, parameter).position;
}
/// The unit normal, which points to the left.
Vector3 normalAt(const spline::Patch& curve, double parameter);

/// Finds the closest points of a meridian, which must outlive it.
class MeridianDistance {
public:
  explicit MeridianDistance(const Meridian& meridian);

  struct Foot {
    double parameter = 0;
    Vector3 point = Vector3::Zero();
    double distance = HUGE_VAL;
  };
  /// On one piece. It may give up on a point that is further than `reach` [m].
  [[nodiscard]] Foot footOn(int piece, const Vector3& point, double reach) const;

  struct Height {
    /// Negative inside [m].
    double distance = 0;
    Vector3 normal;
  };
  [[nodiscard]] Height heightOf(const Vector3& point) const;

private:
  struct Piece {
    std::vector<double> parameters;
    Eigen::Matrix3Xd points;
    Eigen::AlignedBox3d box;
  };

  const Meridian& meridian_;
  std::vector<Piece> pieces_;
};

} // namespace igapml::meshing::plane
