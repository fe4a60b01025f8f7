#include "Fem/Space.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Spline/Simplex.h"

#include <algorithm>

namespace igapml::fem {

Space::Space(const domain::Domain& mesh, const spline::Basis& acrossLayer, CellBasis onCells)
    : domain(mesh), symmetry(symmetryOf(mesh)), layerBasis(acrossLayer),
      numbering(domain::numberDofs(mesh, acrossLayer)), cellBasis_(onCells) {
  if (mesh.meshed()) {
    expansion_ = domain::CellSides(mesh.cells).expansion() *
                 simplexFunctions(mesh.cells.dimension - 1).transpose();
    expansion_ = (expansion_.array().abs() > 1e-12).select(expansion_, 0);
  }
  if (numbering.crack) {
    throw GeometryError(text("The mesh has a crack near ", place(domain.toWorld(*numbering.crack)),
                             ", so the domain is damaged. Make it again with PML Layer."));
  }
  const std::array<int, 3> spins = symmetry.vectors().spins;
  for (int node = 0; node < numbering.nodes(); ++node) {
    const bool solid = numbering.displacements.size() > 0 && numbering.displacements(0, node) >= 0;
    for (int mode = 0; mode <= lastAxisCase && domain.onAxis(numbering.places.col(node)); ++mode) {
      if (mode != 0 && numbering.hasPressure(node)) {
        axis_[mode].hold(node);
      }
      for (int component = 0; component < 3 && solid; ++component) {
        if (mode + spins[component] != 0) {
          axis_[mode].hold(numbering.displacements(component, node));
        }
      }
    }
  }
}

Eigen::MatrixXd Space::simplexFunctions(int dimension) const {
  const int degree = domain.cells.degree;
  const int size = count(spline::lattice(dimension, degree));
  return cellBasis_ == CellBasis::Nodal ? spline::nodalToBernstein(dimension, degree)
                                        : Eigen::MatrixXd::Identity(size, size);
}

std::vector<int> Space::displacementsAt(std::span<const int> nodes) const {
  std::vector<int> dofs;
  dofs.reserve(3 * nodes.size());
  for (int component = 0; component < 3; ++component) {
    for (const int node : nodes) {
      dofs.push_back(numbering.displacements(component, node));
    }
  }
  return dofs;
}

std::vector<Space::Share> Space::tracesOn(const domain::Face& face) const {
  std::vector<Share> shares;
  for (int function = 0; function < face.patch.size(); ++function) {
    if (face.block >= 0) {
      // Only the first function of each radial line reaches the surface.
      const domain::Numbering::OnBlock& own = numbering.blocks[face.block];
      shares.push_back({function, own.dofs[static_cast<std::size_t>(function) * own.extents()[2]]});
    }
    for (Index node = 0; node < expansion_.cols(); ++node) {
      if (const double share = expansion_(function, node); share != 0) {
        shares.push_back({function, domain.cells.faces(node, face.cellFace), share});
      }
    }
  }
  if (std::ranges::any_of(shares, [](const Share& share) { return share.dof < 0; })) {
    throw GeometryError("The body meets the layer's outer surface, so the domain is damaged. "
                        "Make it again with PML Layer.");
  }
  return shares;
}

Eigen::MatrixXcd Space::onBlock(const Eigen::MatrixXcd& field, int block) const {
  const domain::Numbering::OnBlock& own = numbering.blocks[block];
  Eigen::MatrixXcd coefficients =
      Eigen::MatrixXcd::NullaryExpr(count(own.dofs), field.cols(), [&](Index i, Index mode) {
        return own.dofs[i] < 0 ? Complex() : field(own.dofs[i], mode);
      });
  if (!own.triangular) {
    return coefficients;
  }
  const Eigen::MatrixXcd lines = coefficients.reshaped(own.extents()[2], expansion_.cols());
  return (lines * expansion_.transpose()).eval().reshaped();
}

Eigen::MatrixXcd Space::displacementOn(const Eigen::MatrixXcd& field, int piece) const {
  const Index nodes = count(dofsOf(piece));
  const Index modes = field.cols();
  const Eigen::MatrixXcd own = field(displacementsAt(dofsOf(piece)), Eigen::all);
  const Eigen::Matrix3cd directions = symmetry.vectors().directions;
  Eigen::MatrixXcd displacement(nodes, 3 * modes);
  for (Index column = 0; column < modes; ++column) {
    // The mode -m shares the matrix of m, since it is that one's mirror image.
    displacement(Eigen::all, Eigen::seqN(column, 3, modes)) =
        own.col(column).reshaped(nodes, 3) *
        (column < modes / 2 ? directions.adjoint().eval() : directions.transpose().eval());
  }
  return displacement;
}

double Space::massTolerance() const {
  // Bernstein polynomials, and splines of a high degree, are far from orthogonal.
  return expansion_.size() > 0 || layerBasis.degree > 5 ? 1e-11 : 1e-13;
}

} // namespace igapml::fem
