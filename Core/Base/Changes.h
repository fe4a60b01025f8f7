#pragma once

namespace igapml {

/// Calls `found(place, value after it)` for each place between two others where a value changes, in
/// rising order. It halves the interval, so it misses a change that is undone within one half.
template <class Value, class Function, class Found>
void findChanges(double from, const Value& first, double to, const Value& last,
                 const Function& valueAt, const Found& found, int halvings = 40) {
  const double middle = (from + to) / 2;
  if (first == last) {
    return;
  }
  if (halvings == 0) {
    found(middle, last);
    return;
  }
  const Value between = valueAt(middle);
  findChanges(from, first, middle, between, valueAt, found, halvings - 1);
  findChanges(middle, between, to, last, valueAt, found, halvings - 1);
}

} // namespace igapml
