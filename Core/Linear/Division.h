#pragma once

#include "Linear/Cluster.h"
#include "Linear/Ordering.h"

namespace igapml::linear {

/// The entries of a symmetric matrix that one rank has. Each row has a turn, and an entry goes with
/// whichever of its row and column has the earlier.
class Share {
public:
  /// All of them.
  Share() = default;
  Share(std::span<const int> turns, const std::function<bool(int)>& owned);
  /// For a first look at a matrix of this size: an even part of its rows.
  static Share evenPart(int size, const Cluster& cluster);

  [[nodiscard]] bool whole() const { return keys_.empty(); }
  [[nodiscard]] bool has(int row, int column) const {
    return whole() || std::min(keys_[row], keys_[column]) % 2 == 1;
  }
  /// Whether it may have an entry between two of these, of which -1 is left out.
  [[nodiscard]] bool reaches(std::span<const int> rows) const;

private:
  /// Twice each row's turn, and 1 more if the rank owns it.
  std::vector<int> keys_;
};

/// A nested dissection of a matrix's groups, whose branches are dealt to the ranks. Each rank
/// eliminates its own by itself. The separators between them are shared, though each has an owner.
class Division {
public:
  /// All ranks construct it, each with any part of the pattern, and the same `labels` for its rows
  /// as in Ordering.h. Unless it is to be `spread`, rank 0 owns everything.
  Division(const Pattern& part, std::span<const int> labels, const Cluster& ranks = {},
           bool spread = true);

  Cluster cluster;
  /// For each row, its group. Groups are numbered in the order of elimination.
  std::vector<int> groupOf;
  /// For each group: the later ones that it couples to, its rank, and whether it is shared.
  std::vector<std::vector<int>> later;
  std::vector<int> owners;
  std::vector<char> shared;

  [[nodiscard]] bool owns(int group) const { return owners[group] == cluster.rank(); }
  /// The entries that this rank is to assemble.
  [[nodiscard]] Share share() const;

private:
  void deal(const Dissection& dissection, int ranks);
  void broadcast();
};

} // namespace igapml::linear
