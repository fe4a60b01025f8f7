#include "Helmholtz/Skin.h"

#include "Helmholtz/Assembly.h"
#include "Linear/BandSolver.h"
#include "Linear/SparseSolver.h"

namespace igapml::helmholtz {
namespace {

/// A band factor is in double precision, so its answer is as good as can be whatever is asked.
constexpr double bandTolerance = 1e-10;

/// The mass matrices of high degrees, and of cells, are too ill conditioned for less.
double surfaceTolerance(const domain::Domain& domain) {
  return domain.meshed() || domain.layerBasis.degree > 5 ? 1e-11 : 1e-13;
}

linear::SymmetricMatrix upperTriangle(const SparseRows& matrix) {
  linear::SymmetricMatrix upper;
  for (int row = 0; row < matrix.rows(); ++row) {
    for (SparseRows::InnerIterator entry(matrix, row); entry; ++entry) {
      if (entry.index() >= row) {
        upper.columns.push_back(entry.index());
        upper.values.emplace_back(entry.value());
      }
    }
    upper.rowStart.push_back(std::ssize(upper.columns));
  }
  return upper;
}

} // namespace

struct Skin::Projection {
  std::optional<linear::SparseSolver> surface;
  /// On a meridian: for mode 0, and for the others, which vanish on the axis.
  std::optional<linear::BandSolver> whole;
  std::optional<linear::BandSolver> offAxis;
  std::vector<int> onAxis;
};

Skin::Skin(const domain::Domain& domain, const domain::Space& space, int region)
    : boundary(domain, region), traces(domain, space, boundary), domain_(domain), space_(space),
      region_(region) {}

Skin::~Skin() = default;

void Skin::prepareProjection() {
  if (projection_) {
    return;
  }
  auto made = std::make_unique<Projection>();
  linear::SymmetricMatrix mass = upperTriangle(traces.mass(boundary));
  if (domain_.axial) {
    const auto layout = linear::bandLayout(mass, {});
    made->whole.emplace(layout, mass.values);
    std::vector<bool> held(traces.nodes.size());
    for (int i = 0; i < count(held); ++i) {
      held[i] = domain_.onAxis(space_.places.col(traces.nodes[i]));
      made->onAxis.insert(made->onAxis.end(), held[i] ? 1 : 0, i);
    }
    for (const std::int64_t entry : couplingsOf(mass, held)) {
      mass.values[entry] = 0;
    }
    made->offAxis.emplace(layout, mass.values);
  } else {
    made->surface.emplace(std::move(mass), std::span<const int>());
  }
  projection_ = std::move(made);
}

Eigen::MatrixXcd Skin::project(Eigen::MatrixXcd moments, int mode) const {
  if (projection_->surface) {
    projection_->surface->solve(moments, surfaceTolerance(domain_));
  } else if (mode == 0) {
    projection_->whole->solve(moments, bandTolerance);
  } else {
    moments(projection_->onAxis, Eigen::all).setZero();
    projection_->offAxis->solve(moments, bandTolerance);
  }
  return moments;
}

void Skin::prepareCoupling() {
  if (!reached_.empty()) {
    return;
  }
  std::vector<int> reached = traces.nodes;
  std::vector<int> rowOf(space_.size(), -1);
  for (int i = 0; i < count(reached); ++i) {
    rowOf[reached[i]] = i;
  }
  const auto onSkin = [&](int node) {
    return rowOf[node] >= 0 && rowOf[node] < count(traces.nodes);
  };
  std::vector<int> copies(domain_.pieces());
  for (int piece = 0; piece < count(copies); ++piece) {
    const int cell = piece - count(domain_.blocks);
    const bool near = cell < 0 ? !domain_.absorbs(piece)
                               : std::ranges::any_of(domain_.cells.nodes.col(cell), onSkin);
    copies[piece] = near && domain_.regionOf(piece) == region_ ? 1 : 0;
  }
  const linear::SymmetricMatrix pattern = sparsity(domain_, space_, copies);
  const Stretch unused({}, domain_, 1 / domain_.radius);
  std::vector<Complex> both(pattern.columns.size());
  std::vector<Complex> azimuthal(domain_.axial ? both.size() : 0);
  assemble(domain_, space_, copies, unused, {1, imaginaryUnit}, pattern, both);
  if (domain_.axial) {
    assemble(domain_, space_, copies, unused, {0, 0, 1}, pattern, azimuthal);
  }

  // The values first hold each entry's place in the pattern.
  std::vector<Eigen::Triplet<double>> entries;
  const auto add = [&](int node, int other, std::int64_t entry) {
    if (onSkin(other)) {
      if (rowOf[node] < 0) {
        rowOf[node] = count(reached);
        reached.push_back(node);
      }
      entries.emplace_back(rowOf[node], rowOf[other], entry);
    }
  };
  for (int row = 0; row < pattern.size(); ++row) {
    for (auto entry = pattern.rowStart[row]; entry < pattern.rowStart[row + 1]; ++entry) {
      add(row, pattern.columns[entry], entry);
      if (pattern.columns[entry] != row) {
        add(pattern.columns[entry], row, entry);
      }
    }
  }
  stiffness_.resize(count(reached), count(traces.nodes));
  stiffness_.setFromTriplets(entries.begin(), entries.end());
  mass_.resize(stiffness_.nonZeros());
  azimuthal_.resize(stiffness_.nonZeros());
  for (Index n = 0; n < mass_.size(); ++n) {
    const auto entry = static_cast<std::size_t>(stiffness_.coeffs()[n]);
    stiffness_.coeffs()[n] = both[entry].real();
    mass_[n] = both[entry].imag();
    azimuthal_[n] = domain_.axial ? azimuthal[entry].real() : 0;
  }
  reached_ = std::move(reached);
}

SparseRows Skin::coupling(double wavenumber, int mode) const {
  SparseRows matrix = stiffness_;
  matrix.coeffs() += (1.0 * mode * mode * azimuthal_ - wavenumber * wavenumber * mass_).array();
  return matrix;
}

} // namespace igapml::helmholtz
