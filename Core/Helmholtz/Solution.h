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

/// A monostatic sweep at one more elevation [degrees]. Its members are as in a Response.
struct Echoes {
  double elevation = 0;
  Eigen::VectorXcd backscatter;
  Eigen::VectorXd backscatterError;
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
  /// For each of otherElevationsOf its settings.
  std::vector<Echoes> otherElevations{};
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

/// A rational function of the frequency f, which gives any response as a mean of a few. Each of
/// those counts as its weight over f less its own frequency.
struct Interpolant {
  /// It holds from the end of the one before it up to this [Hz].
  double high = 0;
  /// The numbers of those responses.
  std::vector<int> supports;
  Eigen::VectorXcd weights;
};

/// A part of a band, solved on a mesh of its own.
struct Subband {
  /// Those that were asked for, rising [Hz].
  std::vector<double> frequencies;
  /// Its mesh and the responses there, which keep their backscatter. Without interpolants, the
  /// first are those of the frequencies.
  Comparison own;
  /// Not every response need have one.
  std::vector<Comparison> comparisons;
  std::vector<Interpolant> interpolants;
  /// How long the source's wave takes to reach the mesh's origin [s]. The interpolants hold for
  /// fields without that phase.
  double delay = 0;

  /// If the error was measured: for each frequency, a response that has a comparison, and what
  /// multiplies the errors of that one's pattern and of its sweep.
  std::vector<int> checkedAt;
  Eigen::Matrix2Xd errorFactors;
  /// The relative error that the reduced model and the interpolants add.
  double reductionError = 0;
};

/// Fields are those of the excitation itself, with its amplitude and its phase in the world.
struct Solution {
  /// The solver's own copy, which it may have refined.
  domain::Domain domain;
  Settings settings;
  /// By rising frequency. If there are subbands, only the shown one.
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
  /// Rising. With BandMethod::Automatic they may hold the far field in place of the responses.
  std::vector<Subband> subbands{};
};

} // namespace igapml::helmholtz
