#include "Fem/Assembly/Assembly.h"

#include "Base/Parallel.h"
#include "Fem/Assembly/CellKernel.h"
#include "Fem/Assembly/GlobalAssembly.h"

namespace igapml::fem {
namespace {

/// The most functions along a tile whose sums stay in cache, if it is a strip or a square.
constexpr int longestStrip = 32;
constexpr int widestSquare = 12;

/// Cuts one direction of a block for its tiles; the last direction is never cut.
std::vector<ElementRange> rangesAlong(const domain::Block& block, const spline::Bases& bases,
                                      int direction) {
  const spline::Basis& basis = bases[direction];
  const std::vector<double> breaks = spline::breaks(basis);
  const int elements = count(breaks) - 1;
  const int mostFunctions = bases[0].absent() ? longestStrip : widestSquare;
  const int cuts = direction == 2
                       ? 1
                       : std::min(elements, (basis.size() - basis.degree - 1) / mostFunctions + 1);
  std::vector<ElementRange> ranges;
  for (Index r = 0; r < cuts; ++r) {
    ranges.emplace_back(basis,
                        std::vector(breaks.begin() + r * elements / cuts,
                                    breaks.begin() + (r + 1) * elements / cuts + 1),
                        basis.degree + 1, block.roles[direction] == domain::Role::Layer);
  }
  return ranges;
}

std::vector<int> dofsOn(const Tile& tile, const domain::Numbering::OnBlock& own) {
  std::vector<int> dofs;
  const spline::Extents extents = own.extents();
  spline::forEachIndex(
      {tile[0]->functions, tile[1]->functions, tile[2]->functions}, [&](spline::Extents at, int) {
        dofs.push_back(own.dofs[spline::flatIndex(extents, tile[0]->sampling.offset + at[0],
                                                  tile[1]->sampling.offset + at[1], at[2])]);
      });
  return dofs;
}

} // namespace

void addIntegrals(const Space& space, std::span<const int> copies, const Integrands& integrands,
                  const Stretch& stretch, const Entries& entries) {
  const domain::Domain& domain = space.domain;
  const auto integrandOn = [&](int piece) -> const Integrand* {
    const auto found = integrands.find(domain.regionOf(piece));
    return copies[piece] > 0 && found != integrands.end() ? &found->second : nullptr;
  };
  std::vector<std::array<std::vector<ElementRange>, 3>> ranges(domain.blocks.size());
  std::vector<std::pair<int, Tile>> tiles;
  for (int b = 0; b < count(ranges); ++b) {
    for (int d = 0; d < 3 && integrandOn(b) != nullptr; ++d) {
      ranges[b][d] = rangesAlong(domain.blocks[b], space.numbering.blocks[b].bases, d);
    }
    for (const ElementRange& first : ranges[b][0]) {
      for (const ElementRange& second : ranges[b][1]) {
        tiles.emplace_back(b, Tile{&first, &second, ranges[b][2].data()});
      }
    }
  }
  const Measure measure = space.symmetry.measure();
  std::vector<BlockKernel> kernels(threadCount(), BlockKernel(measure));
  std::optional<CellKernel> cells;
  if (domain.meshed()) {
    cells.emplace(space);
  }
  GlobalAssembly global(entries);
  parallelFor(count(tiles), [&](int task) {
    const auto& [b, tile] = tiles[task];
    const domain::Numbering::OnBlock& own = space.numbering.blocks[b];
    if (!entries.share.whole() &&
        !entries.share.reaches(own.triangular ? own.dofs : dofsOn(tile, own))) {
      return;
    }
    BlockKernel& kernel = kernels[threadNumber()];
    kernel.integrate(domain.blocks[b], tile, stretch, *integrandOn(b));
    if (own.triangular) {
      global.add(cells->prism(kernel, tile), own.dofs, copies[b]);
    } else {
      global.add(kernel, tile, own, copies[b]);
    }
  });
  parallelFor(domain.cells.size(), [&](int c) {
    const int piece = count(domain.blocks) + c;
    if (const Integrand* integrand = integrandOn(piece);
        integrand != nullptr && entries.share.reaches(space.dofsOf(piece))) {
      global.add(
          cells->cell(domain.cells.points(Eigen::all, domain.cells.nodes.col(c)), *integrand),
          space.dofsOf(piece), copies[piece]);
    }
  });
}

} // namespace igapml::fem
