#pragma once

#include "Domain/Faces.h"
#include "Helmholtz/Solution.h"
#include "Spline/Grid.h"

#include <optional>

namespace igapml::helmholtz {

/// Where a rule must be finer than the elements, since its integrand is nearly singular.
struct Closeness {
  /// A local point near the surface; on the axial path, in the meridian plane.
  std::optional<Vector3> focus;
  /// The most between neighbouring points [m].
  double spacing = HUGE_VAL;
};

/// A quadrature rule on the parts' surfaces, in local coordinates, and the field's functions there.
/// Those of all its faces are numbered in one list.
struct Boundary {
  /// On all the surfaces around one region.
  explicit Boundary(const domain::Domain& domain, int region = meshing::openFluid,
                    const Closeness& closeness = {});
  /// On one part's surface, as seen from outside.
  static Boundary ofPart(const domain::Domain& domain, int part, const Closeness& closeness = {});

  /// A few rows of points of one face.
  struct Strip {
    spline::Grid grid;
    int firstPoint = 0;
    int points = 0;
    /// Of the whole face.
    int firstFunction = 0;
    int functions = 0;
    /// As in domain::Face.
    int source = 0;
  };

  std::vector<Strip> strips;
  Eigen::Matrix3Xd points;
  /// The normal into the fluid, times the area that the point stands for: on a meridian, its
  /// ring's.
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
  /// The normals of part `holder` are turned inward.
  Boundary(const domain::Domain& domain, const std::vector<domain::Face>& faces, int holder,
           const Closeness& closeness);
};

/// Complex rows as twice as many real ones, and back.
Eigen::MatrixXd asReal(const Eigen::MatrixXcd& matrix);
Eigen::MatrixXcd asComplex(const Eigen::MatrixXd& matrix);

} // namespace igapml::helmholtz
