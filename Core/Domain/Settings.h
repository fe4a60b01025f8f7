#pragma once

namespace igapml::domain {

enum class Accuracy { Draft, Standard, Fine };
enum class Symmetry { Automatic, None };
enum class BasisKind { Nurbs, Isoparametric, Subparametric };
enum class OffsetFit { LeastSquares, Greville };
enum class Corners { Fan, Block };
enum class Floor { None, Rigid, Fluid };

struct Settings {
  /// The highest frequency to resolve [Hz].
  double frequency = 1000;
  double soundSpeed = 1500;
  double density = 1000;
  Accuracy accuracy = Accuracy::Standard;
  Symmetry symmetry = Symmetry::Automatic;

  // For each of these, 0 lets the accuracy choose.
  int degree = 0;
  double elementsPerWavelength = 0;
  /// From the body to the artificial boundary [m].
  double gap = 0;
  /// Of the layer [m].
  double thickness = 0;
  int gapElements = 0;
  int layerElements = 0;
  /// Mesh m of the paper's convergence studies; it overrides elementsPerWavelength.
  int refinement = 0;

  BasisKind basis = BasisKind::Nurbs;
  OffsetFit offsetFit = OffsetFit::LeastSquares;
  Corners corners = Corners::Fan;

  /// A floor fills all below z = floorLevel [m]. A fluid one is made as a Material is.
  Floor floor = Floor::None;
  double floorLevel = 0;
  double floorSoundSpeed = 1700;
  double floorDensity = 2000;
  double floorAttenuation = 0;
  /// The pressure is zero at z = seaSurfaceLevel [m], and there is nothing above.
  bool seaSurface = false;
  double seaSurfaceLevel = 0;

  bool operator==(const Settings&) const = default;
};

/// The relative L2 error of the far-field pattern that an accuracy promises.
double promisedError(Accuracy accuracy);

/// Throws InputError, naming the property, unless every setting is in its range.
void check(const Settings& settings);

} // namespace igapml::domain
