#include "Linear/Distribution.h"

#include "Linear/Trilinos/Tpetra/Exchange.h"

#include <algorithm>

namespace igapml::linear {

Distribution::Distribution(int size) : size_(size) {}

Distribution::Distribution(int size, std::vector<int> held, std::vector<int> owned,
                           const Cluster& cluster)
    : size_(size), cluster_(cluster), held_(std::move(held)), owned_(std::move(owned)) {
  for (const int unknown : owned_) {
    ownedAmongHeld_.push_back(
        static_cast<int>(std::ranges::lower_bound(held_, unknown) - held_.begin()));
  }
  cluster.meet();
  exchange_ = std::make_shared<const Exchange>(held_, owned_);
}

int Distribution::placeIfOwned(int unknown) const {
  if (alone()) {
    return unknown;
  }
  const auto found = std::ranges::lower_bound(owned_, unknown);
  return found != owned_.end() && *found == unknown ? ownedAmongHeld_[found - owned_.begin()] : -1;
}

Eigen::MatrixXcd Distribution::ownedOf(Eigen::MatrixXcd whole) const {
  if (alone()) {
    return whole;
  }
  return whole(owned_, Eigen::all);
}

Eigen::MatrixXcd Distribution::wholeOf(Eigen::MatrixXcd owned) const {
  if (alone()) {
    return owned;
  }
  Eigen::MatrixXcd whole = Eigen::MatrixXcd::Zero(size_, owned.cols());
  whole(owned_, Eigen::all) = owned;
  cluster_.sum(std::span(whole.data(), whole.size()));
  return whole;
}

Eigen::MatrixXcd Distribution::copiesOf(const View& owned) const {
  if (alone()) {
    return owned;
  }
  Eigen::MatrixXcd held(count(held_), owned.cols());
  exchange_->run(Exchange::Copy, owned.data(), owned.outerStride(), held.data(), owned.cols(),
                 [&] { cluster_.meet(); });
  return held;
}

Eigen::MatrixXcd Distribution::combined(Eigen::MatrixXcd held, Combine how) const {
  if (alone()) {
    return held;
  }
  Eigen::MatrixXcd owned(count(owned_), held.cols());
  exchange_->run(how == Combine::Sum ? Exchange::Sum : Exchange::Largest, held.data(), held.rows(),
                 owned.data(), held.cols(), [&] { cluster_.meet(); });
  return owned;
}

void Distribution::onHeld(Eigen::Map<Eigen::MatrixXcd> owned,
                          const std::function<void(Eigen::Map<Eigen::MatrixXcd>)>& map) const {
  if (alone()) {
    map(owned);
    return;
  }
  Eigen::MatrixXcd held = Eigen::MatrixXcd::Zero(count(held_), owned.cols());
  held(ownedAmongHeld_, Eigen::all) = owned;
  map({held.data(), held.rows(), held.cols()});
  owned = held(ownedAmongHeld_, Eigen::all);
}

} // namespace igapml::linear
