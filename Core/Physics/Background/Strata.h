#pragma once

#include "Domain/Scene/Plane.h"
#include "Fem/SurfaceQuadrature.h"

// The backgrounds of plane waves from one elevation. With h the height over the plane, h0 that of
// the domain's origin, and Kn and Kb the wavenumbers square to the plane in the water and beyond,
// each is a wave along the plane times the same profile:
//
//     Z(h) = exp(-i Kn (h - h0)) + R exp(i Kn (h + h0))     in the water,
//     Z(h) = (1 + R) exp(i Kn h0 - i Kb h)                  in a seabed.
//
// The wave that comes toward the plane has the amplitude 1, and no phase at the domain's origin.
namespace igapml::physics {

class Strata {
public:
  /// The domain must outlive it. Angles are in degrees.
  Strata(const domain::Domain& domain, double frequency, double elevation);

  /// Whether the reflection cancels the wave everywhere, as it may at grazing incidence.
  [[nodiscard]] bool silent() const;

  /// At a point of the world.
  [[nodiscard]] Complex at(double aspect, const Vector3& point) const;
  /// `modeScale` is as in a Background.
  [[nodiscard]] fem::SurfaceWave on(double aspect, const fem::SurfaceQuadrature& rule,
                                    bool withValue, double modeScale) const;
  /// As fem::Symmetry::againstPlaneWaves, with the wave from each aspect.
  [[nodiscard]] Eigen::VectorXcd against(std::span<const double> aspects,
                                         const fem::SurfaceQuadrature& rule,
                                         const Eigen::MatrixXcd& pressure,
                                         const Eigen::MatrixXcd& flux) const;

  // For meshes in 3D, or with an upright axis, which can take the profile as a weight.

  /// The local vector of the wave that the profile multiplies. In free space that is the whole
  /// wave.
  [[nodiscard]] std::vector<Vector3> vectorsFrom(std::span<const double> aspects) const;
  /// At each of a rule's points; all are empty in free space.
  struct Profile {
    /// Z, and Z rho0/rho.
    Eigen::RowVectorXcd value;
    Eigen::RowVectorXcd weighted;
    /// dZ/dn rho0/rho, times the area.
    Eigen::RowVectorXcd derivative;
  };
  [[nodiscard]] Profile profileOn(const fem::SurfaceQuadrature& rule) const;

private:
  /// Whether the axis slants. The plane is then out of the mesh's reach, and there are two waves.
  [[nodiscard]] bool slanting() const;
  [[nodiscard]] std::vector<Vector3> vectorsFrom(std::span<const double> aspects,
                                                 double rise) const;
  /// Z and dZ/dh, this far above the domain's origin.
  [[nodiscard]] std::pair<Complex, Complex> profileAt(double rise, bool beyond) const;

  const domain::Domain& domain_;
  std::optional<domain::Plane> plane_;
  double wavenumber_;
  double elevation_;
  /// Kn and h0.
  double normal_ = 0;
  double height_ = 0;
  domain::Reflection reflection_{};
  /// The reflected wave at the domain's origin.
  Complex reflected_ = 0;
};

} // namespace igapml::physics
