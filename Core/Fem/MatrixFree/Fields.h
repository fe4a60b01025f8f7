#pragma once

#include "Base/Parallel.h"
#include "Base/Types.h"

#include <functional>
#include <span>
#include <vector>

namespace igapml::fem {

/// Several fields or loads of a space in 3D: a row for each, and a column for each dof, so that
/// what belongs to one dof lies together.
using Fields = Eigen::MatrixXcd;
using FieldsView = Eigen::Ref<const Fields>;

/// With no values yet, and on huge pages where the kernel allows, which are cheaper to start using.
Fields newFields(Index rows, Index dofs);

/// For each of so many rows, the sum of `term(row, dof)` over the dofs, on all threads.
template <class Term>
Eigen::VectorXcd sumsOverDofs(Index rows, Index dofs, const Term& term) {
  constexpr int length = 4096;
  Eigen::MatrixXcd sums = Eigen::MatrixXcd::Zero(rows, dofs / length + 1);
  parallelRuns(static_cast<int>(dofs), length, [&](int first, int end) {
    for (Index row = 0; row < rows; ++row) {
      Complex sum = 0;
      for (int dof = first; dof < end; ++dof) {
        sum += term(row, dof);
      }
      sums(row, first / length) = sum;
    }
  });
  return sums.rowwise().sum();
}

/// Items that add to some dofs each, in groups whose members share no dof. So threads need no
/// locks, and sums come out the same from run to run.
class Colouring {
public:
  Colouring() = default;
  /// `dofsOf` lists an item's dofs, of which -1 is left out.
  Colouring(int items, int dofs, const std::function<std::vector<int>(int)>& dofsOf);

  /// Calls `run` for every item, on all threads.
  void forEach(const std::function<void(int)>& run) const;

private:
  std::vector<std::vector<int>> groups_;
};

} // namespace igapml::fem
