#pragma once

#include "Domain/Model.h"
#include "Meshing/Zones/Zones.h"
#include "Physics/Background/Background.h"

namespace igapml::physics {

/// The velocities that one body's conditions give its surface, at one frequency.
class Velocities {
public:
  /// The domain must outlive it.
  Velocities(const domain::Domain& domain, int body, double frequency);

  /// On an interface of that body which has a zone, or several.
  [[nodiscard]] Motion on(const domain::Interface& surface) const;

private:
  /// Outward, at a point of the world with that unit normal.
  [[nodiscard]] Complex at(int zone, const Vector3& point, const Vector3& normal) const;
  /// Its Fourier modes around the ring through a local point.
  [[nodiscard]] Eigen::VectorXcd around(int zone, const Vector3& point, const Vector3& normal,
                                        int highest) const;

  const domain::Domain& domain_;
  double frequency_;
  meshing::Zones zones_;
  /// By zone, for those with a vibration.
  std::map<int, meshing::FacetFinder> finders_;
  /// How closely those are sampled [m].
  double spacing_ = HUGE_VAL;
};

} // namespace igapml::physics
