#pragma once

#include "Base/Types.h"

#include <functional>
#include <span>

namespace igapml::linear {

/// The ranks that share a solve: all of MPI's world, or this process alone. All ranks must make
/// the same calls in the same order, from the main thread.
class Cluster {
public:
  /// This process alone.
  Cluster() = default;
  /// All ranks, if the host program runs under MPI; otherwise this process alone.
  static Cluster world();

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int size() const { return size_; }
  /// Whether task number `task` falls to this rank.
  [[nodiscard]] bool owns(int task) const { return task % size_ == rank_; }

  /// Replaces each value by its sum over the ranks.
  void sum(std::span<Complex> values) const;
  [[nodiscard]] double largest(double value) const;

  /// Runs `work`, which must not communicate. If it throws on any rank, every rank throws, so
  /// that none is left waiting.
  void together(const std::function<void()>& work) const;

private:
  int rank_ = 0;
  int size_ = 1;
};

} // namespace igapml::linear
