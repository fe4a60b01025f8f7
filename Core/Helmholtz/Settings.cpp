#include "Helmholtz/Settings.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Domain/Sizing/Resolution.h"
#include <algorithm>

namespace igapml::helmholtz {
namespace {

constexpr int mostFrequencies = 100000;
constexpr int mostSources = 10000;
constexpr int mostElevations = 1801;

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

bool usesBand(const Settings& settings) {
  return settings.frequencies.empty() && settings.band != std::array<double, 2>{};
}

/// The centres 1000 Hz times 10^(n/10). Their usual names, such as 315 Hz, are up to 1% off, so one
/// that is just outside the band moves to its end.
std::vector<double> thirdOctaves(double low, double high) {
  constexpr double slack = 1.015;
  std::vector<double> centres;
  for (double n = std::ceil(10 * std::log10(low / slack)); n <= 10 * std::log10(high * slack);
       ++n) {
    centres.push_back(std::clamp(std::pow(10, n / 10), low, high));
  }
  return centres;
}

void checkFrequency(const char* name, double frequency, const domain::Domain& domain) {
  requirePositive(text("A value of ", name), frequency);
  if (frequency > domain.settings.frequency * (1 + 1e-9)) {
    throw InputError(text(name, " holds ", frequency, " Hz, but the mesh resolves up to ",
                          domain.settings.frequency, " Hz. Raise the PML Layer's Frequency."));
  }
  domain::requireAboveRounding(domain, frequency);
}

void checkBand(const Settings& settings, const domain::Domain& domain) {
  const auto [low, high] = settings.band;
  checkFrequency("Band", low, domain);
  checkFrequency("Band", high, domain);
  if (low > high) {
    throw InputError(text("Band runs from ", low, " down to ", high, " Hz. Put the lower first."));
  }
  if (settings.bandSpacing < BandSpacing::Linear ||
      settings.bandSpacing > BandSpacing::ThirdOctaves) {
    throw InputError("BandSpacing is not one of its listed choices.");
  }
  if (settings.bandSpacing != BandSpacing::ThirdOctaves) {
    requireWithin("BandCount", settings.bandCount, low < high ? 2 : 1, mostFrequencies);
  } else if (thirdOctaves(low, high).empty()) {
    throw InputError(text("No third octave has its centre from ", low, " to ", high,
                          " Hz. Widen Band, or change BandSpacing."));
  }
}

std::vector<double> sortedAndDistinct(std::vector<double> values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

} // namespace

std::vector<double> frequenciesOf(const Settings& settings, const domain::Domain& domain) {
  if (!usesBand(settings)) {
    return settings.frequencies.empty() ? std::vector{domain.settings.frequency}
                                        : sortedAndDistinct(settings.frequencies);
  }
  const auto [low, high] = settings.band;
  if (settings.bandSpacing == BandSpacing::ThirdOctaves) {
    return sortedAndDistinct(thirdOctaves(low, high));
  }
  const int steps = settings.bandCount - 1;
  std::vector<double> all(settings.bandCount, high);
  for (int n = 0; n < steps; ++n) {
    all[n] = std::min(high, settings.bandSpacing == BandSpacing::Linear
                                ? low + (high - low) * n / steps
                                : low * std::pow(high / low, 1.0 * n / steps));
  }
  return sortedAndDistinct(std::move(all));
}

std::vector<double> otherElevationsOf(const Settings& settings) {
  if (!settings.monostaticSweep) {
    return {};
  }
  std::vector<double> others = sortedAndDistinct(settings.sweepElevations);
  std::erase(others, settings.excitation.elevation);
  return others;
}

void check(const Settings& settings, const domain::Domain& domain) {
  requireWithin("The number of Frequencies", count(settings.frequencies), 0, mostFrequencies);
  for (const double frequency : settings.frequencies) {
    checkFrequency("Frequencies", frequency, domain);
  }
  if (usesBand(settings)) {
    checkBand(settings, domain);
  }
  if (settings.bandMethod != BandMethod::Direct && settings.bandMethod != BandMethod::Automatic) {
    throw InputError("BandMethod is not one of its listed choices.");
  }
  requireWithin("The number of SweepElevations", count(settings.sweepElevations), 0,
                mostElevations);
  for (const double elevation : settings.sweepElevations) {
    requireWithin("A value of SweepElevations", elevation, -90, 90);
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
      settings.linearSolver > LinearSolver::OutOfCore) {
    throw InputError("LinearSolver is not one of its listed choices.");
  }
  if (settings.errorControl < ErrorControl::Refine || settings.errorControl > ErrorControl::Off) {
    throw InputError("ErrorControl is not one of its listed choices.");
  }
}

} // namespace igapml::helmholtz
