#pragma once

#include "Domain/Numbering.h"
#include "Helmholtz/Tile.h"
#include "Linear/SymmetricMatrix.h"

#include <mutex>

namespace igapml::helmholtz {

/// Adds the matrices of tiles and cells to one matrix, from many threads.
class Scatter {
public:
  Scatter(const linear::SymmetricMatrix& pattern, std::span<Complex> values);

  void add(const Tile& tile, const Runs& runs, const domain::Space::Part& part, double copies);

  /// A whole matrix over distinct nodes, of which -1 is left out. Its zeros need no place.
  void add(const Eigen::MatrixXcd& matrix, std::span<const int> nodes);

private:
  /// For the calling thread, where each column is in this row.
  const std::vector<int>& slotsOf(int row);

  const linear::SymmetricMatrix& pattern_;
  std::span<Complex> values_;
  std::vector<std::mutex> locks_;
  std::vector<std::vector<int>> slots_;
};

} // namespace igapml::helmholtz
