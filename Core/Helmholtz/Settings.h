#pragma once

#include "Domain/Domain.h"

#include <array>
#include <string>
#include <vector>

namespace igapml::helmholtz {

enum class ExcitationKind { PlaneWave, InteriorSources, PointSource, NormalVelocity };
enum class AbsorptionKind { Automatic, Exponential, Polynomial, Unbounded, UnboundedContinuous };
/// MUMPS and KLU2 bypass IGAPML's own elimination code, and so check it. The last is as the first,
/// with the factors in 3D on the disk even if they would fit in memory.
enum class LinearSolver { Automatic, Mumps, Klu2, OutOfCore };

/// Whether the solver measures its error, and then refines its mesh until the promise holds.
enum class ErrorControl { Refine, Warn, Off };

enum class BandSpacing { Linear, Logarithmic, ThirdOctaves };
/// Direct factorises at every frequency, on the given mesh. Automatic cuts many frequencies into
/// Solution::subbands, where that pays.
enum class BandMethod { Direct, Automatic };

struct Excitation {
  ExcitationKind kind = ExcitationKind::PlaneWave;
  /// Where the plane wave's source stands [degrees].
  double aspect = 0;
  double elevation = 0;
  /// [Pa]; it multiplies all sources. Under a normal velocity it is only what levels refer to.
  double amplitude = 1;
  /// x, y, z and weight C of each interior source, whose field is C exp(ikr) / (4 pi r).
  std::vector<double> sources;
  /// Of the point source [m], whose field is amplitude exp(ikr) / r.
  Vector3 position = Vector3::Zero();
  /// Of the rigid and impedance surfaces, outward [m/s]. If any surface has a velocity of its own,
  /// then only those move, and this multiplies them.
  double velocity = 1;
  /// x, y, z and the real and imaginary part of a factor, for each of several point sources. Unless
  /// it is empty, they take the place of the one at `position`.
  std::vector<double> pointSources{};

  bool operator==(const Excitation&) const = default;
};

struct Absorption {
  AbsorptionKind kind = AbsorptionKind::Automatic;
  /// The paper's gamma and n; 0 takes its values.
  double strength = 0;
  double exponent = 0;

  bool operator==(const Absorption&) const = default;
};

struct Settings {
  /// [Hz]; empty means the band, or without one the domain's frequency.
  std::vector<double> frequencies;
  Excitation excitation;
  Absorption absorption;
  /// Also solves for plane waves from every aspect, at the excitation's elevation.
  bool monostaticSweep = false;
  /// The field in the volume is kept for the frequency nearest to this; 0 is the highest.
  double shownFrequency = 0;
  LinearSolver linearSolver = LinearSolver::Automatic;
  ErrorControl errorControl = ErrorControl::Refine;
  /// Its lowest and highest frequency [Hz], or zeros. Third octaves take no count.
  std::array<double, 2> band{};
  int bandCount = 101;
  BandSpacing bandSpacing = BandSpacing::Linear;
  BandMethod bandMethod = BandMethod::Direct;
  /// More elevations for the monostatic sweep [degrees].
  std::vector<double> sweepElevations{};
  /// A folder that keeps finished work, or nothing. It is not saved with a solution.
  std::string checkpoint{};

  bool operator==(const Settings&) const = default;
};

/// Those that the settings ask for, rising and distinct [Hz]. They must have passed `check`.
std::vector<double> frequenciesOf(const Settings& settings, const domain::Domain& domain);

/// Those of a monostatic sweep beside the excitation's own, rising and distinct [degrees].
std::vector<double> otherElevationsOf(const Settings& settings);

/// Throws InputError, naming the property, unless every setting suits the domain.
void check(const Settings& settings, const domain::Domain& domain);

} // namespace igapml::helmholtz
