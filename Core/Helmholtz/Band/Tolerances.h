#pragma once

#include "Domain/Domain.h"
#include "Helmholtz/Reduction/Interval.h"
#include "Linear/Analysis.h"

// How a band is cut, reduced and interpolated. Errors are shares of the one that its mesh aims at.

namespace igapml::helmholtz::band {

/// A subband's layer is tuned to its top, and absorbs less further down, so it spans an octave at
/// most. Where the phase across the body would turn more than this [rad] in the slowest fluid, the
/// mesh follows the wavelength, and a narrower subband gives a cheaper one sooner.
inline constexpr double widestOctavePhase = 20;
/// The most that the phase across the body may turn from a subband's middle to its end [rad].
inline constexpr double widestPhase = 60;
/// A mesh serves a subband whose top is at least this share of its own frequency.
inline constexpr double leastShareOfMesh = 0.87;

/// The error that a reduced model may have without the last vectors of each expansion. With them it
/// is some ten to a hundred times less.
inline constexpr double reducedShare = 0.1;
/// It is less in proportion where the echo is between these shares of the pattern.
inline constexpr double faintEcho = 0.2;
inline constexpr double faintestEcho = 0.004;
/// A model costs about so many direct solves.
inline constexpr int solvesPerModel = 8;
/// A sweep errs by the square of its fields' error, so their tolerance is that to this power.
inline constexpr double sweepExponent = 0.6;
/// A lifting, or a solid's motion as a whole, is most of a solution's length, the more so the
/// longer the wave. It hides what carries the energy, so expansions keep vectors so many times
/// shorter.
inline double careIfLifted(const domain::Domain& domain, const Interval& interval) {
  return std::clamp(20 / (domain.wavenumber(interval.high) * domain.radius), 1.0, 10.0);
}
/// The powers that each point expands to; a narrow system's factor costs less beside its solves.
inline int orderOf(linear::Shape shape) {
  return shape == linear::Shape::Narrow ? 10 : 18;
}
/// The same for all of a sweep's loads, at the first points.
inline constexpr int sweepOrder = 4;
/// How many times looser than a source's field a wide system's vectors are solved.
inline constexpr double looserSolves = 1e3;
inline constexpr int mostPoints = 40;
inline constexpr int mostVectors = 1200;

/// The phase across the body from a subband's middle to its end, there and back [rad].
inline double phaseAcross(const domain::Domain& domain, const Interval& interval) {
  return interval.phaseOf(2 * domain.radius / domain.settings.soundSpeed);
}
/// The points that a reduced model starts with.
inline int firstPoints(const domain::Domain& domain, const Interval& interval) {
  return 1 + static_cast<int>(phaseAcross(domain, interval) / 12);
}

/// The error of an interpolant's far field. That of the watched values may be ten times more, but
/// no more than the second, which sets how sharp a resonance is found.
inline constexpr double interpolatedShare = 0.05;
inline constexpr double loosestWatch = 1e-3;
/// A model that differs from a direct solve by more than this is given up.
inline constexpr double mostMisfit = 0.5;

} // namespace igapml::helmholtz::band
