#include "Linear/Division.h"

#include "Linear/Mpi/Collectives.h"
#include "Linear/Multifrontal/Branches.h"

#include <algorithm>
#include <numeric>

namespace igapml::linear {
namespace {

/// Trees are split until no rank has more than this times the mean load, or each has so many.
constexpr double mostImbalance = 1.08;
constexpr int mostTreesEach = 6;

/// Gives rank 0's graph the edges of all the others'.
void gatherEdges(const Cluster& cluster, GroupGraph& graph) {
  std::vector<double> ends;
  for (int group = 0; cluster.rank() > 0 && group < count(graph.neighbours); ++group) {
    for (const int other : graph.neighbours[group]) {
      if (other > group) {
        ends.insert(ends.end(), {1.0 * group, 1.0 * other});
      }
    }
  }
  for (const std::vector<double>& theirs : cluster.gather(std::move(ends))) {
    for (std::size_t n = 0; n < theirs.size(); ++n) {
      graph.neighbours[static_cast<int>(theirs[n])].push_back(static_cast<int>(theirs[n ^ 1U]));
    }
  }
  graph.tidy();
}

/// For each branch with all below it: its shares of the unknowns, the factor and the work, summed.
std::vector<double> loadsOf(const std::vector<Branch>& branches) {
  const auto measures = [](const Branch& branch) {
    return Eigen::Array3d(branch.pivots, branch.entries(), branch.operations());
  };
  Eigen::Array3d all = Eigen::Array3d::Zero();
  for (const Branch& branch : branches) {
    all += measures(branch);
  }
  std::vector<double> loads;
  for (const Branch& branch : branches) {
    double load = (measures(branch) / all).sum();
    for (const int child : branch.children) {
      load += loads[child];
    }
    loads.push_back(load);
  }
  return loads;
}

/// Gives each of the trees, the heaviest first, to the rank that has least. Returns whether that
/// is even enough.
bool dealEvenly(std::vector<int>& trees, const std::vector<double>& loads, int ranks,
                std::vector<int>& rankOf) {
  std::ranges::sort(trees, std::greater(), [&](int tree) { return loads[tree]; });
  std::vector<double> sums(ranks);
  for (const int tree : trees) {
    rankOf[tree] = static_cast<int>(std::ranges::min_element(sums) - sums.begin());
    sums[rankOf[tree]] += loads[tree];
  }
  return std::ranges::max(sums) * ranks <=
         mostImbalance * std::accumulate(sums.begin(), sums.end(), 0.0);
}

template <class Value>
void broadcastList(const Cluster& cluster, std::vector<Value>& list) {
  list.resize(static_cast<std::size_t>(cluster.largest(static_cast<double>(list.size()))));
  cluster.broadcast(std::span(list));
}

} // namespace

Share::Share(std::span<const int> turns, const std::function<bool(int)>& owned) {
  keys_.reserve(turns.size());
  for (const int turn : turns) {
    keys_.push_back(2 * turn + (owned(turn) ? 1 : 0));
  }
}

Share Share::evenPart(int size, const Cluster& cluster) {
  std::vector<int> rows(size);
  std::iota(rows.begin(), rows.end(), 0);
  return {rows, [&](int row) { return Index{row} * cluster.size() / size == cluster.rank(); }};
}

bool Share::reaches(std::span<const int> rows) const {
  return whole() || std::ranges::any_of(rows, [&](int row) { return row >= 0 && has(row, row); });
}

Division::Division(const Pattern& part, std::span<const int> labels, const Cluster& ranks,
                   bool spread)
    : cluster(ranks) {
  cluster.together([&] {
    requireValidPattern(part);
    GroupGraph graph(part, labels);
    if (cluster.size() > 1) {
      gatherEdges(cluster, graph);
    }
    if (cluster.rank() == 0) {
      Dissection dissection = nestedDissection(graph);
      std::vector<int> groupAt;
      for (int group = 0; group < count(dissection.later); ++group) {
        groupAt.insert(groupAt.end(), dissection.sizeOf(group), group);
      }
      for (const int place : dissection.places) {
        groupOf.push_back(groupAt[place]);
      }
      deal(dissection, spread ? cluster.size() : 1);
      later = std::move(dissection.later);
    }
    if (cluster.size() > 1) {
      broadcast();
    }
  });
}

void Division::deal(const Dissection& dissection, int ranks) {
  owners.assign(dissection.later.size(), 0);
  shared.assign(dissection.later.size(), 0);
  if (ranks == 1) {
    return;
  }
  const std::vector<Branch> branches = branchesOf(dissection);
  const std::vector<double> loads = loadsOf(branches);
  std::vector<int> trees;
  for (int b = 0; b < count(branches); ++b) {
    if (branches[b].root) {
      trees.push_back(b);
    }
  }
  std::vector<int> rankOf(branches.size());
  std::vector<int> split;
  while (!dealEvenly(trees, loads, ranks, rankOf) && count(trees) < mostTreesEach * ranks &&
         !branches[trees[0]].children.empty()) {
    const std::vector<int>& children = branches[split.emplace_back(trees[0])].children;
    trees.erase(trees.begin());
    trees.insert(trees.end(), children.begin(), children.end());
  }
  while (!trees.empty()) {
    const int b = trees.back();
    trees.pop_back();
    for (const int child : branches[b].children) {
      rankOf[trees.emplace_back(child)] = rankOf[b];
    }
  }
  std::ranges::sort(split);
  for (const int b : split) {
    rankOf[b] = rankOf[branches[b].children[0]];
  }
  for (int b = 0; b < count(branches); ++b) {
    for (const int group : branches[b].groups) {
      owners[group] = rankOf[b];
      shared[group] = std::ranges::binary_search(split, b) ? 1 : 0;
    }
  }
}

void Division::broadcast() {
  // Each list ends with -1.
  std::vector<int> lists;
  for (const std::vector<int>& list : later) {
    lists.insert(lists.end(), list.begin(), list.end());
    lists.push_back(-1);
  }
  for (std::vector<int>* list : {&groupOf, &owners, &lists}) {
    broadcastList(cluster, *list);
  }
  broadcastList(cluster, shared);
  later.clear();
  for (auto start = lists.begin(); start != lists.end();) {
    const auto end = std::find(start, lists.end(), -1);
    later.emplace_back(start, end);
    start = end + 1;
  }
}

Share Division::share() const {
  return cluster.size() == 1 ? Share() : Share(groupOf, [&](int group) { return owns(group); });
}

} // namespace igapml::linear
