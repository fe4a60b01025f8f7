#pragma once

#include "Fem/Space.h"
#include "Spline/Grid.h"

#include <optional>

namespace igapml::fem {

/// Where a rule must be finer than the elements, since its integrand is nearly singular.
struct Closeness {
  /// Points of the mesh near the surface.
  std::vector<Vector3> foci{};
  /// The most between neighbouring points [m].
  double spacing = HUGE_VAL;
};

/// A field at a rule's points, times their areas: a row for each Fourier mode from -M to M.
struct SurfaceWave {
  /// Along the normal.
  Eigen::MatrixXcd derivative;
  /// May be empty unless it was asked for.
  Eigen::MatrixXcd value;
};

/// A quadrature rule on faces, in local coordinates, and the faces' functions at its points. The
/// functions of all faces are numbered in one list.
struct SurfaceQuadrature {
  /// On any faces, which need not close. The normals of those of the part `inward` are turned.
  SurfaceQuadrature(const domain::Domain& domain, std::vector<domain::Face> onFaces,
                    const Closeness& closeness = {}, int inward = -1);

  // Where these three have closed surfaces, the rule is corrected to make the integral of n dS zero
  // on each. What it would leave is a false monopole, which at low frequency outgrows the echo. On
  // the faces of cells, which alone may be divided, it leaves none.

  /// All the surfaces around one region, with normals into it. A seabed goes with the open fluid.
  static SurfaceQuadrature around(const domain::Domain& domain, int region = meshing::openFluid,
                                  const Closeness& closeness = {});
  /// One interface, as seen from outside.
  static SurfaceQuadrature onInterface(const domain::Domain& domain, int tag,
                                       const Closeness& closeness = {});

  /// Faces that close around some of the domain's parts.
  static SurfaceQuadrature closed(const domain::Domain& domain, std::vector<domain::Face> faces,
                                  const Closeness& closeness = {}, int inward = -1);

  /// A few rows of points of one face.
  struct Strip {
    spline::Grid grid;
    int face = 0;
    int firstPoint = 0;
    int points = 0;
    /// Of the whole face.
    int firstFunction = 0;
    int functions = 0;
  };

  std::vector<domain::Face> faces;
  std::vector<Strip> strips;
  Eigen::Matrix3Xd points;
  /// The normal times the area that the point stands for: on a meridian, its ring's.
  Eigen::Matrix3Xd areas;
  /// 1 / W at each point, and w for each function.
  Eigen::VectorXd inverseWeights;
  Eigen::VectorXd weights;

  [[nodiscard]] int size() const { return static_cast<int>(points.cols()); }
  /// The lengths of `areas`.
  [[nodiscard]] Eigen::VectorXd sizes() const { return areas.colwise().norm(); }

  /// Adds to `sums` (rows x functions) the sum over one strip of `values` (rows x points) times
  /// N / W; the caller multiplies by `weights` at the end.
  void addTested(const Strip& strip, Eigen::MatrixXd values, Eigen::MatrixXd& sums) const;
  /// The sum over all points of complex `values` times each function.
  [[nodiscard]] Eigen::MatrixXcd tested(const Eigen::MatrixXcd& values) const;
  /// A trace at the points: modes x points.
  [[nodiscard]] Eigen::MatrixXcd sampled(const Coefficients& trace) const;
  /// Functions x modes, cut face by face.
  [[nodiscard]] Coefficients byFace(const Eigen::MatrixXcd& coefficients) const;

private:
  void close(const domain::Domain& domain);
};

/// Complex rows as twice as many real ones, and back.
Eigen::MatrixXd asReal(const Eigen::MatrixXcd& matrix);
Eigen::MatrixXcd asComplex(const Eigen::MatrixXd& matrix);

} // namespace igapml::fem
