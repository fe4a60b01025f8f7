#pragma once

#include "Domain/Locator.h"
#include "Fem/Space.h"
#include "Spline/Grid.h"

#include <functional>

namespace igapml::fem {

/// A function at some points of the mesh, one a column.
struct Samples {
  Eigen::Matrix3Xd points;
  /// Modes x points.
  Eigen::MatrixXcd values;
  /// If asked for: the derivatives of both along each parameter that varies.
  std::vector<Eigen::Matrix3Xd> tangents{};
  std::vector<Eigen::MatrixXcd> derivatives{};
};

/// A function on one block.
class BlockFunction {
public:
  /// The block must outlive it.
  BlockFunction(const domain::Block& block, spline::Bases bases,
                const Eigen::MatrixXcd& coefficients);

  [[nodiscard]] const spline::Bases& bases() const { return bases_; }
  /// On a grid, with derivatives along its first `directions` directions.
  [[nodiscard]] Samples sample(const spline::Parameters& parameters, int directions = 0) const;

private:
  const spline::Patch& patch_;
  spline::Bases bases_;
  /// The coefficients times each function's w, as real rows.
  Eigen::MatrixXd weighted_;
};

/// The same points in each cell of a domain, or in each of their faces on the interfaces.
struct SimplexPoints {
  /// `at` has their coordinates, as in Spline/Simplex.h.
  SimplexPoints(const meshing::Cells& cells, bool onFaces, const Eigen::Matrix3Xd& at,
                bool withDerivatives);

  bool faces;
  /// Functions x points.
  Eigen::MatrixXd values;
  std::vector<Eigen::MatrixXd> derivatives;
};

/// A field on a domain, by its coefficients on each block and at the nodes of the cells. It may
/// jump from one region to the next, and on an interface it is the value outside.
class Function {
public:
  /// Nodes x modes, for the cells of a region.
  using NodalField = std::function<const Eigen::MatrixXcd&(int region)>;

  /// It keeps references to all of these.
  Function(const domain::Domain& mesh, const spline::Basis& layerBasis,
           const Coefficients& onBlocks, NodalField onCells);

  const domain::Domain& domain;

  /// One value for each mode, at a site outside the layer.
  [[nodiscard]] Eigen::RowVectorXcd at(const domain::Site& site) const;
  [[nodiscard]] BlockFunction onBlock(int block) const;

  /// Gets the nodes of a cell or a face, its region, and the function there.
  using SimplexVisitor = std::function<void(const Eigen::VectorXi&, int, Samples)>;
  void forEachSimplex(const SimplexPoints& points, const SimplexVisitor& visit) const;

private:
  const spline::Basis& layerBasis_;
  const Coefficients& onBlocks_;
  NodalField onCells_;
  /// For each block; empty in the layer.
  std::vector<std::optional<spline::Bases>> bases_;
};

} // namespace igapml::fem
