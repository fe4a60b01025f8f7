#pragma once

#include "Display/Figures/Plots.h"
#include "Display/Mesh.h"
#include "Field/Pressures.h"
#include "Helmholtz/Solver.h"

namespace igapml::display {

/// The body's surface, with the point array Normals.
Mesh drawBody(const geometry::Body& body);

/// The fluid and the layer. The point array NormalError is zero off the layer's outer surface.
Mesh drawDomain(const domain::Domain& domain);

/// The surfaces of the bodies in it.
Mesh drawSurfaces(const domain::Domain& domain);

struct FieldSettings {
  /// The layer's field is damped on purpose, not physical.
  bool showLayer = false;
  /// 0 samples as finely as the cost of the solve justifies.
  double samplesPerWavelength = 0;
};

/// The point arrays ScatteredPressure, TotalPressure and Level.
std::vector<Mesh::Array> pressureArrays(const field::Pressures& pressures,
                                        const helmholtz::Solution& solution);

/// Both have those arrays, and with a solid also those of motionArrays. The surface may have
/// echoContribution too.
struct FieldPictures {
  Mesh volume;
  Mesh surface;
  /// As drawn.
  double samplesPerWavelength = 0;
};

FieldPictures drawField(const helmholtz::Solution& solution, const FieldSettings& settings,
                        const Monitor& monitor = {});

/// What that should take, for a field with so many Fourier modes at this frequency [Hz].
helmholtz::Cost costOfDrawing(const domain::Domain& domain, const FieldSettings& settings,
                              double frequency, double modes);

/// A picture, and what makes it a figure.
struct Figure {
  Mesh mesh;
  Markings markings;
  std::string title;
};

/// The pattern at the shown frequency around the body, with the point array TargetStrength: a
/// line at each elevation for Polar, a surface for Balloon. `table` is field::pattern's for the
/// same settings. Map is a flat ring with the frequency along its radius, and also has the array
/// Frequency.
Figure drawPattern(const helmholtz::Solution& solution, const field::PatternSettings& settings,
                   const Table& table, const Plots& plots, const Monitor& monitor = {});

} // namespace igapml::display
