#pragma once

#include "Helmholtz/Reduction/Interval.h"
#include "Physics/Background/Background.h"

#include <optional>

namespace igapml::helmholtz {

class Checkpoint;

/// What a plan is for, which holds on every finer mesh too.
struct Purpose {
  /// Whether the field in the volume is kept, at the shown frequency.
  bool showsField = true;
  /// As in a Task.
  bool inSubband = false;
  double heldAt = 0;
  /// A subband that a reduced model or an interpolant covers. Its top is among the frequencies.
  std::optional<Interval> covered{};
  /// How much longer it may take to make all frequencies there cheap [s].
  double spareSeconds = 0;
  /// May be null.
  Checkpoint* checkpoint = nullptr;
};

/// What a call of the solver is to do on one mesh.
struct Plan {
  /// Rising and distinct [Hz].
  std::vector<double> frequencies;
  /// The number of the one that is shown.
  int shown = 0;
  std::vector<std::string> warnings;
  physics::Source source{};
  Purpose purpose{};

  /// The frequency whose field is kept, or 0.
  [[nodiscard]] double fieldFrequency() const {
    return purpose.showsField ? frequencies[shown] : 0;
  }
};

/// Checks the settings.
Plan makePlan(const domain::Domain& domain, const Settings& settings, const Purpose& purpose = {});

/// The domain on axes that leave the source only one mode, if there are such and that pays. It does
/// for the large mesh inside a fluid; other bodies keep their axes, and with them their factors,
/// from one source to the next.
std::optional<domain::Domain> facingTheSource(const domain::Domain& mesh, const Plan& plan,
                                              const Settings& settings);

/// The relative residual that keeps the echo at this frequency clear of the solve's error.
double toleranceAt(const domain::Domain& domain, double frequency);

/// The domain's basis across the layer, with more elements where a low frequency needs them and
/// the user has not fixed their number.
spline::Basis layerBasisAt(const domain::Domain& domain, double frequency);

} // namespace igapml::helmholtz
