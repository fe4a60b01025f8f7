#include "Domain/Refinement/Refinement.h"

#include "Domain/Sizing/Calibration.h"
#include "Domain/Sizing/Media.h"
#include "Meshing/Lattices.h"

namespace igapml::domain {
namespace {

/// A tetrahedron, as far as refining it goes.
struct Cell {
  Eigen::Matrix<double, 3, 4> corners;
  /// Whether the field is singular at each.
  Eigen::Array<bool, 4, 1> sharp;
  double error = 0;
  /// If its size is multiplied by s, its error is by s^order, and s^-dimension cells take its
  /// place.
  double order = 0;
  double dimension = 0;

  /// The share of its size that costs least, if error has this price in cells.
  [[nodiscard]] double shrink(double price) const {
    return std::clamp(
        std::pow(dimension / (price * order * error + 1e-300), 1 / (order + dimension)),
        fitted::leastCellShrink, 1.0);
  }
  [[nodiscard]] double volume() const {
    return std::abs((corners.rightCols<3>().colwise() - corners.col(0)).determinant());
  }
};

std::vector<Cell> cellsOf(const Domain& domain, const Eigen::VectorXd& errors) {
  const meshing::Cells& cells = domain.cells;
  const Eigen::VectorXd bends = bendsAtNodes(domain);
  std::array<int, 4> rows{};
  for (int k = 0; k < 4; ++k) {
    rows[k] = meshing::rowsOn(3, cells.degree, {k})[0];
  }
  const double whole = errors.sum();
  std::vector<Cell> all;
  for (int c = 0; c < cells.size(); ++c) {
    const Eigen::Vector4i nodes = cells.nodes(rows, c);
    const Eigen::Array<bool, 4, 1> sharp = bends(nodes).array() > fitted::leastSingularBend;
    all.push_back({cells.points(Eigen::all, nodes), sharp, errors[c] / whole,
                   sharp.any() ? fitted::edgeErrorOrder : 2.0 * cells.degree,
                   sharp.any() ? 1.5 : 3});
  }
  return all;
}

/// The price at which the cells' errors fall by the reduction, or as far as one round can take
/// them.
double priceOf(const std::vector<Cell>& cells, double reduction) {
  const auto leftAt = [&](double price) {
    double left = 0;
    for (const Cell& cell : cells) {
      left += cell.error * std::pow(cell.shrink(price), cell.order);
    }
    return left;
  };
  double low = 1;
  double high = 1e15;
  const double goal = std::max(1 / reduction, 2 * leftAt(high));
  while (high > 1.02 * low) {
    const double price = std::sqrt(low * high);
    (leftAt(price) > goal ? low : high) = price;
  }
  return high;
}

/// The shrink that half of the smooth fluid needs.
double usualShrink(std::vector<Cell> cells, double price) {
  std::erase_if(cells, [](const Cell& cell) { return cell.sharp.any(); });
  std::ranges::sort(cells, {}, &Cell::error);
  double volume = 0;
  for (const Cell& cell : cells) {
    volume += cell.volume();
  }
  double passed = 0;
  const auto middle = std::ranges::find_if(
      cells, [&](const Cell& cell) { return (passed += cell.volume()) >= volume / 2; });
  return middle == cells.end() ? 1 : middle->shrink(price);
}

/// Asks for cells of this share of its size: all over a smooth cell, and otherwise only at its
/// sharp corners and on the sides between them.
void addSpots(const Cell& cell, double shrink, Tightening& tightening) {
  const bool smooth = !cell.sharp.any();
  double squares = 0;
  int sides = 0;
  for (int k = 0; k < 4; ++k) {
    for (int l = 0; l < k; ++l) {
      if (smooth || (cell.sharp.count() > 1 ? cell.sharp[k] && cell.sharp[l]
                                            : cell.sharp[k] || cell.sharp[l])) {
        squares += (cell.corners.col(k) - cell.corners.col(l)).squaredNorm();
        ++sides;
      }
    }
  }
  // Lengths grow between the spots, which are about one length apart.
  const double length = fitted::spotShare * shrink * std::sqrt(squares / sides);
  const Eigen::Matrix3Xd places =
      spline::latticePoints(3, static_cast<int>(std::ceil((smooth ? 1 : 2) / shrink)));
  for (const auto& place : places.colwise()) {
    const Vector4 shares(1 - place.sum(), place[0], place[1], place[2]);
    if (smooth || (cell.sharp || shares.array() < 1e-9).all()) {
      const Vector3 point = cell.corners * shares;
      tightening.spots.push_back({point.x(), point.y(), point.z(), length});
    }
  }
}

} // namespace

bool isFixed(const Domain& domain) {
  const Settings& s = domain.settings;
  return domain.usersBoundary || s.degree > 0 || s.elementsPerWavelength > 0 || s.gap > 0 ||
         s.thickness > 0 || s.gapElements > 0 || s.layerElements > 0 || s.refinement > 0 ||
         s.basis != BasisKind::Nurbs;
}

Tightening tightened(const Domain& domain, double reduction, const Eigen::VectorXd& byCell) {
  Tightening next = domain.tightening;
  if (!(byCell.sum() > 0)) {
    next.aim /= reduction;
    // A lofted wall's edges in 3D are already sized for their own slow convergence.
    const bool wall = !domain.axial && !domain.meshed() && wallWidth(domain) > 0;
    next.edges /= std::pow(reduction, wall ? 0 : fitted::edgeTightening);
    return next;
  }
  const std::vector<Cell> cells = cellsOf(domain, byCell);
  const double price = priceOf(cells, reduction);
  const double order = 2.0 * domain.cells.degree;
  const double whole = std::clamp(std::pow(usualShrink(cells, price), -order),
                                  std::pow(reduction, fitted::leastWholeTightening), reduction);
  next.aim /= whole;
  for (const Cell& cell : cells) {
    // This is how the sizes of cells follow the aim.
    const double given = std::pow(whole, cell.sharp.any() ? -0.5 : -1 / order);
    if (const double shrink = cell.shrink(price); shrink < fitted::spotShare * given) {
      addSpots(cell, shrink, next);
    }
  }
  return next;
}

} // namespace igapml::domain
