#include "Linear/Multifrontal/Fronts.h"

#include "Base/Parallel.h"

#include <algorithm>
#include <atomic>
#include <utility>

namespace igapml::linear {
namespace {

/// A front in terms of the dissection's groups.
struct Branch {
  std::vector<int> groups;
  std::vector<int> borderGroups;
  std::vector<int> children;
  double pivots = 0;
  double border = 0;
  /// Entries that are stored only because branches were merged.
  double zeros = 0;
  /// With that of all below it.
  double work = 0;
};

double workOf(double pivots, double border) {
  return 4 * pivots * (pivots * pivots / 3 + pivots * border + border * border);
}

/// Merges a child into its parent where a larger block gains more than its zeros cost.
bool absorb(Branch& parent, Branch& child) {
  const double pivots = parent.pivots + child.pivots;
  const double zeros =
      parent.zeros + child.zeros + child.pivots * (parent.pivots + parent.border - child.border);
  if (zeros > (0.05 + 8 / pivots) * pivots * (pivots / 2 + parent.border)) {
    return false;
  }
  parent.groups.insert(parent.groups.begin(), child.groups.begin(), child.groups.end());
  parent.children.insert(parent.children.end(), child.children.begin(), child.children.end());
  parent.pivots = pivots;
  parent.zeros = zeros;
  child = {};
  return true;
}

/// One branch for each group, empty if it was merged into a later one.
std::vector<Branch> eliminate(const Dissection& dissection) {
  std::vector<Branch> branches(dissection.later.size());
  for (int g = 0; g < count(branches); ++g) {
    Branch& branch = branches[g];
    std::vector<int> children = std::exchange(branch.children, {});
    branch.groups = {g};
    branch.borderGroups = dissection.later[g];
    for (const int child : children) {
      const std::vector<int>& more = branches[child].borderGroups;
      std::vector<int> both;
      std::set_union(branch.borderGroups.begin(), branch.borderGroups.end(), more.begin() + 1,
                     more.end(), std::back_inserter(both));
      branch.borderGroups = std::move(both);
    }
    branch.pivots = dissection.sizeOf(g);
    for (const int group : branch.borderGroups) {
      branch.border += dissection.sizeOf(group);
    }
    std::sort(children.begin(), children.end(),
              [&](int a, int b) { return branches[a].border > branches[b].border; });
    for (const int child : children) {
      if (!absorb(branch, branches[child])) {
        branch.children.push_back(child);
      }
    }
    branch.work = workOf(branch.pivots, branch.border);
    for (const int child : branch.children) {
      branch.work += branches[child].work;
    }
    if (!branch.borderGroups.empty()) {
      branches[branch.borderGroups.front()].children.push_back(g);
    }
  }
  return branches;
}

/// The branches with at most `most` work, each after its children and near to them.
std::vector<int> childrenFirst(const std::vector<Branch>& branches, double most) {
  std::vector<int> order;
  std::vector<int> waiting;
  for (int b = 0; b < count(branches); ++b) {
    if (!branches[b].groups.empty() && branches[b].borderGroups.empty()) {
      waiting.push_back(b);
    }
  }
  while (!waiting.empty()) {
    const Branch& branch = branches[waiting.back()];
    if (branch.work <= most && !branch.borderGroups.empty()) {
      order.push_back(waiting.back());
    }
    waiting.pop_back();
    waiting.insert(waiting.end(), branch.children.begin(), branch.children.end());
  }
  std::reverse(order.begin(), order.end());
  return order;
}

} // namespace

FactorSize factorSize(const Dissection& dissection) {
  FactorSize size;
  for (const Branch& branch : eliminate(dissection)) {
    size.entries += branch.pivots * ((branch.pivots + 1) / 2 + branch.border);
    size.operations += workOf(branch.pivots, branch.border);
  }
  return size;
}

Fronts::Fronts(const Dissection& dissection, double share) {
  const std::vector<Branch> branches = eliminate(dissection);
  double work = 0;
  for (const Branch& branch : branches) {
    work += branch.borderGroups.empty() ? branch.work : 0;
  }
  const std::vector<int> order = childrenFirst(branches, share * work);
  std::vector<int> startOf(branches.size(), -1);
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
  for (int group = 0, next = interior; group < count(branches); ++group) {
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
    front.offset =
        std::exchange(entries, entries + static_cast<Index>(front.size()) * front.pivots);
    operations += workOf(front.pivots, count(front.border));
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
    parallelFor(count(level), [&](int n) { visit(level[n]); });
    for (const int f : std::exchange(level, {})) {
      level.insert(level.end(), all[f].children.begin(), all[f].children.end());
    }
  }
}

} // namespace igapml::linear
