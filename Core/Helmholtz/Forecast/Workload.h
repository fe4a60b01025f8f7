#pragma once

#include "Helmholtz/Forecast/MeshCounts.h"
#include "Helmholtz/Settings.h"

namespace igapml::helmholtz {

/// What the work on one mesh should take, on the machine that Rates.h describes. Times are in
/// seconds, and frequencies in Hz.
class Workload {
public:
  /// The domain and the settings must outlive it and its copies. It is for the mesh's frequency.
  Workload(const domain::Domain& domain, const Settings& settings, MeshCounts counts);
  /// At a lower frequency: on the same mesh, or on the one that the same settings would give there.
  [[nodiscard]] Workload at(double frequency) const;
  [[nodiscard]] Workload onMeshFor(double frequency) const;

  [[nodiscard]] const domain::Domain& domain() const { return *domain_; }
  [[nodiscard]] const Settings& settings() const { return *settings_; }
  [[nodiscard]] const MeshCounts& counts() const { return counts_; }
  /// Those that are solved: parities, or Fourier modes.
  [[nodiscard]] double systems() const { return systems_; }
  /// The columns of the source's field.
  [[nodiscard]] double modes() const { return domain_->axial ? 2 * sourceSystems_ - 1 : 1; }
  [[nodiscard]] double resonancesBelow(double frequency) const;

  /// For one frequency that is solved by itself, with its check.
  [[nodiscard]] double direct() const;
  /// What so many of those take at once, what they leave held for the next call, and what each
  /// one's response takes.
  [[nodiscard]] double workingBytes(int frequencies) const;
  [[nodiscard]] double heldBytes() const;
  [[nodiscard]] double responseBytes() const;
  /// Whether the first mesh is likely to miss the promise.
  [[nodiscard]] bool likelyRefined() const;
  /// Whether some of many frequencies are likely to need a finer mesh for their check.
  [[nodiscard]] bool likelyCheckedFiner() const;
  /// How many finer meshes the frequencies between these are likely to take.
  [[nodiscard]] int likelyRounds(double low, double high) const;
  /// Whether a few of its frequencies are likely to take one, which costs memory but little time.
  [[nodiscard]] bool likelyRefinedInPlaces(double low, double high) const;

  /// Sound that returns from a distant plane makes loads that no reduced model is trained on.
  [[nodiscard]] bool reducible() const;
  struct Reduced {
    /// In each system.
    double vectors = 0;
    /// To make it and confirm it, and for each sample.
    double seconds = 0;
    double sampleSeconds = 0;
    double workingBytes = 0;
    double keptBytes = 0;
  };
  /// With so many expansion points in each system, of which the `first` take all of a sweep's
  /// loads.
  [[nodiscard]] Reduced reduced(double first, double points) const;

private:
  /// Each is for all systems: one factorisation, one load, and one elevation's sweep. What a
  /// reduced model does not spare is apart: making the loads, and collecting the field.
  [[nodiscard]] double assembly() const;
  [[nodiscard]] double factorisation() const;
  [[nodiscard]] double substitution() const;
  [[nodiscard]] double sweepSolves() const;
  [[nodiscard]] double sweepWaves() const;
  [[nodiscard]] double fieldWork() const;
  /// The check on a second mesh, over the solve; 0 if there is none.
  [[nodiscard]] double secondMeshShare() const;
  [[nodiscard]] bool onTwoLevels() const;
  [[nodiscard]] bool mayRefine() const;
  /// That, in 3D and finer than Draft.
  [[nodiscard]] bool mayMissIn3D() const;
  [[nodiscard]] bool likelySharpResonance(double low, double high) const;
  [[nodiscard]] double factorBytes() const;
  /// Whether the factors are likely to be kept there.
  [[nodiscard]] bool onDisk() const;

  const domain::Domain* domain_;
  const Settings* settings_;
  MeshCounts counts_;
  /// 2 for a weak scatterer, and else 1.
  double problems_;
  double elevations_;
  double frequency_ = 0;
  double systems_ = 1;
  double sourceSystems_ = 1;
  double loads_ = 0;
};

} // namespace igapml::helmholtz
