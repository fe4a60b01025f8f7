#include "Linear/Multifrontal/Pool.h"

namespace igapml::linear {
namespace {

/// Loans start on a cache line, and none is empty.
constexpr Index grain = 8;

} // namespace

Pool::Loan Pool::take(Index length) {
  length = (length / grain + 1) * grain;
  const std::scoped_lock lock(mutex_);
  if (byLength_.empty() || byLength_.rbegin()->first < length) {
    const Index room = std::max(step_, length);
    // The spare end keeps the stretches of two chunks from ever joining.
    list(chunks_.emplace_back(hugeArray<Single>(room + grain)).get(), room);
  }
  Single* start = byLength_.lower_bound({length, nullptr})->second;
  if (const Index left = unlist(start) - length; left > 0) {
    list(start + length, left);
  }
  return {start, Return{this, length}};
}

void Pool::list(Single* start, Index length) {
  free_.emplace(start, length);
  byLength_.emplace(length, start);
}

Index Pool::unlist(Single* start) {
  const Index length = free_.extract(start).mapped();
  byLength_.erase({length, start});
  return length;
}

void Pool::giveBack(Single* start, Index length) {
  const std::scoped_lock lock(mutex_);
  if (free_.contains(start + length)) {
    length += unlist(start + length);
  }
  if (const auto after = free_.lower_bound(start);
      after != free_.begin() && std::prev(after)->first + std::prev(after)->second == start) {
    start = std::prev(after)->first;
    length += unlist(start);
  }
  try {
    list(start, length);
  } catch (const std::bad_alloc&) {
    // This runs in destructors. The stretch is lost until the pool goes.
    free_.erase(start);
  }
}

void Pool::trim() {
  const std::scoped_lock lock(mutex_);
  for (const auto& [start, length] : free_) {
    releaseHugePages(start, length * sizeof(Single));
  }
}

} // namespace igapml::linear
