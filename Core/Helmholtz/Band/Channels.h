#pragma once

#include "Helmholtz/Outcome.h"
#include "Helmholtz/Reduction/Reduction.h"
#include "Linear/Rational/RationalFit.h"

namespace igapml::helmholtz {

/// The few numbers that stand for an outcome while a subband is interpolated and judged: the far
/// field in directions all around, the echo, the sweep at some aspects, and the watched values.
/// None has the phase of the way from the source to the mesh.
class Channels {
public:
  /// Their groups. Those of the watched regions follow.
  enum Kind { Pattern, Echo, Sweep, FirstWatched };

  /// The domain must outlive it. `top` is an outcome of that task.
  Channels(const domain::Domain& domain, const Task& task, const Outcome& top);

  [[nodiscard]] const std::vector<linear::Group>& groups() const { return groups_; }
  /// As in a Subband.
  [[nodiscard]] double delay() const { return delay_; }
  [[nodiscard]] Eigen::VectorXcd of(const Outcome& outcome) const;
  /// From its sweep, or else from its one echo, if it has either.
  [[nodiscard]] EchoSize echoSizeOf(const Outcome& outcome) const;

private:
  [[nodiscard]] std::vector<Eigen::VectorXcd> byGroup(const Outcome& outcome) const;

  const domain::Domain& domain_;
  physics::Source source_;
  fem::SurfaceQuadrature surface_;
  double delay_;
  std::vector<linear::Group> groups_;
};

} // namespace igapml::helmholtz
