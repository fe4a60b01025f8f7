#include "Linear/Holding.h"

#include <algorithm>
#include <utility>

namespace igapml::linear {
namespace {

/// Fills in the dissection's groups, and returns them as the division numbers them.
std::vector<int> dissect(const Division& division, const std::vector<int>& sizes,
                         Dissection& dissection) {
  std::vector<bool> touched(sizes.size());
  for (int group = 0; group < count(sizes); ++group) {
    if (division.owns(group)) {
      touched[group] = true;
      for (const int other : division.later[group]) {
        touched[other] = true;
      }
    }
  }
  std::vector<int> held;
  std::vector<int> numberOf(sizes.size(), -1);
  for (const int shared : {0, 1}) {
    for (int group = 0; group < count(sizes); ++group) {
      if (touched[group] && sizes[group] > 0 && division.shared[group] == shared) {
        numberOf[group] = count(held);
        held.push_back(group);
        dissection.starts.push_back(dissection.starts.back() + sizes[group]);
        dissection.shared += shared;
      }
    }
  }
  for (const int group : held) {
    std::vector<int>& later = dissection.later.emplace_back();
    for (const int other : division.later[group]) {
      if (numberOf[other] >= 0) {
        later.push_back(numberOf[other]);
      }
    }
    std::ranges::sort(later);
  }
  return held;
}

} // namespace

Holding holdingOf(const Division& division, std::span<const int> groups) {
  Holding holding;
  Dissection& dissection = holding.dissection;
  std::vector<int> sizes(division.later.size());
  for (const int group : groups) {
    ++sizes[group];
  }
  // Where each group starts: on this rank, among all unknowns, and among the shared.
  std::vector<int> ownStart(sizes.size(), -1);
  std::vector<int> start;
  std::vector<int> sharedStart;
  const std::vector<int> heldGroups = dissect(division, sizes, dissection);
  for (int n = 0; n < count(heldGroups); ++n) {
    ownStart[heldGroups[n]] = dissection.starts[n];
  }
  for (int group = 0; group < count(sizes); ++group) {
    start.push_back(std::exchange(holding.places.all, holding.places.all + sizes[group]));
    sharedStart.push_back(holding.shared.all);
    holding.shared.all += division.shared[group] * sizes[group];
  }
  for (const int group : std::span(heldGroups).last(dissection.shared)) {
    for (int i = 0; i < sizes[group]; ++i) {
      holding.shared.held.push_back(sharedStart[group] + i);
    }
  }
  for (int unknown = 0; unknown < count(groups); ++unknown) {
    if (const int group = groups[unknown]; ownStart[group] >= 0) {
      holding.unknowns.push_back(unknown);
      dissection.places.push_back(ownStart[group]++);
      holding.places.held.push_back(start[group]++);
    }
  }
  return holding;
}

} // namespace igapml::linear
