#pragma once

#include "Domain/Domain.h"

namespace igapml::domain {

/// How fine a mesh keeps an accuracy's promise. The constants are in Calibration.h.
struct Resolution {
  int degree = 0;
  double elementsPerWavelength = 0;
  /// The longest element [m], and the most that the normal may turn across one [rad].
  double length = 0;
  double turn = 0;
  /// How fast elements may lengthen with distance from shorter ones, and from an edge.
  double growth = 0;
  double edgeGrowth = 0;
  /// The element at a right-angled edge, as a share of the length on which the field varies there.
  double edgeShare = 0;
  /// Elements between the C0 lines that narrow a 3D factorisation's separators; 0 for none.
  int separatorSpacing = 0;
  /// The shortest on the body's surface [m].
  double wavelength = 0;
  /// The longest straight way along the body [m].
  double diameter = 0;
  /// Whether waves also run through the body, however its surface curves.
  bool penetrable = false;
  /// That wavelength without the waves that solids guide along the surface [m].
  double drivingWavelength = 0;
  /// In 3D, the thinnest wall's thickness [m], or 0; and the share of `edgeGrowth` within it.
  double wall = 0;
  double wallGrowthShare = 1;

  /// The longest element along a line with this radius of curvature [m]. A wave that grazes a
  /// straight line follows it far, and the error of its phase adds up on the way.
  [[nodiscard]] double lengthAlong(double curvatureRadius) const;
  /// The same, for a wave that goes so far [m].
  [[nodiscard]] double lengthOver(double way) const;

  /// With every element `factor` times as long.
  [[nodiscard]] Resolution scaled(double factor) const {
    Resolution other = *this;
    other.elementsPerWavelength /= factor;
    other.length *= factor;
    other.turn *= factor;
    other.growth *= factor;
    other.edgeGrowth *= factor;
    other.edgeShare = edgeShare * factor * factor;
    return other;
  }
};

/// The error that the mesh aims at. The cheaper the problem, the wider the margin below the
/// promise.
double aimedError(const Domain& domain);

/// From the domain's settings, materials, path, radius, gap and thickness. `widestGap` is in
/// metres.
Resolution chooseResolution(const Domain& domain, double widestGap);

/// The tightening of the mesh that checks solids in 3D: about the same elements, with one degree
/// less.
Tightening withOneDegreeLess(const Domain& domain);

/// How many times more elements the gap would need at one degree less than this, to add little to
/// the error.
double elementsAtOneDegreeLess(const Domain& domain, int degree);

/// The degree and the elements a wavelength for cells; the rest is left at zero. `hollow` is the
/// hollowWidth.
Resolution cellResolution(const Domain& domain, double hollow = 0);

/// Whichever of those two applies to a domain that has been filled.
Resolution usualResolution(const Domain& domain);

/// The gap that the settings ask for, or that suits the wavelength and the body's radius.
double chooseGap(const Settings& settings, double radius);

/// The rate a at which the automatic absorption's grid closes in on the artificial boundary, to
/// follow a near field that dies within a fraction of a wavelength.
double warpRate(const Domain& domain, double wavenumber);

/// The elements across the layer that keep the promise at one wavenumber.
int layerElementsNeeded(const Domain& domain, double wavenumber);

/// Warns that the advanced settings may miss the promise, for any of these causes, or because the
/// gap is very narrow or the layer very thick.
void warnOfSettings(std::vector<std::string> causes, Domain& domain);

/// A basis of the settings' kind: smooth at the breaks, or only continuous.
spline::Basis basisOfKind(const Settings& settings, int degree, const std::vector<double>& breaks);

/// The degree of the mapping, which the subparametric basis keeps below that of the field.
int geometryDegree(const Settings& settings, int degree);

/// Throws InputError if the body is so small against the wavelength that rounding would matter.
void requireAboveRounding(const Domain& domain, double frequency);

} // namespace igapml::domain
