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

} // namespace

void addLattices(Canvas& canvas, const domain::Domain& domain, int parts, bool surface,
                 const NodalField& field) {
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
