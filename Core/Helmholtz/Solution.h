#pragma once

#include "Domain/Domain.h"
#include "Helmholtz/Settings.h"

namespace igapml::helmholtz {

/// A field's coefficients on each block: a row for each function, in flatIndex order, and a
/// column for each Fourier mode exp(i m phi), m = -M .. M. A 3D block has one column.
using Coefficients = std::vector<Eigen::MatrixXcd>;

/// p0 toward evenly spaced aspects from 0, with phases measured from the domain's origin. They are
/// enough to interpolate any other.
struct Circle {
  /// [degrees].
  double elevation = 0;
  Eigen::VectorXcd values;
};

/// What the far field needs at one frequency.
struct Response {
  double frequency = 0;
  /// The scattered pressure on each of domain::outermostFaces.
  Coefficients trace;
  /// p0 back toward sources at evenly spaced aspects from 0, with phases measured from the
  /// domain's origin. Empty without a monostatic sweep.
  Eigen::VectorXcd backscatter;
  /// Minus the trace's derivative into the fluid, likewise. Empty where the excitation gives it
  /// exactly: on rigid bodies, for a plane wave or interior sources.
  Coefficients flux{};
  /// The likely size of the backscatter's error at each of its aspects; empty if not measured.
  Eigen::VectorXd backscatterError{};
  /// The patterns that have been integrated from the trace already, to measure their error.
  std::vector<Circle> circles{};
  /// What a plane that the mesh does not reach sends back of the bodies' own field, which is all
  /// that the trace holds. The vectors are in the world, and phases count from the domain's origin.
  PlaneWaveSum returning{};
};

/// The same responses on another mesh, from which the error of the far field in any direction
/// follows.
struct Comparison {
  /// That mesh with no bodies, blocks or cells, and in their place its outermost faces, each with
  /// its tag.
  domain::Domain frame;
  std::vector<spline::Patch> faces;
  std::vector<int> parts;
  /// With no backscatter, and with no trace at a frequency that another comparison has.
  std::vector<Response> responses;
  /// The error over the difference of the far fields, since the other mesh errs too.
  double errorPerDifference = 1;
};

/// Fields are those of the excitation itself, with its amplitude and its phase in the world.
struct Solution {
  /// The solver's own copy, which it may have refined.
  domain::Domain domain;
  Settings settings;
  /// By rising frequency.
  std::vector<Response> responses;

  /// The response whose pressure `field` holds, and its basis across the layer.
  int shown = 0;
  spline::Basis layerBasis;
  Coefficients field;

  /// Unknowns, Residual, Seconds and more.
  Report figures;
  /// Reasons to doubt the solution, the domain's among them.
  std::vector<std::string> warnings;
  /// The region that the source is in. The field there is the scattered pressure, and in the other
  /// regions the total, unless it is `scatteredEverywhere`.
  int host = meshing::openFluid;
  bool scatteredEverywhere = false;
  /// The field at the nodes of a meshed domain: for the cells of the host, and then, if there are
  /// any, for the others.
  Coefficients onCells{};
  /// None if the error was not measured.
  std::vector<Comparison> comparisons{};
  /// For each block and cell of a solid, the displacement [m] at the shown frequency, where the
  /// pressure is zero. It has the modes of each local component in turn: x, y and z, or about an
  /// axis x, radial and azimuthal. Other pieces have no rows; without a solid, the list is empty.
  Coefficients displacement{};
};

} // namespace igapml::helmholtz
