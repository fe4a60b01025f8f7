#include "Linear/Multifrontal/Branches.h"

#include <algorithm>
#include <utility>

namespace igapml::linear {
namespace {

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

} // namespace

std::vector<Branch> branchesOf(const Dissection& dissection) {
  std::vector<Branch> branches(dissection.later.size() - dissection.shared);
  std::vector<int> both;
  for (int g = 0; g < count(branches); ++g) {
    Branch& branch = branches[g];
    std::vector<int> children = std::exchange(branch.children, {});
    branch.groups = {g};
    branch.borderGroups = dissection.later[g];
    for (const int child : children) {
      const std::vector<int>& more = branches[child].borderGroups;
      both.clear();
      std::set_union(branch.borderGroups.begin(), branch.borderGroups.end(), more.begin() + 1,
                     more.end(), std::back_inserter(both));
      branch.borderGroups = both;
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
    branch.root = branch.borderGroups.empty() || branch.borderGroups.front() >= count(branches);
    if (!branch.root) {
      branches[branch.borderGroups.front()].children.push_back(g);
    }
  }
  return branches;
}

FactorSize factorSize(const Dissection& dissection) {
  FactorSize size;
  for (const Branch& branch : branchesOf(dissection)) {
    size.entries += branch.entries();
    size.operations += branch.operations();
  }
  return size;
}

} // namespace igapml::linear
