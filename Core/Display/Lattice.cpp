#include "Display/Lattice.h"

#include "Spline/Simplex.h"

#include <map>

namespace igapml::display {
namespace {

/// Freudenthal's cut of a simplex into `parts`^dimension like it, by their lattice points.
Eigen::MatrixXi piecesOf(int dimension, int parts) {
  // In the sums of the last 3, 2 and 1 powers, the pieces are the paths along the edges of cubes.
  std::map<std::array<int, 3>, int> numberOf;
  for (const spline::Powers& p : spline::lattice(dimension, parts)) {
    numberOf.emplace(std::array{p[1] + p[2] + p[3], p[2] + p[3], p[3]}, count(numberOf));
  }
  std::vector<int> corners;
  for (const auto& [start, number] : numberOf) {
    std::array order{0, 1, 2};
    do {
      std::vector<int> path{number};
      std::array at = start;
      for (int step = 0; step < dimension; ++step) {
        ++at[order[step]];
        if (const auto found = numberOf.find(at); found != numberOf.end()) {
          path.push_back(found->second);
        }
      }
      if ((order[1] - order[0]) * (order[2] - order[0]) * (order[2] - order[1]) < 0) {
        std::swap(path.front(), path.back());
      }
      corners.insert(corners.end(), path.begin(),
                     count(path) > dimension ? path.end() : path.begin());
    } while (std::next_permutation(order.begin(), order.begin() + dimension));
  }
  return Eigen::MatrixXi::Map(corners.data(), dimension + 1, count(corners) / (dimension + 1));
}

/// A block over a triangle is a square with one side collapsed. Its rows get ever fewer points, so
/// that they are those of the cell below.
void addOverTriangle(Canvas& canvas, const std::vector<double>& levels, int region,
                     const BlockSampler& sample) {
  const int parts = canvas.parts;
  const Index size = (parts + 1) * (parts + 2) / 2;
  Eigen::Matrix3Xd points(3, size * count(levels));
  Eigen::MatrixXcd values(1, points.cols());
  Index first = 0;
  for (int row = 0; row <= parts; ++row) {
    const int width = parts + 1 - row;
    const Eigen::VectorXd along = Eigen::VectorXd::LinSpaced(width, 0, 1);
    const auto sampled = sample({{{along.begin(), along.end()}, {1.0 * row / parts}, levels}});
    spline::forEachIndex({width, 1, count(levels)}, [&](spline::Extents at, int flat) {
      points.col(first + at[0] + size * at[2]) = sampled.first.col(flat);
      values.col(first + at[0] + size * at[2]) = sampled.second.col(flat);
    });
    first += width;
  }
  canvas.addStack(piecesOf(2, parts), count(levels), points, values, region);
}

} // namespace

void addBlock(Canvas& canvas, const domain::Block& block, const spline::Bases& bases, bool surface,
              const BlockSampler& sample) {
  const int region = block.absorbs() ? meshing::layerRegion : block.region;
  spline::Parameters grid = spline::subdivided(bases, canvas.parts);
  if (canvas.domain.cells.dimension == 3) {
    addOverTriangle(canvas, grid[2], region, sample);
    return;
  }
  grid[2].resize(surface ? 1 : grid[2].size());
  const auto [points, values] = sample(grid);
  canvas.add(spline::extentsOf(grid), points, values, region);
}

void addLattices(Canvas& canvas, bool surface, const NodalField& field) {
  const domain::Domain& domain = canvas.domain;
  const int parts = canvas.parts;
  const meshing::Cells& cells = domain.cells;
  const int dimension = cells.dimension - (surface ? 1 : 0);
  const Eigen::MatrixXi pieces = piecesOf(dimension, parts);
  const Eigen::MatrixXd values =
      spline::bernstein(dimension, cells.degree, spline::latticePoints(dimension, parts));
  const Eigen::MatrixXi& nodes = surface ? cells.faces : cells.nodes;
  for (int n = 0; n < nodes.cols(); ++n) {
    const int region = surface ? domain.parts[cells.parts[n]].outside : cells.regions[n];
    const Eigen::Matrix3Xd net = cells.points(Eigen::all, nodes.col(n));
    const Eigen::MatrixXcd coefficients = field(region)(nodes.col(n), Eigen::all).transpose();
    canvas.add(pieces, surface, net * values, coefficients * values, region);
  }
}

} // namespace igapml::display
