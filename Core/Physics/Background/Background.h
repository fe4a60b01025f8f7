#pragma once

#include "Domain/Model.h"
#include "Fem/SurfaceQuadrature.h"
#include "Helmholtz/Settings.h"

#include <memory>

// The background is the field that there would be with no body: p = p_background + p_scattered.
// It includes what a plane reflects and transmits. It enters the weak form only through its value
// and its normal derivative on surfaces; in a seabed, that derivative has the weight rho0/rho.

namespace igapml::physics {

/// Degrees.
struct Bearing {
  double aspect = 0;
  double elevation = 0;
};

/// An excitation as it is solved for.
struct Source {
  /// The user's, but for a point source that had to move with the mesh.
  helmholtz::Excitation excitation;
  /// The region that it is in.
  int host = meshing::openFluid;
  /// As in a Response, once it is known.
  PlaneWaveSum returning{};
  /// Below this [Hz], it keeps the Fourier modes that it has here, so that its field is smooth in
  /// the frequency.
  double modesFrom = 0;
};

/// The outward velocity of one interface [m/s] at a rule's points, times their areas.
struct Motion {
  fem::SurfaceQuadrature rule;
  /// Modes x points.
  Eigen::MatrixXcd velocities;
};

struct Monopoles;

/// One source's background at one frequency. The defaults are those of a body that only radiates.
class Background {
public:
  /// The domain must outlive it.
  Background(const domain::Domain& mesh, const Source& source, double hertz);
  virtual ~Background() = default;

  const domain::Domain& domain;
  const helmholtz::Excitation excitation;
  const int host;
  const PlaneWaveSum returning;
  const double frequency;
  /// The host's [rad/m].
  const Complex wavenumber;
  /// It has the Fourier modes of a wavenumber that is so many times that.
  const double modeScale;

  /// Checks the source against the bodies, and finds its host. Throws InputError if they do not
  /// suit each other, and adds any doubts to `warnings`.
  [[nodiscard]] virtual Source placed(std::vector<std::string>& warnings) const = 0;

  /// The wave that the bodies scatter, on a rule over the host's surfaces.
  [[nodiscard]] virtual fem::SurfaceWave on(const fem::SurfaceQuadrature& rule,
                                            bool withValue) const;
  /// Where such a rule must be finer than usual.
  [[nodiscard]] virtual fem::Closeness closeness() const { return {}; }
  /// Whether `on` gives a rigid surface's whole flux on the usual rule, so that it need not be
  /// kept.
  [[nodiscard]] virtual bool smoothOnSurfaces() const { return false; }
  /// Whether the source is the motion of surfaces, and that motion.
  [[nodiscard]] virtual bool vibrates() const { return false; }
  [[nodiscard]] virtual std::vector<Motion> motions() const { return {}; }
  /// The point sources in the open fluid, with their images.
  [[nodiscard]] virtual Monopoles openSources() const;

  /// Whether a wave falls on the bodies, and adds to the scattered one in the total pressure.
  [[nodiscard]] virtual bool incident() const { return false; }
  /// That wave at points of the world.
  [[nodiscard]] virtual Eigen::VectorXcd
  pressures(const Eigen::Ref<const Eigen::Matrix3Xd>& points) const {
    return Eigen::VectorXcd::Zero(points.cols());
  }
  /// Its local wave vector, if it is plane.
  [[nodiscard]] virtual std::optional<Vector3> waveVector() const { return std::nullopt; }
  /// A vector toward its source from a point of the world; zero if there is no such place.
  [[nodiscard]] virtual Vector3 sourceFrom(const Vector3& /*point*/) const {
    return Vector3::Zero();
  }
  /// The same from the world's origin.
  [[nodiscard]] virtual std::optional<Bearing> bearing() const { return std::nullopt; }

  /// What the far field's level is, for a chart's axis.
  [[nodiscard]] virtual std::string levelMeaning() const;
};

std::unique_ptr<Background> makeBackground(const domain::Domain& domain, const Source& source,
                                           double frequency);

/// Whether any surface has a velocity of its own.
bool hasVelocities(const domain::Domain& domain);

/// No source, but only these waves.
std::unique_ptr<Background> returningAlone(const domain::Domain& domain, PlaneWaveSum waves,
                                           double frequency);

/// In local coordinates, the wave vector of a plane wave whose source stands at a bearing.
inline Vector3 waveVectorFrom(const domain::Domain& domain, double wavenumber,
                              const Bearing& bearing) {
  return domain.axes.transpose() * unitVector(bearing.aspect, bearing.elevation) * -wavenumber;
}

} // namespace igapml::physics
