#pragma once

#include "Domain/Domain.h"
#include "Domain/Sizing/Calibration.h"

#include <optional>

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

/// About what solving takes on one rank alone, with all in memory.
struct Need {
  double bytes = 0;
  /// In one mode.
  double unknowns = 0;
  /// In 3D, those of the bytes that are factors, and that are others which ranks divide.
  double factorBytes = 0;
  double dividedBytes = 0;

  /// On each rank of the world, if they share the solve.
  [[nodiscard]] double onEachRank() const;
};

/// For a lofted mesh with the domain's mirror planes, for cells, and for a finished domain.
Need needOfLoft(const MeshSize& size, const Domain& domain);
Need needOfCells(double unknowns, const Domain& domain);
Need needOf(const Domain& domain);

/// The cause and the remedy, if there is no room for that even with the factors on the disk.
std::optional<std::string> lackOfRoom(const Need& need, const Domain& domain);
/// Throws those as a SizeError.
void requireRoom(const Need& need, const Domain& domain);

/// The most unknowns on cells for which there is room.
double mostUnknownsOnCells(const Domain& domain);

/// The highest harmonic of exp(i x cos(phi)) whose share of a scattered field exceeds `tolerance`.
int bandLimit(double x, double tolerance);

/// The promised error, or less on a mesh that the solver has refined.
inline double wantedError(const Domain& domain) {
  return promisedError(domain.settings.accuracy) * domain.tightening.aim;
}

/// The systems into which its mirror planes split a mesh in 3D.
inline double paritiesOf(const Domain& domain) {
  return std::exp2(std::ranges::count(domain.mirrors, true));
}

/// The tolerance to which a monostatic sweep's harmonics are cut off.
inline double sweepTolerance(const Domain& domain) {
  return std::max(fitted::sweepTolerance * wantedError(domain), 1e-12);
}

/// The same for Fourier modes, which must not be what limits a study of the mesh.
inline double modeTolerance(const Domain& domain) {
  const bool study = domain.settings.refinement > 0 || domain.settings.elementsPerWavelength > 0;
  return std::min(study ? 1e-10 : 1, sweepTolerance(domain));
}

} // namespace igapml::domain
