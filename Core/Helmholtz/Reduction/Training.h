#pragma once

#include "Helmholtz/Reduction/Interval.h"
#include "Linear/Reduced/Family.h"
#include "Linear/Reduced/Orthonormal.h"
#include "Physics/Scattering.h"

namespace igapml::helmholtz {

/// The loads that a reduced model must serve over a subband, split among the systems.
class Training {
public:
  /// Both must outlive it. It has the source, and plane waves from every aspect at each of these
  /// elevations [degrees]. The source's field may have that relative error, and the echo of a unit
  /// wave that absolute one [m].
  Training(physics::Scattering& scattering, const fem::Decomposition& decomposition,
           const Interval& interval, physics::Source source, const std::vector<double>& elevations,
           double tolerance, double echoTolerance);

  [[nodiscard]] int systems() const { return count(parts_); }
  /// With its interval, rows, loads and weights. It has no loads if none reaches the system.
  [[nodiscard]] linear::Family familyOf(int system) const;

private:
  /// Some loads' parts in one system: a basis, and each load's coordinates.
  struct Gathered {
    linear::Orthonormal basis{0};
    std::vector<Eigen::MatrixXcd> coordinates{};
  };
  struct Part {
    std::vector<int> rows;
    Gathered source;
    Gathered sweep;
  };

  /// Adds loads to one kind of every part, and returns whether any basis grew. They may be off by
  /// `tolerance`, relative to their whole.
  bool gather(const std::vector<fem::SparseField>& loads, Gathered Part::*kind, double tolerance);
  [[nodiscard]] fem::SparseField loadOf(const physics::Source& source, double frequency);
  void gatherSource(const physics::Source& source);
  void gatherSweep(const std::vector<double>& elevations);
  /// A part's share of all loads of one kind.
  [[nodiscard]] double shareOf(int system, Gathered Part::*kind) const;

  physics::Scattering& scattering_;
  const fem::Decomposition& decomposition_;
  Interval interval_;
  double echoTolerance_;
  /// The relative errors that the solutions may have.
  double tolerance_;
  double sweepTolerance_;
  /// Whether the sweep takes the fields themselves.
  bool byTurns_;
  /// Where any load acts, or the field is wanted.
  std::vector<int> dofs_;
  /// For each dof, what makes a pressure of it.
  Eigen::VectorXd weights_;
  std::vector<Part> parts_;
};

} // namespace igapml::helmholtz
