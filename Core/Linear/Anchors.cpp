#include "Linear/Anchors.h"

#include "Base/Error.h"
#include "Base/Parallel.h"
#include "Base/Text.h"

#include <algorithm>

namespace igapml::linear {
namespace {

/// One row of a matrix, whose entries are found by their columns.
class OpenRow {
public:
  OpenRow(const Pattern& pattern, std::span<Complex> values)
      : pattern_(pattern), values_(values), slots_(pattern.size()) {}

  void open(int row) {
    row_ = row;
    start_ = pattern_.rowStart[row];
    length_ = static_cast<int>(pattern_.rowStart[row + 1] - start_);
    for (int slot = 0; slot < length_; ++slot) {
      slots_[pattern_.columns[start_ + slot]] = slot;
    }
  }
  [[nodiscard]] int row() const { return row_; }

  void add(int column, Complex value) {
    const int slot = slots_[column];
    if (slot >= length_ || pattern_.columns[start_ + slot] != column) {
      throw SolverError(text("An anchor needs the entry in row ", row_, " and column ", column,
                             ", which the matrix does not have."));
    }
    values_[start_ + slot] += value;
  }

private:
  const Pattern& pattern_;
  std::span<Complex> values_;
  std::vector<int> slots_;
  int row_ = -1;
  std::int64_t start_ = 0;
  int length_ = 0;
};

struct Addition {
  int row = 0;
  int column = 0;
  Complex value;
};

/// One thread's share of T^T A T - A. Nearly all that an entry adds falls in its own row or its
/// anchor's. The rest must wait until every row has been read.
class AnchoredRows {
public:
  AnchoredRows(const Pattern& pattern, std::span<Complex> values, std::span<const int> anchors)
      : pattern_(pattern), values_(values), anchors_(anchors), own_(pattern, values),
        anchor_(pattern, values) {}

  /// A row that has no anchor, and then those of its followers.
  void change(int first, std::span<const int> followers) {
    anchor_.open(first);
    spread(first);
    for (const int row : followers) {
      spread(row);
    }
  }

  void addTheRest() {
    std::ranges::stable_sort(waiting_, {}, &Addition::row);
    for (const auto& [row, column, value] : waiting_) {
      if (own_.row() != row) {
        own_.open(row);
      }
      own_.add(column, value);
    }
  }

private:
  void spread(int row) {
    own_.open(row);
    const std::int64_t start = pattern_.rowStart[row];
    given_.assign(values_.begin() + start, values_.begin() + pattern_.rowStart[row + 1]);
    for (int slot = 0; slot < count(given_); ++slot) {
      const int column = pattern_.columns[start + slot];
      // An entry off the diagonal stands for its transpose too.
      const Complex value = column == row ? 0.5 * given_[slot] : given_[slot];
      if (value != 0.0) {
        addBoth(anchors_[row], column, value, row);
        addBoth(row, anchors_[column], value, row);
        addBoth(anchors_[row], anchors_[column], value, row);
      }
    }
  }

  /// Adds to an entry and to its transpose.
  void addBoth(int i, int j, Complex value, int source) {
    const auto [row, column] = std::minmax(i, j);
    value *= row == column ? 2 : 1;
    if (row == source) {
      own_.add(column, value);
    } else if (row == anchor_.row()) {
      anchor_.add(column, value);
    } else if (row >= 0) {
      waiting_.push_back({row, column, value});
    }
  }

  const Pattern& pattern_;
  std::span<Complex> values_;
  std::span<const int> anchors_;
  OpenRow own_;
  OpenRow anchor_;
  std::vector<Complex> given_;
  std::vector<Addition> waiting_;
};

} // namespace

Anchors Anchors::among(std::span<const int> unknowns) const {
  Anchors some;
  for (const int unknown : anchors_.empty() ? unknowns.first(0) : unknowns) {
    const auto found = std::ranges::lower_bound(unknowns, anchors_[unknown]);
    some.anchors_.push_back(anchors_[unknown] < 0 ? -1
                                                  : static_cast<int>(found - unknowns.begin()));
  }
  return some;
}

void Anchors::changeMatrix(const Pattern& pattern, std::span<Complex> values) const {
  if (anchors_.empty()) {
    return;
  }
  std::vector<std::vector<int>> followers(anchors_.size());
  for (int i = 0; i < count(anchors_); ++i) {
    if (anchors_[i] >= 0) {
      followers[anchors_[i]].push_back(i);
    }
  }
  std::vector<AnchoredRows> shares(threadCount(), AnchoredRows(pattern, values, anchors_));
  parallelRuns(pattern.size(), 256, [&](int first, int end) {
    for (int row = first; row < end; ++row) {
      if (anchors_[row] < 0) {
        shares[threadNumber()].change(row, followers[row]);
      }
    }
  });
  for (AnchoredRows& share : shares) {
    share.addTheRest();
  }
}

void Anchors::changeLoads(Eigen::MatrixXcd& loads) const {
  for (auto load : loads.colwise()) {
    for (int i = 0; i < count(anchors_); ++i) {
      if (anchors_[i] >= 0) {
        load[anchors_[i]] += load[i];
      }
    }
  }
}

void Anchors::restore(Eigen::MatrixXcd& solutions) const {
  for (auto solution : solutions.colwise()) {
    for (int i = 0; i < count(anchors_); ++i) {
      if (anchors_[i] >= 0) {
        solution[i] += solution[anchors_[i]];
      }
    }
  }
}

} // namespace igapml::linear
