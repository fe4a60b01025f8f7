#include "Geometry/Seams.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Spline/Glue.h"

#include <algorithm>
#include <map>

namespace igapml::geometry {
namespace {

struct SampledSide {
  Side side;
  Eigen::Matrix3Xd points;
  bool matched = false;
};

double furthest(const Eigen::Matrix3Xd& differences) {
  return differences.colwise().norm().maxCoeff();
}

/// Joins a side to the one among `others` that is the same curve, if there is one.
void match(SampledSide& side, std::vector<SampledSide>& others, double tolerance,
           Topology& topology) {
  for (SampledSide& other : others) {
    const bool same = furthest(side.points - other.points) <= tolerance;
    if (!same && furthest(side.points - other.points.rowwise().reverse()) > tolerance) {
      continue;
    }
    if (other.matched) {
      throw GeometryError(text("More than two patches share the edge through ",
                               place(side.points.col(side.points.cols() / 2).eval()),
                               ". Remove patches that are repeated or lie inside the body."));
    }
    topology.seams.push_back({other.side, side.side, !same});
    side.matched = other.matched = true;
    return;
  }
}

} // namespace

spline::Parameters onSide(const Side& side, const std::vector<double>& along) {
  spline::Parameters parameters{along, along, {0.5}};
  parameters[side.direction] = {static_cast<double>(side.end)};
  return parameters;
}

std::vector<int> controlPoints(const std::vector<spline::Patch>& patches, const Side& side,
                               bool flipped) {
  auto indices = spline::sideIndices(patches[side.patch].extents(), side.direction, side.end);
  if (flipped) {
    std::reverse(indices.begin(), indices.end());
  }
  return indices;
}

Topology findTopology(const std::vector<spline::Patch>& patches) {
  const double tolerance = joinTolerance * spline::bounds(patches).diagonal().norm();
  const std::vector<double> along{0, 0.13, 0.37, 0.5, 0.63, 0.87, 1};
  Topology topology;
  spline::PointIndex middles(tolerance);
  std::map<int, std::vector<SampledSide>> byMiddle;
  for (int p = 0; p < count(patches); ++p) {
    const bool curve = isMeridian(patches[p]);
    for (int s = curve ? 2 : 0; s < 4; ++s) {
      const Side side{p, s / 2, s % 2};
      SampledSide sampled{side, spline::positions(patches[p], onSide(side, along))};
      const Vector3 middle = sampled.points.col(3);
      if (curve ? middle.y() == 0 : furthest(sampled.points.colwise() - middle) <= tolerance) {
        topology.poles.push_back(side);
        continue;
      }
      auto& others = byMiddle[middles.insert(middle)];
      match(sampled, others, tolerance, topology);
      others.push_back(std::move(sampled));
    }
  }
  for (const auto& [middle, sides] : byMiddle) {
    for (const SampledSide& sampled : sides) {
      if (!sampled.matched) {
        topology.open.push_back(sampled.side);
      }
    }
  }
  return topology;
}

std::vector<int> components(int patches, const Topology& topology) {
  spline::Partition partition(patches);
  for (const Seam& seam : topology.seams) {
    partition.join(seam.first.patch, seam.second.patch);
  }
  return partition.labels();
}

std::vector<Chord> findChords(const std::vector<spline::Patch>& patches, const Topology& topology) {
  // An item is a direction of a patch in one of its two senses.
  const auto item = [](const Side& side) { return 4 * side.patch + 2 * side.along(); };
  spline::Partition senses(4 * count(patches));
  for (const Seam& seam : topology.seams) {
    const int flip = seam.flipped ? 1 : 0;
    senses.join(item(seam.first), item(seam.second) + flip);
    senses.join(item(seam.first) + 1, item(seam.second) + 1 - flip);
  }
  std::map<int, Chord> byRoot;
  for (int i = 0; i < 4 * count(patches); ++i) {
    const Chord::Member member{i / 4, i / 2 % 2, i % 2 == 1};
    if (senses.root(i) <= senses.root(i ^ 1) &&
        !patches[member.patch].bases[member.direction].absent()) {
      byRoot[senses.root(i)].members.push_back(member);
    }
  }
  std::vector<Chord> chords;
  chords.reserve(byRoot.size());
  for (auto& [root, chord] : byRoot) {
    chords.push_back(std::move(chord));
  }
  return chords;
}

} // namespace igapml::geometry
