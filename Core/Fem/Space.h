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

/// The continuous functions on a domain that vanish on the layer's outer surface. A field in it is
/// a matrix with a row for each degree of freedom (dof), and columns as above.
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
  /// Of a block or a cell; -1 stands for a function of the outer surface.
  [[nodiscard]] std::span<const int> dofsOf(int piece) const;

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

  /// The dofs on the interfaces with these tags.
  [[nodiscard]] Constraints onInterfaces(std::span<const int> tags) const;
  /// The dofs that a Fourier mode holds at zero: all modes but the first vanish on the axis.
  [[nodiscard]] const Constraints& heldInMode(int mode) const { return mode == 0 ? none_ : axis_; }

  /// A field's coefficients on one block.
  [[nodiscard]] Eigen::MatrixXcd onBlock(const Eigen::MatrixXcd& field, int block) const;

  /// The least relative residual that a solve with one of its mass matrices is sure to reach.
  [[nodiscard]] double massTolerance() const;

private:
  CellBasis cellBasis_;
  Eigen::MatrixXd expansion_;
  Constraints none_;
  Constraints axis_;
};

} // namespace igapml::fem
