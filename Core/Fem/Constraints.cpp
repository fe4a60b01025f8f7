#include "Fem/Constraints.h"

namespace igapml::fem {

void Constraints::hold(int dof) {
  held_.resize(std::max(count(held_), dof + 1));
  held_[dof] = true;
}

Constraints Constraints::among(std::span<const int> dofs) const {
  Constraints some;
  for (int i = 0; i < count(dofs); ++i) {
    if (holds(dofs[i])) {
      some.hold(i);
    }
  }
  return some;
}

std::vector<std::int64_t> Constraints::couplingsIn(const linear::Pattern& pattern) const {
  std::vector<std::int64_t> entries;
  // No later row of an upper triangle reaches a held column.
  for (int row = 0; row < count(held_); ++row) {
    for (auto entry = pattern.rowStart[row]; entry < pattern.rowStart[row + 1]; ++entry) {
      if (const int column = pattern.columns[entry];
          column != row && (held_[row] || holds(column))) {
        entries.push_back(entry);
      }
    }
  }
  return entries;
}

void Constraints::cut(const linear::Pattern& pattern, std::span<Complex> values) const {
  for (const std::int64_t entry : couplingsIn(pattern)) {
    values[entry] = 0;
  }
}

void Constraints::unload(std::span<const int> dofs, Eigen::MatrixXcd& loads) const {
  for (int i = 0; !empty() && i < count(dofs); ++i) {
    if (holds(dofs[i])) {
      loads.row(i).setZero();
    }
  }
}

} // namespace igapml::fem
