#include "Fem/MatrixFree/Action.h"

#include "Base/Interrupt.h"
#include "Base/Parallel.h"
#include "Domain/Sizing/Budget.h"
#include "Fem/Assembly/CellKernel.h"
#include "Fem/TraceSpace.h"

#include <utility>

namespace igapml::fem {
namespace {

/// An item has up to so many stacks along each direction.
constexpr int stacksAlongItem = 6;

bool everyPiece(int /*piece*/) {
  return true;
}

} // namespace

class Action::SomeColumns final : public Columns {
public:
  SomeColumns(const Action& action, int region, const std::vector<int>& dofs)
      : action_(action), columns_(dofs), rows_(dofs),
        pieces_(piecesAt(action.space_, region, dofs)) {
    std::vector<bool> listed(action.space_.size());
    for (const int dof : dofs) {
      listed[dof] = true;
    }
    for (int piece = 0; piece < count(pieces_); ++piece) {
      for (const int dof :
           pieces_[piece] > 0 ? action.space_.dofsOf(piece) : std::span<const int>()) {
        if (!listed[dof]) {
          listed[dof] = true;
          rows_.push_back(dof);
        }
      }
    }
  }

  [[nodiscard]] const std::vector<int>& rows() const override { return rows_; }
  [[nodiscard]] Eigen::MatrixXcd apply(double /*frequency*/, int /*mode*/,
                                       const Eigen::MatrixXcd& x) const override {
    return product(x, columns_, rows_);
  }
  [[nodiscard]] Eigen::MatrixXcd applyTransposed(double /*frequency*/, int /*mode*/,
                                                 const Eigen::MatrixXcd& x) const override {
    return product(x, rows_, columns_);
  }

private:
  [[nodiscard]] Eigen::MatrixXcd product(const Eigen::MatrixXcd& x, const std::vector<int>& from,
                                         const std::vector<int>& to) const {
    Fields fields = Fields::Zero(x.cols(), action_.space_.size());
    fields(Eigen::all, from) = x.transpose();
    return action_.applyOn(pieces_, fields)(Eigen::all, to).transpose();
  }

  const Action& action_;
  std::vector<int> columns_;
  std::vector<int> rows_;
  std::vector<int> pieces_;
};

Action::Action(const Space& space, Form form, const linear::Cluster& cluster)
    : space_(space), form_(std::move(form)), cluster_(cluster), held_(constraintsOf(space, form_)),
      stacks_(threadCount()) {
  const domain::Domain& domain = space.domain;
  for (int block = 0; block < count(domain.blocks); ++block) {
    addBlock(block);
  }
  int dealt = 0;
  for (const Item& item : std::exchange(items_, {})) {
    if (cluster.owns(dealt++)) {
      items_.push_back(item);
    }
  }
  if (domain.meshed()) {
    swappedRows_ = meshing::swappedRows(domain.cells.dimension, domain.cells.degree);
    for (auto& images : meshing::cellsByImage(domain.cells, domain.mirrors)) {
      if (cluster.owns(dealt++)) {
        items_.push_back({.piece = count(domain.blocks) + images[0].cell, .cell = count(cells_)});
        cells_.push_back({std::move(images)});
      }
    }
  }
  colours_ = Colouring(count(items_), space.size(), [&](int item) { return dofsOf(items_[item]); });
  for (const Form::SurfaceTerm& term : form_.surfaceTerms) {
    const TraceSpace trace(space, SurfaceQuadrature::onInterface(domain, term.tag));
    const SurfaceMatrix own =
        term.integrator->integrate(space, trace, std::vector(domain.pieces(), 1));
    surfaces_.push_back({term.coefficient, own.dofs, own.matrix});
  }
}

double Action::bytesOn(const domain::Domain& domain) {
  const auto nodes = static_cast<double>(domain.cells.nodes.rows());
  return sizeof(Complex) * domain.cells.size() * nodes * (nodes + 1) / 2 /
         domain::paritiesOf(domain);
}

void Action::addBlock(int block) {
  const domain::Block& own = space_.domain.blocks[block];
  const domain::Numbering::OnBlock& numbering = space_.numbering.blocks[block];
  if (numbering.triangular && block > 0) {
    blocks_.push_back({&own, &numbering, blocks_[0].ranges, &triangle_});
    items_.push_back({block, {0, 0}, {1, 1}});
    return;
  }
  Stack::OfBlock& shared = blocks_.emplace_back(Stack::OfBlock{&own, &numbering});
  for (int d = 0; d < 3; ++d) {
    const spline::Basis& basis = numbering.bases[d];
    // These integrate products with the functions of one degree less, as a residual's are.
    const bool fewer = !numbering.triangular && !domain::isRadial(own.roles[d]);
    shared.ranges[d] =
        &ranges_.emplace_back(basis, spline::breaks(basis), basis.degree + (fewer ? 0 : 1), false);
  }
  if (numbering.triangular) {
    triangle_ = Stack::triangleTable(*shared.ranges[0], space_.sideExpansion());
    shared.triangle = &triangle_;
  }
  const int rows = shared.ranges[0]->elements;
  const int columns = shared.ranges[1]->elements;
  for (int row = 0; row < rows; row += stacksAlongItem) {
    for (int column = 0; column < columns; column += stacksAlongItem) {
      items_.push_back(
          {block,
           {row, column},
           {std::min(rows, row + stacksAlongItem), std::min(columns, column + stacksAlongItem)}});
    }
  }
}

std::vector<int> Action::dofsOf(const Cell& cell, const std::function<bool(int)>& wanted) const {
  std::vector<int> dofs;
  dofs.reserve(cell.images.size() * swappedRows_.size());
  for (const auto& [number, swapped] : cell.images) {
    const std::span<const int> own = space_.dofsOf(count(blocks_) + number);
    for (int i = 0, end = wanted(count(blocks_) + number) ? count(own) : 0; i < end; ++i) {
      dofs.push_back(own[swapped ? swappedRows_[i] : i]);
    }
  }
  return dofs;
}

std::vector<int> Action::dofsOf(const Item& item) const {
  if (item.cell >= 0) {
    return dofsOf(cells_[item.cell], everyPiece);
  }
  const std::span<const int> all = space_.dofsOf(item.piece);
  if (blocks_[item.piece].triangle != nullptr) {
    return {all.begin(), all.end()};
  }
  const auto& [block, numbering, ranges, triangle] = blocks_[item.piece];
  const auto lineAt = [&, extents = numbering->extents()](int i, int j) {
    return all.begin() + spline::flatIndex(extents, i, j, 0);
  };
  std::vector<int> dofs;
  for (int i = ranges[0]->functionsOn(item.first[0]).first;
       i < ranges[0]->functionsOn(item.end[0] - 1).second; ++i) {
    dofs.insert(dofs.end(), lineAt(i, ranges[1]->functionsOn(item.first[1]).first),
                lineAt(i, ranges[1]->functionsOn(item.end[1] - 1).second));
  }
  return dofs;
}

void Action::setFrequency(double frequency, Stretch stretch) {
  frequency_ = frequency;
  stretch_ = std::move(stretch);
  integrands_ = integrandsOf(form_, frequency, 0);
  const domain::Domain& domain = space_.domain;
  if (!domain.meshed()) {
    return;
  }
  const CellKernel kernel(space_);
  parallelFor(count(cells_), [&](int n) {
    const int cell = cells_[n].images[0].cell;
    const Integrand& integrand = integrands_.at(domain.cells.regions[cell]);
    cells_[n].matrix = {
        kernel.cell(domain.cells.points(Eigen::all, domain.cells.nodes.col(cell)), integrand),
        integrand.real()};
  });
}

void Action::forEachStack(const Item& item, const std::function<void(Stack&)>& visit) const {
  const Stack::OfBlock& shared = blocks_[item.piece];
  std::array<std::vector<double>, 2> points;
  std::array<int, 2> each{};
  for (int d = 0; d < 2; ++d) {
    each[d] = shared.ranges[d]->perElement;
    const auto all = shared.ranges[d]->rule.points.begin();
    points[d].assign(all + Index{item.first[d]} * each[d], all + Index{item.end[d]} * each[d]);
  }
  const std::vector<Ray> rays = stretchedRays(*shared.block, stretch_, points[0], points[1]);
  std::vector<Stretched> radial;
  for (const double xi : shared.ranges[2]->rule.points) {
    radial.push_back(stretched(shared.block->roles[2], stretch_, xi));
  }
  const Integrand& integrand = integrands_.at(shared.block->region);
  const int stride = count(points[1]);
  Stack& stack = stacks_[threadNumber()];
  for (int a = item.first[0]; a < item.end[0]; ++a) {
    for (int b = item.first[1]; b < item.end[1]; ++b) {
      const int ray = (a - item.first[0]) * each[0] * stride + (b - item.first[1]) * each[1];
      stack.moveTo(shared, a, b, &rays[ray], stride, radial, integrand);
      visit(stack);
    }
  }
}

void Action::sumOverRanks(Eigen::Ref<Fields> result) const {
  cluster_.sum(std::span(result.data(), result.size()));
}

void Action::addVolumes(const FieldsView& fields, Eigen::Ref<Fields> result,
                        const std::function<bool(int)>& wanted) const {
  throwIfInterrupted();
  colours_.forEach([&](int number) {
    const Item& item = items_[number];
    if (item.cell >= 0) {
      cells_[item.cell].matrix.apply(dofsOf(cells_[item.cell], wanted), fields, result);
    } else if (wanted(item.piece)) {
      forEachStack(item, [&](Stack& stack) { stack.apply(fields, result); });
    }
  });
  sumOverRanks(result);
}

void Action::apply(const FieldsView& fields, Eigen::Ref<Fields> result) const {
  parallelRuns(space_.size(), 1 << 14,
               [&](int first, int end) { result.middleCols(first, end - first).setZero(); });
  addVolumes(fields, result, everyPiece);
  finish(fields, result);
}

void Action::finish(const FieldsView& fields, Eigen::Ref<Fields> result) const {
  for (const auto& [coefficient, dofs, matrix] : surfaces_) {
    result(Eigen::all, dofs) +=
        coefficient(frequency_) * asComplex(asReal(fields(Eigen::all, dofs)) * matrix);
  }
  for (int dof = 0; dof < space_.size() && !held_.empty(); ++dof) {
    if (held_.holds(dof)) {
      result.col(dof).setZero();
    }
  }
}

Fields Action::applyOn(const std::vector<int>& pieces, const FieldsView& fields) const {
  Fields result = Fields::Zero(fields.rows(), fields.cols());
  addVolumes(fields, result, [&](int piece) { return pieces[piece] > 0; });
  return result;
}

LineFactor Action::lineFactor(const FieldsView& fields, Eigen::Ref<Fields> result) const {
  result.setZero();
  LineFactor factor(space_);
  colours_.forEach([&](int number) {
    const Item& item = items_[number];
    if (item.cell < 0) {
      forEachStack(item, [&](Stack& stack) {
        stack.addTo(factor);
        stack.apply(fields, result);
      });
      return;
    }
    const CellMatrix& matrix = cells_[item.cell].matrix;
    const std::vector<int> dofs = dofsOf(item);
    matrix.apply(dofs, fields, result);
    for (int i = 0; i < count(dofs); ++i) {
      factor.add(dofs[i], dofs[i], matrix.diagonal(i % count(swappedRows_)));
    }
  });
  sumOverRanks(result);
  cluster_.sum(factor.sums());
  for (const auto& [coefficient, dofs, matrix] : surfaces_) {
    const Eigen::VectorXcd diagonal = coefficient(frequency_) * matrix.diagonal();
    for (int i = 0; i < count(dofs); ++i) {
      factor.add(dofs[i], dofs[i], diagonal[i]);
    }
  }
  finish(fields, result);
  factor.factorise(held_);
  return factor;
}

std::unique_ptr<Columns> Action::columns(int region, const std::vector<int>& dofs) const {
  return std::make_unique<SomeColumns>(*this, region, dofs);
}

} // namespace igapml::fem
