#pragma once

#include "Base/Types.h"

#include <functional>
#include <span>
#include <vector>

namespace igapml::fem {

/// Several fields or loads of a space in 3D: a row for each, and a column for each dof, so that
/// what belongs to one dof lies together.
using Fields = Eigen::MatrixXcd;
using FieldsView = Eigen::Ref<const Fields>;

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
