#include "Linear/Ordering.h"

#include "Base/Error.h"
#include "Base/Text.h"

#include <metis.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <mutex>
#include <numeric>

namespace igapml::linear {
namespace {

/// Each unknown's label, renumbered from 0 without gaps.
std::vector<int> denseLabels(int size, std::span<const int> groups) {
  std::vector<int> dense(size);
  if (groups.empty()) {
    std::iota(dense.begin(), dense.end(), 0);
    return dense;
  }
  if (count(groups) != size) {
    throw SolverError(text("There are ", groups.size(), " group labels for ", size, " unknowns."));
  }
  std::vector<int> used(std::ranges::max(groups) + 1);
  for (const int label : groups) {
    used[label] = 1;
  }
  std::exclusive_scan(used.begin(), used.end(), used.begin(), 0);
  std::ranges::transform(groups, dense.begin(), [&](int label) { return used[label]; });
  return dense;
}

template <class Sequence>
std::vector<int> placesOfUnknowns(const GroupGraph& graph, const Sequence& groups, int size) {
  std::vector<int> places(size);
  int next = 0;
  for (const auto group : groups) {
    for (const int unknown : graph.members[group]) {
      places[unknown] = next++;
    }
  }
  return places;
}

/// The piece that holds `start`, breadth first. Marks its groups with `visit`.
std::vector<int> breadthFirst(const GroupGraph& graph, int start, std::vector<int>& marks,
                              int visit) {
  std::vector<int> queue{start};
  marks[start] = visit;
  for (std::size_t head = 0; head < queue.size(); ++head) {
    for (const int other : graph.neighbours[queue[head]]) {
      if (marks[other] != visit) {
        marks[other] = visit;
        queue.push_back(other);
      }
    }
  }
  return queue;
}

/// Sorts groups that a search meets at once so that those that reach least far come first.
void sortNeighboursByReach(GroupGraph& graph, const std::vector<int>& sequence,
                           std::vector<int>& places) {
  for (int place = 0; place < count(sequence); ++place) {
    places[sequence[place]] = place;
  }
  std::vector<std::pair<int, int>> reach(sequence.size());
  for (const int group : sequence) {
    int furthest = places[group];
    for (const int other : graph.neighbours[group]) {
      furthest = std::max(furthest, places[other]);
    }
    reach[places[group]] = {furthest, count(graph.neighbours[group])};
  }
  for (const int group : sequence) {
    std::ranges::stable_sort(graph.neighbours[group], {},
                             [&](int other) { return reach[places[other]]; });
  }
}

void requireOrdered(int status, int unknowns) {
  if (status == METIS_ERROR_MEMORY) {
    throw SizeError(text("METIS ran out of memory while ordering ", unknowns,
                         " unknowns. Lower the Frequency or the Accuracy."));
  }
  if (status == METIS_ERROR) {
    // While it runs, METIS catches SIGTERM and returns this. The signal was for the process.
    std::raise(SIGTERM);
    throw SolverError("The process was told to end (SIGTERM) while METIS ordered the unknowns. "
                      "If a batch system sent that, give the job more time.");
  }
  if (status != METIS_OK) {
    throw SolverError(
        text("METIS could not order the unknowns (status ", status, "). Try another Accuracy."));
  }
}

} // namespace

GroupGraph::GroupGraph(const Pattern& pattern, std::span<const int> groups) {
  const std::vector<int> groupOf = denseLabels(pattern.size(), groups);
  const int vertices = std::ranges::max(groupOf) + 1;
  members.resize(vertices);
  neighbours.resize(vertices);
  for (int unknown = 0; unknown < pattern.size(); ++unknown) {
    members[groupOf[unknown]].push_back(unknown);
  }
  std::vector<int> seenFrom(vertices, -1);
  for (int group = 0; group < vertices; ++group) {
    seenFrom[group] = group;
    for (const int row : members[group]) {
      for (auto entry = pattern.rowStart[row]; entry < pattern.rowStart[row + 1]; ++entry) {
        if (const int other = groupOf[pattern.columns[entry]]; seenFrom[other] != group) {
          seenFrom[other] = group;
          neighbours[group].push_back(other);
          neighbours[other].push_back(group);
        }
      }
    }
  }
  tidy();
}

void GroupGraph::tidy() {
  for (auto& list : neighbours) {
    std::ranges::sort(list);
    list.erase(std::unique(list.begin(), list.end()), list.end());
  }
}

Dissection nestedDissection(const GroupGraph& graph) {
  idx_t vertices = count(graph.members);
  std::vector<idx_t> starts{0};
  std::vector<idx_t> adjacent;
  std::vector<idx_t> weights;
  for (int group = 0; group < vertices; ++group) {
    adjacent.insert(adjacent.end(), graph.neighbours[group].begin(), graph.neighbours[group].end());
    starts.push_back(count(adjacent));
    weights.push_back(count(graph.members[group]));
  }
  const int unknowns = std::accumulate(weights.begin(), weights.end(), 0);
  std::vector<idx_t> sequence(vertices);
  std::iota(sequence.begin(), sequence.end(), 0);
  std::vector<idx_t> inverse = sequence;
  if (!adjacent.empty()) {
    std::array<idx_t, METIS_NOPTIONS> options{};
    METIS_SetDefaultOptions(options.data());
    // Halves may differ by 30%, so that separators can follow the C0 lines, where they are thin.
    options[METIS_OPTION_UFACTOR] = 300;
    // METIS has one random generator, and sets the process's signal handlers while it runs.
    static std::mutex alone;
    const std::scoped_lock lock(alone);
    requireOrdered(METIS_NodeND(&vertices, starts.data(), adjacent.data(), weights.data(),
                                options.data(), sequence.data(), inverse.data()),
                   unknowns);
  }
  Dissection dissection{placesOfUnknowns(graph, sequence, unknowns), {0}, {}};
  for (const idx_t group : sequence) {
    dissection.starts.push_back(dissection.starts.back() + count(graph.members[group]));
    std::vector<int>& later = dissection.later.emplace_back();
    for (const int other : graph.neighbours[group]) {
      if (inverse[other] > inverse[group]) {
        later.push_back(inverse[other]);
      }
    }
    std::ranges::sort(later);
  }
  return dissection;
}

std::vector<int> reverseCuthillMcKee(const Pattern& pattern, std::span<const int> groups) {
  GroupGraph graph(pattern, groups);
  std::vector<int> marks(graph.members.size(), 0);
  std::vector<int> places(graph.members.size());
  std::vector<int> sequence;
  for (int start = 0; start < count(marks); ++start) {
    if (marks[start] != 0) {
      continue;
    }
    // A search ends as far from its start as it can, so repeating it finds an end of the chain.
    std::vector<int> piece{start};
    for (int visit = 1; visit <= 3; ++visit) {
      piece = breadthFirst(graph, piece.back(), marks, visit);
      sortNeighboursByReach(graph, piece, places);
      piece = breadthFirst(graph, piece.front(), marks, -visit);
    }
    sequence.insert(sequence.end(), piece.rbegin(), piece.rend());
  }
  return placesOfUnknowns(graph, sequence, pattern.size());
}

} // namespace igapml::linear
