#include "Base/Error.h"
#include "Geometry/Samples.h"
#include "Meshing/Surface/Tessellation.h"
#include "Spline/Glue.h"

#include <algorithm>
#include <utility>

namespace igapml::meshing {
namespace {

std::vector<double> withMiddles(const std::vector<double>& cuts) {
  std::vector<double> all{cuts[0]};
  for (int i = 1; i < count(cuts); ++i) {
    all.insert(all.end(), {(cuts[i - 1] + cuts[i]) / 2, cuts[i]});
  }
  return all;
}

std::vector<double> inSense(std::vector<double> cuts, bool flipped) {
  if (flipped) {
    std::reverse(cuts.begin(), cuts.end());
    std::transform(cuts.begin(), cuts.end(), cuts.begin(), [](double t) { return 1 - t; });
  }
  return cuts;
}

/// Raises each interval's need: how many times too far the member bends, turns or runs along it.
void raiseNeeds(const spline::Patch& patch, const geometry::Chord::Member& member,
                const std::vector<double>& cuts, double turn, double longest,
                std::vector<double>& needs) {
  spline::Parameters grid{{{}, {}, {0.5}}};
  grid[member.direction] = inSense(withMiddles(cuts), member.flipped);
  grid[1 - member.direction] = geometry::spread(patch.bases[1 - member.direction], 4);
  const Eigen::Matrix3Xd points = spline::positions(patch, grid);
  const Eigen::Matrix3Xd normals = geometry::normals(patch, grid);
  const double tiny = 1e-6 * (points.rowwise().maxCoeff() - points.rowwise().minCoeff()).norm();
  const int lines = count(grid[1 - member.direction]);
  const int step = member.direction == 0 ? lines : 1;
  for (int line = 0; line < lines; ++line) {
    for (int i = 0; i < count(needs); ++i) {
      const int a = 2 * i * step + line * (member.direction == 0 ? 1 : count(grid[1]));
      const int m = a + step;
      const int b = m + step;
      const Vector3 first = points.col(m) - points.col(a);
      const Vector3 second = points.col(b) - points.col(m);
      const double length = first.norm() + second.norm();
      if (length > tiny) {
        const double twist =
            (normals.col(m) - normals.col(a)).norm() + (normals.col(b) - normals.col(m)).norm();
        const double bend = std::max(2 * angleBetween(first, second),
                                     std::abs(first.norm() - second.norm()) / length);
        double& need = needs[member.flipped ? count(needs) - 1 - i : i];
        need =
            std::max({need, twist / turn, bend / turn, bend + twist > 1e-6 ? length / longest : 0});
      }
    }
  }
}

std::vector<double> chordCuts(const std::vector<spline::Patch>& patches,
                              const geometry::Chord& chord, double turn, double longest) {
  const geometry::Chord::Member& lead = chord.members[0];
  std::vector<double> cuts =
      inSense(geometry::spread(patches[lead.patch].bases[lead.direction], 2), lead.flipped);
  for (int round = 0; round < 5; ++round) {
    std::vector<double> needs(cuts.size() - 1);
    for (const geometry::Chord::Member& member : chord.members) {
      raiseNeeds(patches[member.patch], member, cuts, turn, longest, needs);
    }
    std::vector<double> finer{0};
    for (int i = 0; i < count(needs); ++i) {
      const int pieces = needs[i] > 1.2 ? static_cast<int>(std::min(needs[i] + 1, 3.0)) : 1;
      for (int j = 1; j <= pieces; ++j) {
        finer.push_back(std::lerp(cuts[i], cuts[i + 1], 1.0 * j / pieces));
      }
    }
    if (finer.size() == cuts.size()) {
      break;
    }
    cuts = std::move(finer);
  }
  return cuts;
}

/// A patch's grid, whose points are numbered from `first` on.
struct PatchGrid {
  std::array<std::vector<double>, 2> cuts;
  int first = 0;
  std::vector<geometry::Side> poles;

  using Place = std::array<int, 2>;
  [[nodiscard]] int number(const Place& at) const { return first + at[0] * count(cuts[1]) + at[1]; }
  [[nodiscard]] int last(const geometry::Side& side) const { return count(cuts[side.along()]) - 1; }
  [[nodiscard]] int onSide(const geometry::Side& side, int i) const {
    Place at{i, i};
    at[side.direction] = side.end * (count(cuts[side.direction]) - 1);
    return number(at);
  }
  /// The number of a side's middle in the grid of half steps. One from a pole runs straight out.
  [[nodiscard]] int middle(Place a, Place b) const {
    for (const geometry::Side& pole : poles) {
      const int level = pole.end * (count(cuts[pole.direction]) - 1);
      if (a[pole.direction] == level) {
        a[pole.along()] = b[pole.along()];
      } else if (b[pole.direction] == level) {
        b[pole.along()] = a[pole.along()];
      }
    }
    return (a[0] + b[0]) * (2 * count(cuts[1]) - 1) + a[1] + b[1];
  }
};

void addTriangles(const spline::Patch& patch, int number, const PatchGrid& grid,
                  const std::vector<int>& labels, Tessellation& tessellation) {
  const Eigen::Matrix3Xd points =
      spline::positions(patch, {withMiddles(grid.cuts[0]), withMiddles(grid.cuts[1]), {0.5}});
  const Eigen::Matrix3Xd normals = geometry::normals(patch, {grid.cuts[0], grid.cuts[1], {0.5}});
  for (int i = 0; i + 1 < count(grid.cuts[0]); ++i) {
    for (int j = 0; j + 1 < count(grid.cuts[1]); ++j) {
      const std::array<PatchGrid::Place, 4> at{{{i, j}, {i + 1, j}, {i + 1, j + 1}, {i, j + 1}}};
      std::array<Vector3, 4> quad;
      for (int k = 0; k < 4; ++k) {
        quad[k] = points.col(grid.middle(at[k], at[k]));
        tessellation.points[labels[grid.number(at[k])]] = quad[k];
      }
      const Vector3 up = (quad[2] - quad[0]).cross(quad[3] - quad[1]);
      const auto ear = [&](int k) {
        return areaVector({quad[(k + 3) % 4], quad[k], quad[(k + 1) % 4]}).dot(up);
      };
      const int start = 0.9 * std::min(ear(0), ear(2)) > std::min(ear(1), ear(3)) ? 1 : 0;
      for (const int from : {start, start + 2}) {
        Triple triple;
        Triangle facing;
        Triangle middles;
        for (int k = 0; k < 3; ++k) {
          const PatchGrid::Place& corner = at[(from + k) % 4];
          triple[k] = labels[grid.number(corner)];
          facing[k] = normals.col(grid.number(corner) - grid.first);
          middles[k] = points.col(grid.middle(corner, at[(from + after(k)) % 4]));
        }
        if (triple[0] != triple[1] && triple[1] != triple[2] && triple[2] != triple[0]) {
          tessellation.triangles.push_back(triple);
          tessellation.normals.push_back(facing);
          tessellation.middles.push_back(middles);
          tessellation.patches.push_back(number);
        }
      }
    }
  }
}

} // namespace

Tessellation splineTessellation(const std::vector<spline::Patch>& patches, double turn) {
  const geometry::Topology topology = geometry::findTopology(patches);
  const std::vector<geometry::Chord> chords = geometry::findChords(patches, topology);
  std::vector<PatchGrid> grids(patches.size());
  // The normal hardly turns along a slender body, whose weak echo still needs its girth exactly.
  const double across = geometry::bounds(geometry::Body{patches}).diagonal().norm();
  int total = 0;
  for (double size = 1e99; size > 1e6; turn *= 1.5) {
    if (turn > 1) {
      throw SizeError("The body has too many knots and bends to be meshed: following them takes "
                      "over a million points. Simplify it, or give it as facets.");
    }
    for (const geometry::Chord& chord : chords) {
      const std::vector<double> cuts = chordCuts(patches, chord, turn, turn * across / 4);
      for (const geometry::Chord::Member& member : chord.members) {
        grids[member.patch].cuts[member.direction] = inSense(cuts, member.flipped);
      }
    }
    size = 0;
    for (const PatchGrid& grid : grids) {
      size += 1.0 * count(grid.cuts[0]) * count(grid.cuts[1]);
    }
  }
  for (PatchGrid& grid : grids) {
    grid.first = std::exchange(total, total + count(grid.cuts[0]) * count(grid.cuts[1]));
  }
  spline::Partition same(total);
  for (const auto& [first, second, flipped] : topology.seams) {
    const int last = grids[first.patch].last(first);
    for (int i = 0; i <= last; ++i) {
      same.join(grids[first.patch].onSide(first, i),
                grids[second.patch].onSide(second, flipped ? last - i : i));
    }
  }
  for (const geometry::Side& pole : topology.poles) {
    PatchGrid& grid = grids[pole.patch];
    grid.poles.push_back(pole);
    for (int i = 1; i <= grid.last(pole); ++i) {
      same.join(grid.onSide(pole, 0), grid.onSide(pole, i));
    }
  }
  const std::vector<int> labels = same.labels();
  Tessellation tessellation;
  tessellation.points.resize(*std::max_element(labels.begin(), labels.end()) + 1);
  for (int p = 0; p < count(patches); ++p) {
    addTriangles(patches[p], p, grids[p], labels, tessellation);
  }
  return tessellation;
}

} // namespace igapml::meshing
