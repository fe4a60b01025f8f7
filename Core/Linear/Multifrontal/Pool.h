#pragma once

#include "Linear/Hardware.h"
#include "Linear/Multifrontal/Dense.h"

#include <map>
#include <mutex>
#include <set>

namespace igapml::linear {

/// Memory for the panels of one factor. The first use of a page can cost as much as the arithmetic
/// on it, so what one front gives back goes to the next. Many threads may use it at once.
class Pool {
public:
  /// It grows by at least so many entries at a time.
  explicit Pool(Index step) : step_(step) {}

  struct Return {
    Pool* pool;
    Index length;
    void operator()(Single* start) const { pool->giveBack(start, length); }
  };
  /// It has no values yet. The pool must outlive it.
  using Loan = std::unique_ptr<Single[], Return>;
  Loan take(Index length);

  /// Lets the system have the pages that are not lent.
  void trim();

private:
  void giveBack(Single* start, Index length);
  void list(Single* start, Index length);
  /// Returns its length.
  Index unlist(Single* start);

  Index step_;
  std::mutex mutex_;
  std::vector<HugeArray<Single>> chunks_;
  /// The length of each free stretch, by its start.
  std::map<Single*, Index> free_;
  /// The same, by their lengths.
  std::set<std::pair<Index, Single*>> byLength_;
};

} // namespace igapml::linear
