#include "Geometry/Repair/Repair.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Geometry/Repair/Gaps.h"

#include <algorithm>

namespace igapml::geometry {
namespace {

Pieces selected(const Pieces& pieces, const std::function<bool(int)>& keep) {
  Pieces kept;
  for (int p = 0; p < pieces.size(); ++p) {
    if (keep(p)) {
      kept.add(pieces.patches[p], pieces.sources[p]);
    }
  }
  return kept;
}

bool dropSlivers(Pieces& pieces, double tolerance, Repairs& repairs) {
  const int before = pieces.size();
  pieces = selected(pieces, [&](int p) {
    const spline::Patch& patch = pieces.patches[p];
    const double width = widthOf(patch);
    if (width <= 1e-4 * tolerance) {
      repairs.harmless.insert("removed patches that have no area");
    } else if (width <= tolerance / 2) {
      repairs.warnings.push_back(text("Left out the patch at ", place(patch.point(0)),
                                      ", which is only ", roughly(width), " m wide."));
    }
    return width > tolerance / 2;
  });
  return pieces.size() != before;
}

/// Cuts and reparametrises patches until their sides pair off, or that leads nowhere.
Topology pairSides(Pieces& pieces, const Reach& widest, Repairs& repairs) {
  Topology topology;
  const int limit = std::min(mostPatches / 2, 16 * pieces.size() + 500);
  // Exact matches come first, so that the two faces of a thin plate are not taken for a gap.
  for (const Reach& reach : {Reach{widest.same, widest.same}, widest}) {
    for (int round = 0;; ++round) {
      const auto topologyOf = [&](const auto& patches) { return roughTopology(patches, reach); };
      do {
        topology = matchKnots(pieces, topologyOf);
      } while (dropSlivers(pieces, reach.same, repairs));
      if (topology.open.empty()) {
        return topology;
      }
      if (round == 12 || pieces.size() > limit) {
        break;
      }
      if (matchPaces(pieces.patches, topology, reach)) {
        repairs.harmless.insert("matched weights along shared edges");
      } else if (markJunctions(pieces.patches, topology, reach, widest.gap)) {
        repairs.harmless.insert("split patches where edges meet in a T or fold back");
      } else {
        break;
      }
    }
  }
  return topology;
}

/// Which patches belong together, and which of them are no part of a closed surface.
struct Sorting {
  std::vector<int> surfaces;
  std::vector<bool> loose;
  /// Sides that no other patch comes near.
  std::vector<Side> free;
};

/// Peels patches away from free edges, until what is left is closed.
Sorting sortOut(const std::vector<spline::Patch>& patches, const Topology& topology,
                const Reach& reach) {
  const std::vector<double> along{0.07, 0.31, 0.52, 0.73, 0.94};
  std::vector<Vector3> points;
  for (const Side& side : topology.open) {
    const Eigen::Matrix3Xd samples = sidePoints(patches, side, along);
    points.insert(points.end(), samples.colwise().begin(), samples.colwise().end());
  }
  // The patches that meet at each shared edge, and at each sample of an open side.
  std::vector<std::vector<int>> meetings(points.size());
  for (int i = 0; i < count(points); ++i) {
    meetings[i] = {topology.open[i / count(along)].patch};
  }
  for (const Hit& hit : findHits(patches, topology.open, points, reach)) {
    if (hit.side != hit.point / count(along)) {
      meetings[hit.point].push_back(topology.open[hit.side].patch);
    }
  }
  for (int s = 0; s < count(topology.seams); ++s) {
    if (s == 0 || !(topology.seams[s].first == topology.seams[s - 1].first)) {
      meetings.push_back({topology.seams[s].first.patch});
    }
    meetings.back().push_back(topology.seams[s].second.patch);
  }
  Sorting sorting{{}, std::vector<bool>(patches.size()), {}};
  std::vector<std::vector<int>> meetingsOf(patches.size());
  std::vector<int> left;
  std::vector<int> peeled;
  for (int m = 0; m < count(meetings); ++m) {
    left.push_back(count(meetings[m]));
    for (const int patch : meetings[m]) {
      meetingsOf[patch].push_back(m);
    }
    if (left[m] == 1) {
      peeled.push_back(meetings[m][0]);
      sorting.free.push_back(topology.open[m / count(along)]);
    }
  }
  while (!peeled.empty()) {
    const int patch = peeled.back();
    peeled.pop_back();
    if (sorting.loose[patch]) {
      continue;
    }
    sorting.loose[patch] = true;
    for (const int m : meetingsOf[patch]) {
      if (--left[m] == 1 && (m >= count(points) || !sorting.loose[meetings[m][0]])) {
        peeled.insert(peeled.end(), meetings[m].begin(), meetings[m].end());
      }
    }
  }
  spline::Partition surfaces(count(patches));
  for (const std::vector<int>& meeting : meetings) {
    std::array<int, 2> last{-1, -1};
    for (const int patch : meeting) {
      int& previous = last[sorting.loose[patch] ? 1 : 0];
      surfaces.join(previous < 0 ? patch : previous, patch);
      previous = patch;
    }
  }
  sorting.surfaces = surfaces.labels();
  return sorting;
}

std::vector<LooseSurface> looseSurfaces(const Pieces& pieces, const Sorting& sorting) {
  std::map<int, std::set<int>> items;
  for (int p = 0; p < pieces.size(); ++p) {
    if (sorting.loose[p]) {
      items[sorting.surfaces[p]].insert(pieces.sources[p]);
    }
  }
  std::vector<LooseSurface> found;
  for (const Side& side : sorting.free) {
    if (const auto surface = items.extract(sorting.surfaces[side.patch])) {
      found.push_back({pieces.sources[side.patch], sidePoints(pieces.patches, side, {0.5}),
                       count(surface.mapped())});
    }
  }
  std::stable_sort(found.begin(), found.end(),
                   [](const auto& a, const auto& b) { return a.source < b.source; });
  return found;
}

/// Gives one closed surface the same control points along its seams; false if it cannot have them.
bool stitch(Pieces& surface, const Reach& reach, Repairs& repairs) {
  const Topology topology =
      matchKnots(surface, [&](const auto& patches) { return roughTopology(patches, reach); });
  if (!topology.open.empty()) {
    return false;
  }
  const Snap worst = snap(surface.patches, topology);
  if (worst.distance > reach.gap || !findTopology(surface.patches).open.empty()) {
    return false;
  }
  if (worst.distance > reach.same) {
    repairs.warnings.push_back(text("Closed gaps by moving control points up to ",
                                    roughly(worst.distance), " m, most near ", place(worst.point),
                                    "."));
  } else if (worst.distance > 1e-4 * reach.same) {
    repairs.harmless.insert("closed gaps as small as rounding");
  }
  if (turnOutward(surface.patches, conform(surface.patches)) > 0) {
    repairs.harmless.insert("turned patches to face outward");
  }
  return true;
}

bool needsMatching(const std::vector<spline::Patch>& patches, const Reach& reach) {
  const std::vector<Seam> seams = roughTopology(patches, reach).seams;
  return std::any_of(seams.begin(), seams.end(), [&](const Seam& seam) {
    const spline::Basis& other = patches[seam.second.patch].bases[seam.second.along()];
    return !spline::alike(patches[seam.first.patch].bases[seam.first.along()],
                          seam.flipped ? spline::reversed(other) : other, knotTolerance);
  });
}

/// `again` allows a second go without the loose surfaces, whose size should not set the tolerances.
Repaired repairAtScale(const Pieces& given, bool again, Repairs& repairs) {
  const Eigen::AlignedBox3d box = spline::bounds(given.patches);
  requireResolvable(box);
  const Reach reach{joinTolerance * box.diagonal().norm(), gapTolerance * box.diagonal().norm()};
  Repairs steps;
  Pieces pieces = given;
  if (markInnerPoles(pieces.patches, reach.same)) {
    steps.harmless.insert("split patches at poles inside them");
  }
  if (needsMatching(given.patches, reach)) {
    steps.harmless.insert("matched neighbours' knots and degrees");
  }
  const Topology topology = pairSides(pieces, reach, steps);
  const Sorting sorting = sortOut(pieces.patches, topology, reach);
  Repaired result{{}, {}, looseSurfaces(pieces, sorting)};
  std::map<int, Pieces> surfaces;
  std::set<int> wanted;
  for (int p = 0; p < pieces.size(); ++p) {
    if (!sorting.loose[p]) {
      surfaces[sorting.surfaces[p]].add(pieces.patches[p], pieces.sources[p]);
      wanted.insert(pieces.sources[p]);
    }
  }
  const auto from = [&](const std::set<int>& sources) {
    return selected(given, [&](int p) { return sources.contains(given.sources[p]); });
  };
  if (again && !result.loose.empty() && !wanted.empty()) {
    Repaired rest = repairAtScale(from(wanted), false, repairs);
    std::erase_if(result.loose, [&](const auto& loose) { return wanted.contains(loose.source); });
    rest.loose.insert(rest.loose.begin(), result.loose.begin(), result.loose.end());
    return rest;
  }
  // An item may bound two surfaces, as a hollow solid does; it is then sewn with both.
  std::set<int> unmatched;
  for (auto& [number, surface] : surfaces) {
    if (!stitch(surface, reach, steps)) {
      unmatched.insert(surface.sources.begin(), surface.sources.end());
    }
  }
  for (std::size_t before = 0; before != unmatched.size();) {
    before = unmatched.size();
    std::erase_if(surfaces, [&](const auto& entry) {
      const std::vector<int>& sources = entry.second.sources;
      const bool sewn =
          std::any_of(sources.begin(), sources.end(), [&](int s) { return unmatched.contains(s); });
      unmatched.insert(sources.begin(), sewn ? sources.end() : sources.begin());
      return sewn;
    });
  }
  for (const auto& [number, surface] : surfaces) {
    result.patches.insert(result.patches.end(), surface.patches.begin(), surface.patches.end());
  }
  result.unmatched = from(unmatched).patches;
  if (!result.patches.empty()) {
    repairs.harmless.merge(steps.harmless);
    repairs.warnings.insert(repairs.warnings.end(), steps.warnings.begin(), steps.warnings.end());
  }
  return result;
}

} // namespace

Repaired repair(const Pieces& given, Repairs& repairs) {
  return given.patches.empty() ? Repaired{} : repairAtScale(given, true, repairs);
}

} // namespace igapml::geometry
