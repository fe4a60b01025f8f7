#pragma once

#include "Linear/Cluster.h"

#include <memory>

namespace igapml::linear {

class Exchange;

/// Which unknowns a rank has, as two of Tpetra's maps. It *holds* those that its entries of the
/// matrix touch. Each unknown is also *owned* by exactly one of the ranks that hold it, and vectors
/// are laid out by that map. All ranks make every call.
class Distribution {
public:
  /// One rank has them all.
  explicit Distribution(int size = 0);
  /// Both lists rise, and `owned` is part of `held`.
  Distribution(int size, std::vector<int> held, std::vector<int> owned, const Cluster& cluster);

  [[nodiscard]] const Cluster& cluster() const { return cluster_; }
  [[nodiscard]] bool alone() const { return !exchange_; }
  /// Empty if it is `alone`.
  [[nodiscard]] const std::vector<int>& held() const { return held_; }
  /// An unknown's place among those held, if this rank owns it; else -1.
  [[nodiscard]] int placeIfOwned(int unknown) const;

  using View = Eigen::Ref<const Eigen::MatrixXcd>;
  /// From the rows of all unknowns to the owned, and back.
  [[nodiscard]] Eigen::MatrixXcd ownedOf(Eigen::MatrixXcd whole) const;
  [[nodiscard]] Eigen::MatrixXcd wholeOf(Eigen::MatrixXcd owned) const;

  /// From the owned rows to the held, each with its owner's values.
  [[nodiscard]] Eigen::MatrixXcd copiesOf(const View& owned) const;
  /// From the held rows to the owned: the sums over the ranks, or the parts of largest size.
  enum class Combine { Sum, Largest };
  [[nodiscard]] Eigen::MatrixXcd combined(Eigen::MatrixXcd held, Combine how = Combine::Sum) const;

  /// Applies a map of the held rows, in place, to the owned. The others start as zero.
  void onHeld(Eigen::Map<Eigen::MatrixXcd> owned,
              const std::function<void(Eigen::Map<Eigen::MatrixXcd>)>& map) const;

private:
  int size_;
  Cluster cluster_;
  std::vector<int> held_;
  std::vector<int> owned_;
  std::vector<int> ownedAmongHeld_;
  std::shared_ptr<const Exchange> exchange_;
};

} // namespace igapml::linear
