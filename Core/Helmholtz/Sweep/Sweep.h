#pragma once

#include "Domain/Scene/Plane.h"
#include "Helmholtz/Factors.h"
#include "Helmholtz/Solution.h"
#include "Physics/Scattering.h"

namespace igapml::helmholtz {

/// Backscatter at every aspect, at the elevation of a task's wave. By reciprocity, a wave's load b
/// also measures the echo toward its source:
///     p0 = (b^T A^-1 b + the wave's own integral) / 4 pi,
/// where that integral is of the wave times its normal derivative, or -b^T L with a lifting L.
class Sweep {
public:
  virtual ~Sweep() = default;

  [[nodiscard]] virtual int highestMode() const = 0;
  [[nodiscard]] virtual bool needs(int system) const = 0;
  /// Adds the part of some systems, given in rising order, with a share of the task `done`.
  virtual void add(std::span<const System> systems, double done, Statistics& statistics) = 0;

  /// Once all are added: whether some were too rough, so that it `needs` those again.
  [[nodiscard]] virtual bool again() { return false; }

  /// As in Response or at the task's aspects, for an amplitude of 1, from the systems added so far.
  [[nodiscard]] virtual Eigen::VectorXcd backscatter() const = 0;
  /// The loads that it solves for.
  [[nodiscard]] virtual int rightHandSides() const = 0;
};

/// How many evenly spaced aspects hold the backscatter at the task's elevation.
int backscatterSamples(const domain::Domain& domain, const Task& task);

/// Solves for a background, with no sweep.
using Scatter = std::function<Response(const physics::Background&)>;

/// Near a plane, the echo of a body of revolution depends on more than the angle to its axis.
inline bool sweepsByTurns(const domain::Domain& domain) {
  return domain.axial && domain::planeOf(domain);
}

/// For those, solves for each aspect in turn, or for one if the axis is upright. It returns what a
/// Sweep's `backscatter` does. The rule is around the open fluid.
Eigen::VectorXcd sweepByTurns(const domain::Domain& domain, const fem::SurfaceQuadrature& rule,
                              const Task& task, const Scatter& scatter);

/// Around an axis in free space, the echo depends only on the angle to it, and each angle takes one
/// forward substitution in each mode.
std::unique_ptr<Sweep> modalSweep(const physics::Scattering& scattering, const Task& task);

/// For any body. Loads are band-limited in aspect, so a few solves give all others. All ranks of
/// the cluster make every call.
std::unique_ptr<Sweep> sampledSweep(const physics::Scattering& scattering,
                                    const fem::Decomposition& decomposition, const Task& task,
                                    const linear::Cluster& cluster);

/// Whichever suits the systems. The scattering must outlive it.
inline std::unique_ptr<Sweep> makeSweep(const physics::Scattering& scattering,
                                        const Factors& factors, const Task& task,
                                        const linear::Cluster& cluster) {
  return factors.dealsSystems() ? modalSweep(scattering, task)
                                : sampledSweep(scattering, factors.decomposition(), task, cluster);
}

} // namespace igapml::helmholtz
