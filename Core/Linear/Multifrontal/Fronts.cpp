#include "Linear/Multifrontal/Fronts.h"

#include "Base/Parallel.h"
#include "Linear/Multifrontal/Branches.h"

#include <algorithm>
#include <atomic>
#include <utility>

namespace igapml::linear {
namespace {

/// The branches, each after its children and near to them.
std::vector<int> childrenFirst(const std::vector<Branch>& branches) {
  std::vector<int> order;
  std::vector<int> waiting;
  for (int b = 0; b < count(branches); ++b) {
    if (branches[b].root) {
      waiting.push_back(b);
    }
  }
  while (!waiting.empty()) {
    const Branch& branch = branches[order.emplace_back(waiting.back())];
    waiting.pop_back();
    waiting.insert(waiting.end(), branch.children.begin(), branch.children.end());
  }
  std::reverse(order.begin(), order.end());
  return order;
}

} // namespace

Fronts::Fronts(const Dissection& dissection) {
  const std::vector<Branch> branches = branchesOf(dissection);
  const std::vector<int> order = childrenFirst(branches);
  std::vector<int> startOf(dissection.later.size(), -1);
  std::vector<int> frontAt(branches.size());
  for (const int b : order) {
    Front front;
    front.first = count(frontOf);
    for (const int group : branches[b].groups) {
      startOf[group] = count(frontOf);
      frontOf.insert(frontOf.end(), dissection.sizeOf(group), count(all));
    }
    front.pivots = count(frontOf) - front.first;
    for (const int child : branches[b].children) {
      front.children.push_back(frontAt[child]);
      all[frontAt[child]].parent = count(all);
    }
    frontAt[b] = count(all);
    all.push_back(std::move(front));
  }
  interior = count(frontOf);
  std::vector<int> byPlace;
  for (int group = 0, next = interior; group < count(startOf); ++group) {
    if (startOf[group] < 0) {
      startOf[group] = std::exchange(next, next + dissection.sizeOf(group));
    }
    for (int i = 0; i < dissection.sizeOf(group); ++i) {
      byPlace.push_back(startOf[group] + i);
    }
  }
  for (const int place : dissection.places) {
    numberOf.push_back(byPlace[place]);
  }
  for (int f = 0; f < count(all); ++f) {
    Front& front = all[f];
    std::vector<int> groups = branches[order[f]].borderGroups;
    std::sort(groups.begin(), groups.end(), [&](int a, int b) { return startOf[a] < startOf[b]; });
    for (const int group : groups) {
      const auto start = byPlace.begin() + dissection.starts[group];
      front.border.insert(front.border.end(), start, start + dissection.sizeOf(group));
    }
    operations += branches[order[f]].operations();
    for (const int child : front.children) {
      auto found = front.border.begin();
      for (const int unknown : all[child].border) {
        const bool pivot = unknown < front.first + front.pivots;
        found = pivot ? found : std::find(found, front.border.end(), unknown);
        all[child].inParent.push_back(pivot ? unknown - front.first
                                            : front.pivots +
                                                  static_cast<int>(found - front.border.begin()));
      }
    }
  }
}

void Fronts::upward(const std::function<void(int)>& visit) const {
  // The thread that finishes a front's last child goes on to the front.
  std::vector<std::atomic<int>> finished(all.size());
  parallelFor(count(all), [&](int leaf) {
    for (int f = all[leaf].children.empty() ? leaf : -1; f >= 0;) {
      visit(f);
      const int parent = all[f].parent;
      f = parent >= 0 && ++finished[parent] == count(all[parent].children) ? parent : -1;
    }
  });
}

void Fronts::downward(const std::function<void(int)>& visit) const {
  std::vector<int> level;
  for (int f = 0; f < count(all); ++f) {
    if (all[f].parent < 0) {
      level.push_back(f);
    }
  }
  while (!level.empty()) {
    // One more task keeps the threads at hand, to help with a lone front.
    parallelFor(count(level) + 1, [&](int n) {
      if (n < count(level)) {
        visit(level[n]);
      }
    });
    for (const int f : std::exchange(level, {})) {
      level.insert(level.end(), all[f].children.begin(), all[f].children.end());
    }
  }
}

} // namespace igapml::linear
