#include "Geometry/Body.h"

#include "Geometry/Contact.h"
#include "Geometry/Gaps.h"
#include "Geometry/Hulls.h"

#include <algorithm>

namespace igapml::geometry {
namespace {

/// One closed surface of a body.
struct Enclosure {
  Body surface;
  Eigen::AlignedBox3d box;
  double area = 0;
  double volume = 0;
};

std::vector<Enclosure> enclosuresOf(const Body& body) {
  // Unlike findTopology, this accepts surfaces that share an edge.
  const double same = joinTolerance * spline::bounds(body.patches).diagonal().norm();
  std::vector<Enclosure> all;
  for (Body& surface : separate(body, roughTopology(body.patches, {same, same}))) {
    Enclosure enclosure{{}, bounds(surface)};
    for (const spline::Patch& patch : surface.patches) {
      const Samples samples = gaussSamples({patch}, count(body.patches) > 200 ? 2 : 8);
      enclosure.area += samples.areas.sum();
      enclosure.volume += volumeShare(samples, enclosure.box.center());
    }
    for (const Shell& shell : surface.shells) {
      enclosure.area += shell.area;
      enclosure.volume += shell.volume;
    }
    enclosure.surface = std::move(surface);
    all.push_back(std::move(enclosure));
  }
  return all;
}

/// The box around the surface itself, which the control points may overshoot.
Eigen::AlignedBox3d tightBox(const Body& body) {
  Eigen::AlignedBox3d box;
  for (const Shell& shell : body.shells) {
    box.extend(boxAround(shell.facets.points));
  }
  for (const spline::Patch& patch : body.patches) {
    const spline::Parameters coarse = spread(patch.bases, 8);
    const Eigen::Matrix3Xd samples = spline::positions(patch, coarse);
    const Eigen::AlignedBox3d hull = spline::bounds({patch});
    for (int way = 0; way < 6; ++way) {
      const int axis = way / 2;
      if (way % 2 == 0 ? hull.max()[axis] <= box.max()[axis]
                       : hull.min()[axis] >= box.min()[axis]) {
        continue;
      }
      spline::Parameters grid = coarse;
      Eigen::Matrix3Xd points = samples;
      for (int zoom = 0; zoom < 5; ++zoom) {
        Index best = 0;
        ((way % 2 == 0 ? 1 : -1) * points.row(axis)).maxCoeff(&best);
        box.extend(Vector3(points.col(best)));
        const std::array at{static_cast<int>(best) / count(grid[1]),
                            static_cast<int>(best) % count(grid[1])};
        for (int d = 0; d < 2; ++d) {
          const double low = grid[d][std::max(at[d] - 1, 0)];
          const double high = grid[d][std::min(at[d] + 1, count(grid[d]) - 1)];
          grid[d] = spline::evenlySpaced(8);
          for (double& parameter : grid[d]) {
            parameter = std::lerp(low, high, parameter);
          }
        }
        points = spline::positions(patch, grid);
      }
    }
  }
  return box;
}

} // namespace

Report report(const Body& body) {
  Report figures = body.figures;
  const std::vector<Enclosure> all = enclosuresOf(body);
  double area = 0;
  double volume = 0;
  for (const Enclosure& inner : all) {
    const auto holders = std::ranges::count_if(all, [&](const Enclosure& outer) {
      return outer.volume > inner.volume && outer.box.contains(inner.box.center()) &&
             encloses(outer.surface, inner.surface);
    });
    area += inner.area;
    volume += holders % 2 == 1 ? -inner.volume : inner.volume;
  }
  const Vector3 size = tightBox(body).sizes();
  figures.numbers.insert({{"Area", area},
                          {"Volume", volume},
                          {"Patches", count(body.patches)},
                          {"Shells", count(body.shells)},
                          {"SizeX", size.x()},
                          {"SizeY", size.y()},
                          {"SizeZ", size.z()}});
  return figures;
}

} // namespace igapml::geometry
