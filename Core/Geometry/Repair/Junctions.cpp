#include "Geometry/Repair/Gaps.h"

#include "Spline/Refine.h"

#include <algorithm>

namespace igapml::geometry {
namespace {

/// Repeats knots until the basis is only continuous at the parameters, which are in order.
void addKinks(spline::Patch& patch, int direction, std::vector<double> parameters) {
  parameters.insert(parameters.begin(), 0);
  parameters.push_back(1);
  spline::Bases bases = patch.bases;
  const int degree = bases[direction].degree;
  bases[direction] =
      spline::merged(bases[direction], spline::basisOn(degree, parameters, degree), knotTolerance);
  patch = spline::refined(patch, bases);
}

/// For each direction of each patch, the number of its chord and whether it runs against it.
std::vector<std::pair<int, bool>> chordsByDirection(int patches, const std::vector<Chord>& chords) {
  std::vector<std::pair<int, bool>> result(2 * patches);
  for (int c = 0; c < count(chords); ++c) {
    for (const auto& [patch, direction, flipped] : chords[c].members) {
      result[2 * patch + direction] = {c, flipped};
    }
  }
  return result;
}

/// The change of parameter that keeps the ends, and keeps a rational curve's degree.
double paced(double along, double ratio) {
  return ratio * along / (1 - along + ratio * along);
}

/// Afterwards the patch has at s the point that it had at paced(s, ratio).
void changePace(spline::Patch& patch, int direction, double ratio) {
  spline::Basis& basis = patch.bases[direction];
  for (double& knot : basis.knots) {
    knot = paced(knot, 1 / ratio);
  }
  spline::forEachIndex(patch.extents(), [&](spline::Extents at, int flat) {
    for (int j = 1; j <= basis.degree; ++j) {
      patch.net.col(flat) *= std::lerp(1.0, ratio, basis.knots[at[direction] + j]);
    }
  });
}

/// Whether `side`, at the pace `ratio`, is the curve `other` in one sense or the other.
bool keepsPace(const std::vector<spline::Patch>& patches, const Side& side, double ratio,
               const Side& other, double tolerance) {
  std::vector<double> along = spline::evenlySpaced(6);
  const Eigen::Matrix3Xd target = sidePoints(patches, other, along);
  for (double& parameter : along) {
    parameter = paced(parameter, ratio);
  }
  const Eigen::Matrix3Xd points = sidePoints(patches, side, along);
  return (points - target).colwise().norm().maxCoeff() <= tolerance ||
         (points - target.rowwise().reverse()).colwise().norm().maxCoeff() <= tolerance;
}

} // namespace

bool markInnerPoles(std::vector<spline::Patch>& patches, double tolerance) {
  bool marked = false;
  for (spline::Patch& patch : patches) {
    for (int d = 0; d < 2; ++d) {
      const std::vector<double> lines = spline::subdivided(patch.bases[d], 2);
      const Eigen::Matrix3Xd points = spline::positions(
          spline::swapped(patch, 0, d), {lines, {0, 0.13, 0.37, 0.5, 0.63, 0.87, 1}, {0.5}});
      const auto collapses = [&](int line) {
        const auto row = points.middleCols<7>(7 * line);
        return (row.rowwise().maxCoeff() - row.rowwise().minCoeff()).norm() <= tolerance;
      };
      std::vector<double> poles;
      for (int line = 1; line + 1 < count(lines); ++line) {
        // Lines that crowd toward a pole are not poles themselves.
        if (collapses(line) && !collapses(line - 1) && !collapses(line + 1)) {
          poles.push_back(lines[line]);
        }
      }
      if (!poles.empty()) {
        addKinks(patch, d, poles);
        marked = true;
      }
    }
  }
  return marked;
}

bool markJunctions(std::vector<spline::Patch>& patches, const Topology& topology,
                   const Reach& reach, double margin) {
  std::vector<Vector3> ends;
  std::vector<Hit> hits;
  for (int s = 0; s < count(topology.open); ++s) {
    const Eigen::Matrix3Xd points =
        sidePoints(patches, topology.open[s], {0, 0.13, 0.37, 0.63, 0.87, 1});
    ends.emplace_back(points.col(0));
    ends.emplace_back(points.col(5));
    if ((points - points.rowwise().reverse()).colwise().norm().maxCoeff() <= reach.gap) {
      hits.push_back({-1, s, 0.5});
    }
  }
  const std::vector<Hit> landings = findHits(patches, topology.open, ends, reach);
  hits.insert(hits.end(), landings.begin(), landings.end());

  const std::vector<Chord> chords = findChords(patches, topology);
  const auto chordOf = chordsByDirection(count(patches), chords);
  std::vector<std::vector<double>> cuts(chords.size());
  for (const Hit& hit : hits) {
    const Side& side = topology.open[hit.side];
    const Vector3 point = sidePoints(patches, side, {hit.along});
    if ((point - ends[2 * hit.side]).norm() <= margin ||
        (point - ends[2 * hit.side + 1]).norm() <= margin) {
      continue;
    }
    // A cut just beside a knot would leave a sliver of an element.
    double along = hit.along;
    for (const double knot : spline::breaks(patches[side.patch].bases[side.along()])) {
      if (std::abs(knot - hit.along) < 0.01 &&
          (sidePoints(patches, side, {knot}) - point).norm() <= reach.gap / 2) {
        along = knot;
      }
    }
    const auto [chord, flipped] = chordOf[2 * side.patch + side.along()];
    if (along > 1e-5 && along < 1 - 1e-5) {
      cuts[chord].push_back(flipped ? 1 - along : along);
    }
  }
  bool marked = false;
  for (int c = 0; c < count(chords); ++c) {
    std::sort(cuts[c].begin(), cuts[c].end());
    cuts[c].erase(std::unique(cuts[c].begin(), cuts[c].end(),
                              [](double a, double b) { return b - a < 4e-3; }),
                  cuts[c].end());
    if (cuts[c].empty()) {
      continue;
    }
    // Matching the knots carries the cuts along the rest of the chord.
    const auto [patch, direction, flipped] = chords[c].members.front();
    addKinks(patches[patch], direction,
             flipped ? spline::reversed(spline::Basis{0, cuts[c]}).knots : cuts[c]);
    marked = true;
  }
  return marked;
}

bool matchPaces(std::vector<spline::Patch>& patches, const Topology& topology, const Reach& reach) {
  std::vector<Vector3> middles;
  middles.reserve(topology.open.size());
  for (const Side& side : topology.open) {
    middles.emplace_back(sidePoints(patches, side, {0.5}));
  }
  const std::vector<Chord> chords = findChords(patches, topology);
  const auto chordOf = chordsByDirection(count(patches), chords);
  enum class State { Free, Kept, Changed };
  std::vector<State> states(chords.size(), State::Free);
  bool changed = false;
  for (const Hit& hit : findHits(patches, topology.open, middles, reach)) {
    const Side& side = topology.open[hit.side];
    const Side& other = topology.open[hit.point];
    const auto [chord, against] = chordOf[2 * side.patch + side.along()];
    const int kept = chordOf[2 * other.patch + other.along()].first;
    const double ratio = hit.along / (1 - hit.along);
    if (chord == kept || states[chord] != State::Free || states[kept] == State::Changed ||
        count(chords[chord].members) > count(chords[kept].members) ||
        !(ratio > 1e-3 && ratio < 1e3) || !keepsPace(patches, side, ratio, other, reach.gap)) {
      continue;
    }
    for (const auto& [patch, direction, flipped] : chords[chord].members) {
      changePace(patches[patch], direction, flipped == against ? ratio : 1 / ratio);
    }
    states[chord] = State::Changed;
    states[kept] = State::Kept;
    changed = true;
  }
  return changed;
}

} // namespace igapml::geometry
