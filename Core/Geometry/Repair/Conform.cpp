#include "Geometry/Repair/Conform.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Geometry/Samples.h"
#include "Spline/Refine.h"

namespace igapml::geometry {
namespace {

void unifyBases(std::vector<spline::Patch>& patches, const Topology& topology) {
  const std::vector<Chord> chords = findChords(patches, topology);
  std::vector<spline::Basis> common;
  common.reserve(chords.size());
  for (const Chord& chord : chords) {
    common.push_back(commonBasis(patches, chord));
  }
  const auto bases = patchBases(count(patches), chords, common);
  double points = 0;
  for (const spline::Bases& each : bases) {
    points += 1.0 * each[0].size() * each[1].size();
  }
  if (points > 2e6) {
    throw SizeError(text("With matching knots the surface has ", roughly(points),
                         " control points; the limit is 2000000. Export a simpler surface."));
  }
  for (int p = 0; p < count(patches); ++p) {
    for (int d = 0; d < 2; ++d) {
      if (spline::alike(patches[p].bases[d], bases[p][d], knotTolerance)) {
        patches[p].bases[d] = bases[p][d];
      }
    }
    patches[p] = spline::refined(patches[p], bases[p]);
  }
}

} // namespace

Pieces smoothPieces(const Pieces& pieces) {
  Pieces smooth;
  for (int p = 0; p < pieces.size(); ++p) {
    for (const spline::Patch& strip : spline::splitAtKinks(pieces.patches[p], 0)) {
      for (spline::Patch& piece : spline::splitAtKinks(strip, 1)) {
        smooth.add(std::move(piece), pieces.sources[p]);
      }
      if (smooth.size() > mostPatches) {
        throw SizeError(text("The surface has more than ", mostPatches,
                             " smooth pieces, which is the limit. Export it as fewer patches."));
      }
    }
  }
  return smooth;
}

Topology matchKnots(Pieces& pieces,
                    const std::function<Topology(const std::vector<spline::Patch>&)>& topologyOf) {
  // A split can bring sides to match whose knots then call for more splits.
  while (true) {
    Topology topology = topologyOf(pieces.patches);
    unifyBases(pieces.patches, topology);
    Pieces smooth = smoothPieces(pieces);
    if (smooth.size() == pieces.size()) {
      return topology;
    }
    pieces = std::move(smooth);
  }
}

spline::Basis commonBasis(const std::vector<spline::Patch>& patches, const Chord& chord) {
  spline::Basis common = spline::uniformBasis(1, 1);
  for (const auto& [patch, direction, flipped] : chord.members) {
    const spline::Basis& own = patches[patch].bases[direction];
    common = spline::merged(common, flipped ? spline::reversed(own) : own, knotTolerance);
  }
  return common;
}

std::vector<spline::Bases> patchBases(int patches, const std::vector<Chord>& chords,
                                      const std::vector<spline::Basis>& chordBases) {
  std::vector<spline::Bases> bases(patches);
  for (int c = 0; c < count(chords); ++c) {
    for (const auto& [patch, direction, flipped] : chords[c].members) {
      bases[patch][direction] = flipped ? spline::reversed(chordBases[c]) : chordBases[c];
    }
  }
  return bases;
}

Nodes findNodes(const std::vector<spline::Patch>& patches, const Topology& topology) {
  std::vector<int> starts{0};
  for (const spline::Patch& patch : patches) {
    starts.push_back(starts.back() + patch.size());
  }
  spline::Partition partition(starts.back());
  for (const auto& [first, second, flipped] : topology.seams) {
    const std::vector<int> here = controlPoints(patches, first);
    const std::vector<int> there = controlPoints(patches, second, flipped);
    for (int i = 0; i < count(here); ++i) {
      partition.join(starts[first.patch] + here[i], starts[second.patch] + there.at(i));
    }
  }
  for (const Side& pole : topology.poles) {
    const std::vector<int> points = controlPoints(patches, pole);
    for (const int point : points) {
      partition.join(starts[pole.patch] + points[0], starts[pole.patch] + point);
    }
  }
  const std::vector<int> labels = partition.labels();
  Nodes nodes{{}, *std::max_element(labels.begin(), labels.end()) + 1};
  for (int p = 0; p < count(patches); ++p) {
    nodes.of.emplace_back(labels.begin() + starts[p], labels.begin() + starts[p + 1]);
  }
  return nodes;
}

Eigen::Matrix3Xd nodeMeans(const Nodes& nodes, const std::vector<Eigen::Matrix3Xd>& values) {
  Eigen::Matrix4Xd sums = Eigen::Matrix4Xd::Zero(4, nodes.size);
  for (int p = 0; p < count(values); ++p) {
    for (int i = 0; i < count(nodes.of[p]); ++i) {
      sums.col(nodes.of[p][i]) += spline::weighted(values[p].col(i));
    }
  }
  return sums.colwise().hnormalized();
}

Snap snap(std::vector<spline::Patch>& patches, const Topology& topology) {
  const Nodes nodes = findNodes(patches, topology);
  std::vector<Eigen::Matrix3Xd> points;
  points.reserve(patches.size());
  for (const spline::Patch& patch : patches) {
    points.push_back(patch.points());
  }
  const Eigen::Matrix3Xd means = nodeMeans(nodes, points);
  Snap worst;
  for (int p = 0; p < count(patches); ++p) {
    for (int i = 0; i < patches[p].size(); ++i) {
      const Vector3 mean = means.col(nodes.of[p][i]);
      if (const double distance = (mean - points[p].col(i)).norm(); distance > 0) {
        worst = distance > worst.distance ? Snap{distance, mean} : worst;
        patches[p].setPoint(i, mean);
      }
    }
  }
  return worst;
}

Topology conform(std::vector<spline::Patch>& patches) {
  Pieces pieces{patches, std::vector<int>(patches.size())};
  Topology topology = matchKnots(pieces, findTopology);
  patches = std::move(pieces.patches);
  if (!topology.open.empty()) {
    const Side& side = topology.open.front();
    const Vector3 middle = spline::positions(patches[side.patch], onSide(side, {0.5}));
    throw GeometryError(text("The surface is open: no other patch has the edge through ",
                             place(middle), " (", count(topology.open),
                             " such edges in all). Close it, with patches that meet side to side "
                             "and run along their shared edges at the same pace."));
  }
  const double tolerance = joinTolerance * spline::bounds(patches).diagonal().norm();
  if (const Snap worst = snap(patches, topology); worst.distance > 2 * tolerance) {
    throw GeometryError(
        text("The surface is open near ", place(worst.point), ": two patches' control points are ",
             roughly(2 * worst.distance),
             " m apart there. Give their shared edge the same points and weights."));
  }
  return topology;
}

int turnOutward(std::vector<spline::Patch>& patches, const Topology& topology) {
  // Neighbours face the same way when they go round their shared edge in opposite senses.
  const auto anticlockwise = [](const Side& side) {
    return (side.direction == 0) == (side.end == 1);
  };
  spline::Partition faces(2 * count(patches));
  for (const auto& [first, second, flipped] : topology.seams) {
    const int differ = (anticlockwise(first) == anticlockwise(second)) != flipped ? 1 : 0;
    faces.join(2 * first.patch, 2 * second.patch + differ);
    faces.join(2 * first.patch + 1, 2 * second.patch + 1 - differ);
  }
  const Eigen::AlignedBox3d box = spline::bounds(patches);
  std::vector<double> volumes(2 * patches.size());
  for (int p = 0; p < count(patches); ++p) {
    const double share =
        volumeShare(gaussSamples({patches[p]}, count(patches) > 200 ? 1 : 2), box.center());
    volumes[faces.root(2 * p)] += share;
    volumes[faces.root(2 * p + 1)] -= share;
  }
  int turned = 0;
  for (int p = 0; p < count(patches); ++p) {
    const double volume = volumes[faces.root(2 * p)];
    if (!(std::abs(volume) > 1e-12 * std::pow(box.diagonal().norm(), 3))) {
      throw GeometryError(text("The surface through ", place(patches[p].point(0)),
                               " encloses no volume. Give the body a thickness, and remove "
                               "patches that are repeated or have no area."));
    }
    if (volume < 0) {
      patches[p] = spline::reversed(patches[p], 0);
      ++turned;
    }
  }
  return turned;
}

void requireResolvable(const Eigen::AlignedBox3d& box) {
  const double size = box.diagonal().stableNorm();
  if (!(size >= 1e-9 && size <= 1e9)) {
    throw InputError(text("The body is ", roughly(size),
                          " m across; the limits are 1e-09 and 1e+09 m. Check its units."));
  }
  if (!(box.center().norm() <= 1e7 * size)) {
    throw InputError("The body is more than 1e+07 times its size from the origin, where rounding "
                     "would spoil its shape. Move it closer.");
  }
}

} // namespace igapml::geometry
