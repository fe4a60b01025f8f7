#pragma once

#include "Base/Scratch.h"
#include "Linear/Multifrontal/Fronts.h"
#include "Linear/Multifrontal/Pool.h"

#include <optional>

namespace igapml::linear {

/// Some columns of a front's lower triangle, from row and column `first` on.
struct Panel {
  int first = 0;
  int columns = 0;
  int rows = 0;
  Pool::Loan values{};

  [[nodiscard]] Index entries() const { return Index{rows} * columns; }
  [[nodiscard]] Eigen::Map<Eigen::MatrixXcf> matrix() const {
    return {values.get(), rows, columns};
  }
  /// By the front's row and column.
  [[nodiscard]] Single& at(int row, int column) const {
    return values[Index{column - first} * rows + row - first];
  }
};

/// Cuts a front's pivots, or its border, into panels with no values yet.
std::vector<Panel> pivotPanels(const Fronts::Front& front);
std::vector<Panel> borderPanels(const Fronts::Front& front);

/// The panels of a factor, in memory or on the disk.
class Panels {
public:
  explicit Panels(const Fronts& fronts);

  /// The factor's, and about the most that making it takes besides.
  [[nodiscard]] double bytes() const { return static_cast<double>(entries_) * sizeof(Single); }
  [[nodiscard]] double workingBytes() const { return workingBytes_; }
  [[nodiscard]] Pool& pool() { return pool_; }

  /// Drops all values, and chooses where the next go. Throws SizeError if the disk lacks room.
  void restart(bool onDisk);
  /// Takes over the values of a front's panel of that number.
  void keep(int front, int number, Pool::Loan values, Swaps swaps);

  /// Calls `use(first, matrix, swaps)` for each of a front's panels, in their order or its reverse.
  void forEach(int front, bool reversed,
               const std::function<void(int, const ConstSinglePanel&, const Swaps&)>& use);

private:
  struct Kept {
    Panel panel;
    /// In the file [entries].
    Index offset = 0;
    Swaps swaps{};
  };

  Pool pool_;
  std::vector<std::vector<Kept>> byFront_;
  Index entries_ = 0;
  double workingBytes_ = 0;
  std::optional<ScratchFile> file_;
};

} // namespace igapml::linear
