#pragma once

#include "Domain/Faces.h"
#include "Domain/Numbering.h"
#include "Fem/Constraints.h"

#include <Eigen/SparseCore>

namespace igapml::fem {

class Symmetry;

using SparseRows = Eigen::SparseMatrix<double, Eigen::RowMajor>;

/// A field's coefficients on several blocks or faces: a row for each function, in flatIndex order,
/// and a column for each Fourier mode exp(i m phi), m = -M .. M. Without modes there is one column.
using Coefficients = std::vector<Eigen::MatrixXcd>;

/// The polynomials on a cell. A solution is always kept in Bernstein's.
enum class CellBasis { Bernstein, Nodal };

/// The continuous functions on a domain that vanish on the layer's outer surface: a scalar in the
/// fluids, and a vector in the solids. A field in it is a matrix with a row for each degree of
/// freedom (dof), and columns as above.
class Space {
public:
  /// The domain must outlive it. Throws GeometryError, with the place, if its blocks leave a crack.
  Space(const domain::Domain& mesh, const spline::Basis& acrossLayer,
        CellBasis onCells = CellBasis::Bernstein);

  const domain::Domain& domain;
  const Symmetry& symmetry;
  const spline::Basis layerBasis;
  const domain::Numbering numbering;

  [[nodiscard]] int size() const { return numbering.size(); }
  /// The nodes of a block or a cell, which in a fluid are its dofs; -1 stands for a function of the
  /// outer surface.
  [[nodiscard]] std::span<const int> dofsOf(int piece) const {
    return domain::nodesOf(domain, numbering, piece);
  }
  [[nodiscard]] bool inSolid(int piece) const { return domain.solid(domain.regionOf(piece)); }
  /// The dofs of the displacement at some nodes: the first component of each, then the second and
  /// the third. Symmetry::vectors gives their directions.
  [[nodiscard]] std::vector<int> displacementsAt(std::span<const int> nodes) const;

  /// One of a face's functions has this share of a dof's.
  struct Share {
    int function = 0;
    int dof = 0;
    double share = 1;
  };
  /// How the dofs' traces are made of a face's functions.
  [[nodiscard]] std::vector<Share> tracesOn(const domain::Face& face) const;

  /// Row i has the Bernstein coefficients of function i on a cell, or with one dimension less, on a
  /// side.
  [[nodiscard]] Eigen::MatrixXd simplexFunctions(int dimension) const;
  /// A cell side's functions, one a column, in those of its patch; empty without cells.
  [[nodiscard]] const Eigen::MatrixXd& sideExpansion() const { return expansion_; }

  /// The dofs that a Fourier mode holds at zero: those on the axis that would vary around it. All
  /// modes from `lastAxisCase` on hold the same.
  static constexpr int lastAxisCase = 2;
  [[nodiscard]] const Constraints& heldInMode(int mode) const {
    return axis_[std::min(std::abs(mode), lastAxisCase)];
  }

  /// A field's coefficients on one block.
  [[nodiscard]] Eigen::MatrixXcd onBlock(const Eigen::MatrixXcd& field, int block) const;

  /// Its displacement on one piece of a solid, as in helmholtz::Solution.
  [[nodiscard]] Eigen::MatrixXcd displacementOn(const Eigen::MatrixXcd& field, int piece) const;

  /// The least relative residual that a solve with one of its mass matrices is sure to reach.
  [[nodiscard]] double massTolerance() const;

private:
  CellBasis cellBasis_;
  Eigen::MatrixXd expansion_;
  std::array<Constraints, lastAxisCase + 1> axis_;
};

} // namespace igapml::fem
