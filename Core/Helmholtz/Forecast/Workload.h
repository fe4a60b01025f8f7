#pragma once

#include "Domain/Scene/Plane.h"
#include "Helmholtz/Settings.h"

namespace igapml::helmholtz {

/// The counts that a mesh's cost follows.
struct MeshCounts {
  double frequency = 0;
  double dofs = 0;
  /// Of the open fluid's surfaces: functions, and the points of their rule.
  double surfaceDofs = 0;
  double surfacePoints = 0;
  /// Entries of the whole matrix's triangle and of all systems' factors, and the real operations
  /// that make those. About an axis, they are for one Fourier mode.
  double entries = 0;
  double fill = 0;
  double operations = 0;
};

/// What the work on one mesh should take, on a machine like the one that Rates.h describes. Times
/// are in seconds.
class Workload {
public:
  /// Both must outlive it and its copies.
  Workload(const domain::Domain& domain, const Settings& settings);
  /// For the mesh that the same settings would give at a lower frequency [Hz].
  [[nodiscard]] Workload onMeshFor(double frequency) const;

  [[nodiscard]] const domain::Domain& domain() const { return *domain_; }
  [[nodiscard]] const Settings& settings() const { return *settings_; }
  /// Those that are solved: parities, or Fourier modes.
  [[nodiscard]] double systems() const;
  /// About how many sharp ones the bodies have, among those systems.
  [[nodiscard]] double resonancesBelow(double frequency) const;

  /// Once for the mesh, and for each frequency that is solved by itself.
  [[nodiscard]] double setup() const;
  [[nodiscard]] double direct() const;
  /// What so many of those take at once, and what each keeps.
  [[nodiscard]] double workingBytes(int frequencies) const;
  [[nodiscard]] double responseBytes() const;

  /// Sound that returns from a distant plane makes loads that no reduced model is trained on.
  [[nodiscard]] bool reducible() const {
    return !domain::planeOf(*domain_) || domain_->reachesPlane;
  }
  struct Reduced {
    /// In each system.
    double vectors = 0;
    /// To make it and confirm it, and for each sample.
    double seconds = 0;
    double sampleSeconds = 0;
    double workingBytes = 0;
    double keptBytes = 0;
  };
  /// With so many expansion points in each system, each of this order.
  [[nodiscard]] Reduced reduced(double points, int order) const;

private:
  const domain::Domain* domain_;
  const Settings* settings_;
  MeshCounts counts_;
};

} // namespace igapml::helmholtz
