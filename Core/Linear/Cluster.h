#pragma once

#include "Base/Types.h"

#include <cstddef>
#include <exception>
#include <functional>
#include <span>
#include <vector>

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
  [[nodiscard]] double total(double value) const;
  /// NaN if any rank's value is.
  [[nodiscard]] double largest(double value) const;
  /// The sum over the ranks that share this machine's memory.
  [[nodiscard]] double sumOnMachine(double value) const;
  /// Replaces each value by rank 0's.
  template <class Value>
  void broadcast(std::span<Value> values) const {
    meet();
    broadcastBytes(std::as_writable_bytes(values), 0);
  }

  /// Every rank's values on rank 0, in the order of the ranks; nothing on the others.
  [[nodiscard]] std::vector<std::vector<double>> gather(std::vector<double> values) const;

  /// Runs `work`. If it throws on any rank, every rank throws, so that none is left waiting. It may
  /// communicate through this class, whose calls each begin as `meet` does.
  void together(const std::function<void()>& work) const;
  /// Throws if another rank has failed within `together`. Call it before a library communicates.
  void meet() const;

  /// The communicator as Fortran names it. Starts MPI if the host program has not.
  [[nodiscard]] int communicator() const;
  /// Whether MPI has been shut down, as it may be before the last destructors run.
  static bool finished();

private:
  void broadcastBytes(std::span<std::byte> bytes, int from) const;
  /// Where this rank meets the others, with its failure or with none.
  void agreeOn(const std::exception_ptr& failure) const;

  int rank_ = 0;
  int size_ = 1;
};

} // namespace igapml::linear
