#include "Helmholtz/Settings.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Domain/Sizing/Resolution.h"

namespace igapml::helmholtz {
namespace {

constexpr int mostFrequencies = 100000;
constexpr int mostSources = 10000;

/// Each source has x, y, z, and then so many numbers for its `weight`.
void checkSourceList(const std::string& name, const std::vector<double>& sources, int weights,
                     const char* weight) {
  const int each = 3 + weights;
  if (sources.empty() || sources.size() % each != 0 || count(sources) > each * mostSources) {
    throw InputError(text(name, " has ", sources.size(), " numbers; it needs x, y, z and ", weight,
                          " for each of 1 to ", mostSources, " sources."));
  }
  bool silent = true;
  for (int i = 0; i < count(sources); ++i) {
    requireWithin("A value of " + name, sources[i], -1e30, 1e30);
    silent = silent && (i % each < 3 || sources[i] == 0);
  }
  if (silent) {
    throw InputError(text("Every weight in ", name, " is zero; give a source a weight."));
  }
}

} // namespace

void check(const Settings& settings, const domain::Domain& domain) {
  requireWithin("The number of Frequencies", count(settings.frequencies), 0, mostFrequencies);
  for (const double frequency : settings.frequencies) {
    requirePositive("A value of Frequencies", frequency);
    if (frequency > domain.settings.frequency * (1 + 1e-9)) {
      throw InputError(text("Frequencies holds ", frequency, " Hz, but the mesh resolves up to ",
                            domain.settings.frequency, " Hz. Raise the PML Layer's Frequency."));
    }
    domain::requireAboveRounding(domain, frequency);
  }
  requireWithin("ShownFrequency", settings.shownFrequency, 0, 1e300);

  const Excitation& excitation = settings.excitation;
  requireFinite("SourceAspect", excitation.aspect);
  requireWithin("SourceElevation", excitation.elevation, -90, 90);
  requireWithin("The size of Amplitude", std::abs(excitation.amplitude), 1e-30, 1e30);
  if (excitation.kind == ExcitationKind::InteriorSources) {
    checkSourceList("Sources", excitation.sources, 1, "a weight");
  } else if (excitation.kind == ExcitationKind::PointSource && !excitation.pointSources.empty()) {
    checkSourceList("PointSources", excitation.pointSources, 2,
                    "the real and imaginary part of a weight");
  } else if (excitation.kind == ExcitationKind::PointSource) {
    for (const double coordinate : excitation.position) {
      requireWithin("SourcePosition", coordinate, -1e12, 1e12);
    }
  } else if (excitation.kind == ExcitationKind::NormalVelocity) {
    requireWithin("The size of Velocity", std::abs(excitation.velocity), 1e-30, 1e30);
  } else if (excitation.kind != ExcitationKind::PlaneWave) {
    throw InputError("Excitation is not one of its listed choices.");
  }
  if (settings.monostaticSweep && excitation.kind != ExcitationKind::PlaneWave) {
    throw InputError("MonostaticSweep needs a plane wave. Turn it off, or change Excitation.");
  }

  const Absorption& absorption = settings.absorption;
  if (absorption.kind < AbsorptionKind::Automatic ||
      absorption.kind > AbsorptionKind::UnboundedContinuous) {
    throw InputError("Absorption is not one of its listed choices.");
  }
  requireWithin("AbsorptionStrength", absorption.strength, 0,
                absorption.kind == AbsorptionKind::Exponential ? 50 : 1e12);
  requireWithin("AbsorptionExponent", absorption.exponent, 0, 10);
  if (settings.linearSolver < LinearSolver::Automatic ||
      settings.linearSolver > LinearSolver::Klu2) {
    throw InputError("LinearSolver is not one of its listed choices.");
  }
  if (settings.errorControl < ErrorControl::Refine || settings.errorControl > ErrorControl::Off) {
    throw InputError("ErrorControl is not one of its listed choices.");
  }
}

} // namespace igapml::helmholtz
