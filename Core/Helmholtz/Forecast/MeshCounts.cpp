#include "Helmholtz/Forecast/MeshCounts.h"

#include "Domain/Faces.h"
#include "Domain/Numbering.h"
#include "Domain/Sizing/Budget.h"
#include "Helmholtz/Forecast/Rates.h"
#include "Spline/Simplex.h"

namespace igapml::helmholtz {
namespace {

/// A cell, or the layer on one outer face. It couples the numbering's groups.
struct Column {
  std::vector<int> groups;
  Vector3 centre = Vector3::Zero();
};

/// The first function of each of a basis's elements.
std::vector<int> firstFunctions(const spline::Basis& basis) {
  std::vector<int> firsts;
  for (int n = basis.degree; n < basis.size(); ++n) {
    if (basis.knots[n + 1] > basis.knots[n]) {
      firsts.push_back(n - basis.degree);
    }
  }
  return firsts;
}

/// The pairs of its functions that overlap.
double pairsOf(const spline::Basis& basis) {
  const int order = basis.degree + 1;
  double pairs = 0;
  for (int before = -order; const int first : firstFunctions(basis)) {
    pairs += order * order - std::pow(std::max(0, order - first + before), 2);
    before = first;
  }
  return pairs;
}

class Elimination {
public:
  Elimination(const domain::Domain& domain, const domain::Numbering& numbering)
      : domain_(domain), numbering_(numbering), sizes_(std::ranges::max(numbering.groups) + 1),
        sharers_(sizes_.size()) {
    for (const int group : numbering.groups) {
      ++sizes_[group];
    }
    for (int piece = 0; piece < domain.pieces(); ++piece) {
      add(domain::nodesOf(domain, numbering, piece), piece);
    }
  }

  void run(MeshCounts& counts) {
    dissect(columns_, counts);
    counts.fill *= rates::fillPerHalvedFill;
    counts.operations *= rates::operationsPerHalved;
  }

private:
  void add(std::span<const int> nodes, int piece) {
    const bool solid = domain_.solid(domain_.regionOf(piece));
    Column column;
    double placed = 0;
    for (const int node : nodes) {
      for (int component = 0; node >= 0 && component < (solid ? 3 : 1); ++component) {
        const int dof = solid ? numbering_.displacements(component, node) : node;
        column.groups.push_back(numbering_.groups[dof]);
        column.centre += (numbering_.places.col(node) - column.centre) / ++placed;
      }
    }
    for (int axis = 0; axis < 3; ++axis) {
      // A parity has the unknowns of one side.
      if (domain_.mirrors[axis] && column.centre[axis] < 0) {
        return;
      }
    }
    std::ranges::sort(column.groups);
    column.groups.erase(std::unique(column.groups.begin(), column.groups.end()),
                        column.groups.end());
    for (const int group : column.groups) {
      ++sharers_[group];
    }
    columns_.push_back(std::move(column));
  }

  /// Returns the groups that are left, once for each of these columns that has them, rising.
  std::vector<int> dissect(std::span<Column> columns, MeshCounts& counts) const {
    std::vector<int> front = columns[0].groups;
    if (columns.size() > 1) {
      Eigen::AlignedBox3d box;
      for (const Column& column : columns) {
        box.extend(column.centre);
      }
      int axis = 0;
      box.sizes().maxCoeff(&axis);
      const int half = count(columns) / 2;
      std::ranges::nth_element(columns, columns.begin() + half, {},
                               [&](const Column& column) { return column.centre[axis]; });
      const std::vector<int> first = dissect(columns.first(half), counts);
      const std::vector<int> second = dissect(columns.subspan(half), counts);
      front.resize(first.size() + second.size());
      std::ranges::merge(first, second, front.begin());
    }
    std::vector<int> left;
    std::array<double, 2> sizes{};
    for (auto run = front.begin(); run != front.end();) {
      const auto end = std::find_if(run, front.end(), [&](int group) { return group != *run; });
      const bool whole = end - run == sharers_[*run];
      sizes[whole ? 0 : 1] += sizes_[*run];
      left.insert(left.end(), run, whole ? run : end);
      run = end;
    }
    const auto [pivots, rest] = sizes;
    counts.fill += pivots * ((pivots + 1) / 2 + rest);
    counts.operations += 4 * (std::pow(pivots + rest, 3) - std::pow(rest, 3)) / 3;
    return left;
  }

  const domain::Domain& domain_;
  const domain::Numbering& numbering_;
  /// For each group: its dofs, and the columns that have it.
  std::vector<double> sizes_;
  std::vector<int> sharers_;
  std::vector<Column> columns_;
};

} // namespace

MeshCounts countsOf(const domain::Domain& domain) {
  const domain::Numbering numbering = domain::numberDofs(domain, domain.layerBasis);
  const double parities = domain.axial ? 1 : domain::paritiesOf(domain);
  MeshCounts counts{domain.settings.frequency, 1.0 * numbering.size(), numbering.size() / parities};
  counts.boxes.resize(meshing::firstInterior + domain.parts.size());
  for (const domain::Face& face : domain::outermostFaces(domain)) {
    counts.surfaceDofs += face.patch.size();
  }
  for (int piece = 0; piece < domain.pieces(); ++piece) {
    const std::span<const int> own = domain::nodesOf(domain, numbering, piece);
    for (const int node : domain.regionOf(piece) < meshing::firstInterior ? own.first(0) : own) {
      // A seabed's layer ends in nodes that have no number.
      if (node >= 0) {
        counts.boxes[domain.regionOf(piece)].extend(numbering.places.col(node));
      }
    }
    const double nodes = count(own);
    // Neighbouring cells share about a fifth of their pairs.
    double pairs = 0.8 * nodes * nodes;
    if (piece < count(domain.blocks)) {
      const spline::Bases& bases = numbering.blocks[piece].bases;
      const double lines = nodes / bases[2].size();
      pairs = pairsOf(bases[2]) *
              (domain.meshed() ? 0.8 * lines * lines : pairsOf(bases[0]) * pairsOf(bases[1]));
    }
    counts.entries += (domain.solid(domain.regionOf(piece)) ? 9 : 1) * pairs / 2;
  }
  counts.entries /= parities;
  if (domain.meshed()) {
    Elimination(domain, numbering).run(counts);
    const double richer = count(spline::lattice(3, domain.cells.degree + 1));
    counts.cellBytes = sizeof(double) * richer * richer / 2 * domain.cells.size() / parities;
    return counts;
  }
  const double lines = counts.surfaceDofs / parities;
  const double radial = counts.dofs / counts.surfaceDofs;
  const double degree = domain.layerBasis.degree;
  if (domain.axial) {
    // A band as wide as an element's lines, unless a dissection fills less.
    counts.fill = counts.dofs * degree *
                  std::min(radial, rates::planeFill * degree * std::log2(radial / degree + 1));
    counts.operations = 4 * counts.fill * counts.fill / counts.dofs;
    return counts;
  }
  // Nested dissection of a shell of S radial lines fills S log S blocks of them.
  counts.fill = rates::shellFill * degree * lines * std::log2(lines + 2) * radial * radial;
  counts.operations =
      rates::shellOperations * degree * degree * std::pow(lines, 1.4) * std::pow(radial, 3);
  return counts;
}

MeshCounts MeshCounts::at(const domain::Domain& domain, double lower) const {
  // Part of a mesh follows the shape, whatever the wavelength.
  const auto elements = [&](double hertz) {
    return domain.wavenumber(hertz) * std::sqrt(domain.radius * domain.girth) +
           (domain.axial && domain.meshed() ? rates::shapeSizeOfTriangles : rates::shapeSize);
  };
  const double finer = std::min(1.0, elements(lower) / elements(frequency));
  MeshCounts counts = *this;
  counts.frequency = lower;
  const double share = std::pow(finer, domain.axial ? 1.2 : 2.2);
  for (double* figure : {&counts.dofs, &counts.unknowns, &counts.entries, &counts.cellBytes}) {
    *figure *= share;
  }
  counts.surfaceDofs *= std::pow(finer, domain.axial ? 1 : 2);
  counts.fill *= std::pow(share, 1.2);
  counts.operations *= std::pow(share, 1.5);
  return counts;
}
} // namespace igapml::helmholtz
