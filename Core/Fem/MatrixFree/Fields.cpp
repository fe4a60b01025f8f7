#include "Fem/MatrixFree/Fields.h"

#include "Linear/Hardware.h"

#include <algorithm>
#include <bit>
#include <numeric>

namespace igapml::fem {

Fields newFields(Index rows, Index dofs) {
  return linear::hugeMatrix<Fields>(rows, dofs);
}

Colouring::Colouring(int items, int dofs, const std::function<std::vector<int>(int)>& dofsOf) {
  constexpr int coloursAtOnce = 64;
  std::vector<int> left(items);
  std::iota(left.begin(), left.end(), 0);
  while (!left.empty()) {
    // For each dof, a bit for each of this pass's groups that has it.
    std::vector<std::uint64_t> taken(dofs);
    const int first = count(groups_);
    groups_.resize(first + coloursAtOnce);
    std::erase_if(left, [&](int item) {
      std::vector<int> own = dofsOf(item);
      std::erase(own, -1);
      std::uint64_t clashes = 0;
      for (const int dof : own) {
        clashes |= taken[dof];
      }
      const int colour = std::countr_one(clashes);
      if (colour == coloursAtOnce) {
        return false;
      }
      for (const int dof : own) {
        taken[dof] |= std::uint64_t{1} << static_cast<unsigned>(colour);
      }
      groups_[first + colour].push_back(item);
      return true;
    });
  }
  std::erase_if(groups_, [](const std::vector<int>& group) { return group.empty(); });
}

void Colouring::forEach(const std::function<void(int)>& run) const {
  for (const std::vector<int>& group : groups_) {
    const int length = std::clamp(count(group) / (8 * threadCount()), 1, 16);
    parallelRuns(count(group), length, [&](int first, int end) {
      std::for_each(group.begin() + first, group.begin() + end, run);
    });
  }
}

} // namespace igapml::fem
