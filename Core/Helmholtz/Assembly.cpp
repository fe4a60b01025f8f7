#include "Helmholtz/Assembly.h"

#include "Base/Parallel.h"
#include "Helmholtz/CellMatrices.h"
#include "Helmholtz/Scatter.h"

namespace igapml::helmholtz {
namespace {

/// Runs short enough for a tile's sums to stay in cache; the last direction is one run.
std::vector<Run> runsAlong(const domain::Block& block, const spline::Basis& basis, int direction) {
  const bool absorbs = block.roles[direction] == domain::Role::Layer;
  const int points = basis.degree + 1;
  const std::vector<double> breaks = spline::breaks(basis);
  const int elements = count(breaks) - 1;
  const int mostFunctions = block.roles[0] == domain::Role::Azimuth ? 32 : 12;
  const int runs = direction == 2
                       ? 1
                       : std::min(elements, (basis.size() - basis.degree - 1) / mostFunctions + 1);
  std::vector<Run> result;
  for (Index r = 0; r < runs; ++r) {
    result.emplace_back(basis,
                        std::vector(breaks.begin() + r * elements / runs,
                                    breaks.begin() + (r + 1) * elements / runs + 1),
                        points, absorbs);
  }
  return result;
}

Form weighted(const Form& form, const domain::Medium& medium) {
  const double weight = medium.lightness;
  return {weight * form.stiffness, weight * medium.slowness * medium.slowness * form.mass,
          weight * form.azimuth};
}

} // namespace

void assemble(const domain::Domain& domain, const domain::Space& space, std::span<const int> copies,
              const Stretch& stretch, const Form& form, const linear::SymmetricMatrix& pattern,
              std::span<Complex> values) {
  std::vector<std::array<std::vector<Run>, 3>> runs(domain.blocks.size());
  std::vector<std::pair<int, Runs>> tasks;
  for (int b = 0; b < count(runs); ++b) {
    for (int d = 0; d < 3 && copies[b] > 0; ++d) {
      runs[b][d] = runsAlong(domain.blocks[b], space.parts[b].bases[d], d);
    }
    for (const Run& first : runs[b][0]) {
      for (const Run& second : runs[b][1]) {
        tasks.emplace_back(b, Runs{&first, &second, runs[b][2].data()});
      }
    }
  }
  std::vector<Tile> tiles(threadCount());
  Scatter scatter(pattern, values);
  const std::optional<CellMatrices> cells =
      domain.meshed() ? std::optional(CellMatrices(domain.cells)) : std::nullopt;
  parallelFor(count(tasks), [&](int task) {
    const auto& [b, along] = tasks[task];
    Tile& tile = tiles[threadNumber()];
    tile.integrate(domain.blocks[b], along, stretch,
                   weighted(form, domain.medium(domain.regionOf(b))));
    if (space.parts[b].triangular) {
      scatter.add(cells->prism(tile, along), space.parts[b].nodes);
    } else {
      scatter.add(tile, along, space.parts[b], copies[b]);
    }
  });
  parallelFor(domain.cells.size(), [&](int c) {
    if (copies[count(runs) + c] > 0) {
      const auto nodes = domain.cells.nodes.col(c);
      scatter.add(cells->cell(domain.cells.points(Eigen::all, nodes),
                              weighted(form, domain.medium(domain.cells.regions[c]))),
                  std::span(nodes.data(), nodes.size()));
    }
  });
}

} // namespace igapml::helmholtz
