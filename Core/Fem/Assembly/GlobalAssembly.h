#pragma once

#include "Domain/Numbering.h"
#include "Fem/Assembly/Assembly.h"
#include "Fem/Assembly/BlockKernel.h"

#include <mutex>

namespace igapml::fem {

/// Adds the matrices of tiles and cells to one matrix, from many threads.
class GlobalAssembly {
public:
  explicit GlobalAssembly(const Entries& entries);

  /// The tile that the kernel has just integrated, of a block with these dofs.
  void add(const BlockKernel& kernel, const Tile& tile, const domain::Numbering::OnBlock& own,
           double copies);

  /// A whole matrix over distinct dofs, of which -1 is left out. Its zeros need no place.
  void add(const Eigen::MatrixXcd& matrix, std::span<const int> dofs, double copies);

private:
  /// For the calling thread, where each column is in this row.
  const std::vector<int>& slotsOf(int row);

  const linear::Pattern& pattern_;
  std::span<Complex> values_;
  const linear::Share& share_;
  /// Each guards the rows with one remainder.
  std::vector<std::mutex> locks_;
  std::vector<std::vector<int>> slots_;
};

} // namespace igapml::fem
