#include "Fem/MatrixFree/Prolongation.h"

#include "Base/Parallel.h"
#include "Spline/Refine.h"
#include "Spline/Simplex.h"

#include <map>

namespace igapml::fem {
namespace {

/// Smaller shares are rounding.
SparseRows sparseOf(const Eigen::MatrixXd& shares) {
  return shares.sparseView(1, 1e-14);
}

SparseRows refinementOf(const spline::Basis& coarse, const spline::Basis& rich) {
  const spline::Bases bases{spline::Basis{}, spline::Basis{}, rich};
  const Eigen::MatrixXd values =
      spline::Grid({spline::Basis{}, spline::Basis{}, coarse}, spline::greville(bases))
          .apply(Eigen::MatrixXd::Identity(coarse.size(), coarse.size()));
  return sparseOf(spline::interpolate(bases, values).transpose());
}

/// Applies the factors, or their transposes, to a tensor-product array with a column for each
/// entry.
Fields applyFactors(Fields values, const std::array<const SparseRows*, 3>& factors,
                    bool transposed) {
  const Index rows = values.rows();
  Index inner = rows;
  for (int d = 2; d >= 0; --d) {
    if (factors[d] == nullptr) {
      continue;
    }
    const SparseRows& factor = *factors[d];
    const Index from = transposed ? factor.rows() : factor.cols();
    const Index to = transposed ? factor.cols() : factor.rows();
    const Index outer = values.size() / (inner * from);
    Fields next = Fields::Zero(rows, values.cols() / from * to);
    for (Index slab = 0; slab < outer; ++slab) {
      const auto in = Fields::Map(values.data() + slab * inner * from, inner, from);
      auto out = Fields::Map(next.data() + slab * inner * to, inner, to);
      for (Index row = 0; row < factor.rows(); ++row) {
        for (SparseRows::InnerIterator entry(factor, row); entry; ++entry) {
          out.col(transposed ? entry.index() : row) +=
              entry.value() * in.col(transposed ? row : entry.index());
        }
      }
    }
    values = std::move(next);
    inner *= to;
  }
  return values;
}

double weightAt(const Eigen::VectorXd* weights, int function) {
  return weights != nullptr ? (*weights)[function] : 1;
}

} // namespace

Prolongation::Prolongation(const Space& coarse, const Space& rich)
    : coarse_(coarse), rich_(rich), pieces_(rich.domain.pieces()), owners_(rich.size()) {
  std::map<std::vector<double>, const SparseRows*> known;
  const auto along = [&](const spline::Basis& from, const spline::Basis& to) {
    std::vector<double> key = from.knots;
    key.insert(key.end(), to.knots.begin(), to.knots.end());
    const SparseRows*& factor = known[key];
    factor = factor != nullptr ? factor : &factors_.emplace_back(refinementOf(from, to));
    return factor;
  };
  const int dimension = rich.domain.cells.dimension;
  std::array<const SparseRows*, 2> onSimplex{};
  for (int lower = 0; lower < 2 && dimension > 0; ++lower) {
    const Eigen::MatrixXd shares =
        coarse.simplexFunctions(dimension - lower) *
        spline::elevation(dimension - lower, coarse.domain.cells.degree) *
        rich.simplexFunctions(dimension - lower).inverse();
    onSimplex[lower] = &factors_.emplace_back(sparseOf(shares.transpose()));
  }
  for (int piece = 0; piece < count(pieces_); ++piece) {
    OnPiece& own = pieces_[piece];
    if (piece >= count(rich.numbering.blocks)) {
      own.factors[2] = onSimplex[0];
    } else {
      const domain::Numbering::OnBlock& from = coarse.numbering.blocks[piece];
      const domain::Numbering::OnBlock& to = rich.numbering.blocks[piece];
      const SparseRows* radial = along(from.bases[2], to.bases[2]);
      own = to.triangular ? OnPiece{{nullptr, onSimplex[1], radial}}
                          : OnPiece{{along(from.bases[0], to.bases[0]),
                                     along(from.bases[1], to.bases[1]), radial},
                                    &from.weights,
                                    &to.weights};
    }
    const std::span<const int> dofs = rich.dofsOf(piece);
    for (int place = 0; place < count(dofs); ++place) {
      if (dofs[place] >= 0) {
        owners_[dofs[place]] = {piece, place};
      }
    }
  }
  colours_ = Colouring(count(pieces_), coarse.size(), [&](int piece) {
    return std::vector(coarse.dofsOf(piece).begin(), coarse.dofsOf(piece).end());
  });
}

Fields Prolongation::operator()(const FieldsView& fields) const {
  Fields result = newFields(fields.rows(), rich_.size());
  parallelFor(count(pieces_), [&](int piece) {
    const OnPiece& own = pieces_[piece];
    const std::span<const int> from = coarse_.dofsOf(piece);
    Fields local = Fields::Zero(fields.rows(), count(from));
    for (int i = 0; i < count(from); ++i) {
      if (from[i] >= 0) {
        local.col(i) = fields.col(from[i]) * weightAt(own.coarseWeights, i);
      }
    }
    local = applyFactors(std::move(local), own.factors, false);
    const std::span<const int> to = rich_.dofsOf(piece);
    for (int i = 0; i < count(to); ++i) {
      if (to[i] >= 0 && owners_[to[i]] == std::pair(piece, i)) {
        result.col(to[i]) = local.col(i) * (1 / weightAt(own.richWeights, i));
      }
    }
  });
  return result;
}

Fields Prolongation::transposed(const FieldsView& loads) const {
  Fields result = Fields::Zero(loads.rows(), coarse_.size());
  colours_.forEach([&](int piece) {
    const OnPiece& own = pieces_[piece];
    const std::span<const int> from = rich_.dofsOf(piece);
    Fields local = Fields::Zero(loads.rows(), count(from));
    for (int i = 0; i < count(from); ++i) {
      if (from[i] >= 0 && owners_[from[i]] == std::pair(piece, i)) {
        local.col(i) = loads.col(from[i]) * (1 / weightAt(own.richWeights, i));
      }
    }
    local = applyFactors(std::move(local), own.factors, true);
    const std::span<const int> to = coarse_.dofsOf(piece);
    for (int i = 0; i < count(to); ++i) {
      if (to[i] >= 0) {
        result.col(to[i]) += local.col(i) * weightAt(own.coarseWeights, i);
      }
    }
  });
  return result;
}

} // namespace igapml::fem
