#pragma once

#include "Domain/Domain.h"

namespace igapml::domain {

/// A mesh by its counts of functions, along the body and across the gap and the layer.
struct MeshSize {
  double surface = 0;
  double radial = 0;
  int degree = 0;
};

/// Runs `work`. If that fails for want of room, on whatever route and at whatever depth, throws a
/// SizeError that gives first the body's size, in metres and in wavelengths, and a hint about
/// units.
void explainingSize(const Domain& domain, const std::function<void()>& work);

/// Sets the domain's figure Memory [GB]: about what solving takes, with so many mirror planes.
/// Throws SizeError if that is more than is free.
void requireRoom(const MeshSize& size, int mirrors, Domain& domain);

/// The same for so many unknowns on cells.
void requireRoomForCells(double unknowns, Domain& domain);

/// The most unknowns on cells that pass that.
double mostUnknownsOnCells(const Domain& domain);

/// The highest harmonic of exp(i x cos(phi)) whose share of a scattered field exceeds `tolerance`.
int bandLimit(double x, double tolerance);

/// The tolerance to which a monostatic sweep's harmonics are cut off.
inline double sweepTolerance(const Settings& settings) {
  return 1e-2 * promisedError(settings.accuracy);
}

/// The same for Fourier modes, which must not be what limits a study of the mesh.
inline double modeTolerance(const Settings& settings) {
  const bool study = settings.refinement > 0 || settings.elementsPerWavelength > 0;
  return study ? 1e-10 : sweepTolerance(settings);
}

} // namespace igapml::domain
