#pragma once

#include "Fem/MatrixFree/Fields.h"
#include "Fem/Space.h"

#include <deque>

namespace igapml::fem {

/// The matrix P that writes a space's functions in the dofs of a richer one, on the same pieces.
class Prolongation {
public:
  /// Both spaces must outlive it.
  Prolongation(const Space& coarse, const Space& rich);

  /// P times fields of the coarse space.
  [[nodiscard]] Fields operator()(const FieldsView& fields) const;
  /// P^T times loads of the rich space.
  [[nodiscard]] Fields transposed(const FieldsView& loads) const;

private:
  /// On one piece, P is a tensor product of factors, rich x coarse, between the NURBS weights.
  struct OnPiece {
    std::array<const SparseRows*, 3> factors{};
    /// Null where they are all 1.
    const Eigen::VectorXd* coarseWeights = nullptr;
    const Eigen::VectorXd* richWeights = nullptr;
  };

  const Space& coarse_;
  const Space& rich_;
  std::deque<SparseRows> factors_;
  std::vector<OnPiece> pieces_;
  /// For each rich dof, the one piece whose row of P counts, and its place among that piece's dofs.
  std::vector<std::pair<int, int>> owners_;
  Colouring colours_;
};

} // namespace igapml::fem
