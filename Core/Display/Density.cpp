#include "Display/Canvas.h"

#include "Domain/Numbering.h"

namespace igapml::display {
namespace {

double longestEdge(const spline::Patch& patch, const spline::Parameters& corners) {
  const Eigen::Matrix3Xd points = spline::positions(patch, corners);
  const spline::Extents extents = spline::extentsOf(corners);
  double longest = 0;
  spline::forEachIndex(extents, [&](spline::Extents at, int flat) {
    for (int d = 0; d < 3; ++d) {
      spline::Extents before = at;
      before[d] = std::max(0, at[d] - 1);
      longest = std::max(
          longest,
          (points.col(flat) - points.col(spline::flatIndex(extents, before))).squaredNorm());
    }
  });
  return std::sqrt(longest);
}

} // namespace

Density chooseDensity(const domain::Domain& domain, const spline::Basis& layerBasis,
                      const Wish& wish) {
  const auto [withLayer, step, leastParts, leastAzimuths, turn, budget] = wish;
  std::vector<spline::Extents> corners;
  double longest = 0;
  for (const domain::Block& block : domain.blocks) {
    if (withLayer || !block.absorbs()) {
      const spline::Parameters grid =
          spline::subdivided(domain::fieldBases(domain, block, layerBasis), 1);
      corners.push_back(spline::extentsOf(grid));
      longest = std::max(longest, block.absorbs() ? 0
                                                  : longestEdge(block.patch, grid) *
                                                        domain.medium(block.region).slowness);
    }
  }
  const meshing::Cells& cells = domain.cells;
  for (int c = 0; c < cells.size(); ++c) {
    const Vector3 edge =
        cells.points.col(cells.nodes(cells.degree, c)) - cells.points.col(cells.nodes(0, c));
    longest = std::max(longest, 0.7 * edge.norm() * domain.medium(cells.regions[c]).slowness);
  }
  for (auto parts = static_cast<int>(std::clamp(std::ceil(longest / step), 1.0 * leastParts, 1e3));;
       --parts) {
    double points = cells.size() * std::pow(parts, cells.dimension) / (domain.axial ? 2 : 5);
    for (const auto& [a, b, c] : corners) {
      points += ((a - 1.0) * parts + 1) * ((b - 1.0) * parts + 1) * ((c - 1.0) * parts + 1);
    }
    double azimuths = 1;
    if (domain.axial) {
      // Whole quadrants put points in the planes that users slice along.
      azimuths = 4 * std::ceil(std::max(turn * parts / longest, 1.0 * leastAzimuths) / 4);
      azimuths = parts > 1 ? azimuths : std::min(azimuths, 4 * std::ceil(budget / points / 4 + 1));
    }
    if (parts == 1 || points * azimuths <= budget) {
      return {parts, static_cast<int>(azimuths), points * azimuths,
              std::max(longest / parts, domain.axial ? turn / azimuths : 0)};
    }
  }
}

} // namespace igapml::display
