#include "Fem/Symmetry/Decomposition.h"

#include "Fem/Symmetry/Modes.h"

#include <unordered_map>

namespace igapml::fem {

void SparseField::add(const SparseField& other) {
  std::unordered_map<int, int> rowOf;
  for (int row = 0; row < count(dofs); ++row) {
    rowOf[dofs[row]] = row;
  }
  std::vector<int> rows;
  for (const int dof : other.dofs) {
    rows.push_back(rowOf.try_emplace(dof, count(dofs)).first->second);
    dofs.resize(std::max(count(dofs), rows.back() + 1), dof);
  }
  const Index modes = std::max(values.cols(), other.values.cols());
  values = withModes(values, modes);
  values.conservativeResizeLike(Eigen::MatrixXcd::Zero(count(dofs), modes));
  values(rows, Eigen::all) += withModes(other.values, modes);
}

Eigen::MatrixXcd Subspace::split(const SparseField& load) const {
  Eigen::MatrixXcd part = Eigen::MatrixXcd::Zero(size(), columns());
  for (int column = 0; column < columns(); ++column) {
    const auto values = load.values.col(highestOf(load.values.cols()) + (2 * column - 1) * mode);
    for (int i = 0; i < count(load.dofs); ++i) {
      if (const int dof = load.dofs[i]; unknowns[dof] >= 0) {
        part(unknowns[dof], column) += signs[dof] * values[i];
      }
    }
  }
  return part;
}

void Subspace::recombine(const Eigen::Ref<const Eigen::MatrixXcd>& part,
                         Eigen::MatrixXcd& field) const {
  for (int column = 0; column < columns(); ++column) {
    auto values = field.col(highestOf(field.cols()) + (2 * column - 1) * mode);
    for (int dof = 0; dof < count(unknowns); ++dof) {
      if (unknowns[dof] >= 0) {
        values[dof] += signs[dof] * part(unknowns[dof], column);
      }
    }
  }
}

} // namespace igapml::fem
