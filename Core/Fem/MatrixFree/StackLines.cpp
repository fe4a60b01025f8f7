// A stack's entries within radial lines, for the LineFactor.

#include "Fem/Assembly/SmallProduct.h"
#include "Fem/MatrixFree/Stack.h"

#include <utility>

namespace igapml::fem {
namespace {

/// For one element, what its sums for a radial point are multiplied by: (points, kinds) x the pairs
/// of functions k >= l. The kinds are value times value, value times derivative, and derivative
/// times derivative.
void fillPairs(const ElementRange& range, int element, Eigen::MatrixXd& pairs) {
  const spline::Sampling& radial = range.sampling;
  pairs.resize(3L * range.perElement, radial.order * (radial.order + 1) / 2);
  for (int k = 0, pair = 0; k < radial.order; ++k) {
    for (int l = 0; l <= k; ++l, ++pair) {
      for (Index q = 0, r = Index{element} * range.perElement; q < range.perElement; ++q, ++r) {
        const auto n = radial.values.col(r);
        const auto dn = radial.derivatives.col(r);
        pairs(3 * q, pair) = n[k] * n[l];
        pairs(3 * q + 1, pair) = n[k] * dn[l] + dn[k] * n[l];
        pairs(3 * q + 2, pair) = dn[k] * dn[l];
      }
    }
  }
}

} // namespace

void Stack::addRepeated(int dof, std::span<const int> repeated, LineFactor& factor) {
  const spline::Extents extents{1, count(lines_), block_.ranges[2]->sampling.functions};
  local_.setZero(2L * extents[2], extents[1]);
  spline::forEachIndex(extents, [&](spline::Extents at, int) {
    local_(2L * at[2], at[1]) = dofAt(at[1], at[2]) == dof ? 1 : 0;
  });
  multiply(1);
  spline::forEachIndex(extents, [&](spline::Extents at, int) {
    // Two repeated dofs meet twice.
    if (const int other = dofAt(at[1], at[2]);
        other >= dof || (other >= 0 && !std::ranges::binary_search(repeated, other))) {
      factor.add(dof, other, {product_(2L * at[2], at[1]), product_(2L * at[2] + 1, at[1])});
    }
  });
}

std::vector<int> Stack::repeatedDofs() const {
  std::vector<int> repeated;
  const int row = block_.ranges[1]->sampling.order;
  for (int function = 1; function < count(lines_) && block_.triangle == nullptr; ++function) {
    for (int r = 0; r < block_.ranges[2]->sampling.functions; ++r) {
      if (const int dof = dofAt(function, r);
          dof >= 0 &&
          (dof == dofAt(function - 1, r) || (function >= row && dof == dofAt(function - row, r)))) {
        repeated.push_back(dof);
      }
    }
  }
  std::ranges::sort(repeated);
  repeated.erase(std::unique(repeated.begin(), repeated.end()), repeated.end());
  return repeated;
}

void Stack::sumOverBase() {
  const Index along = count(block_.ranges[2]->sampling.first);
  const Index functions = count(lines_);
  const Index points = points_;
  // Seven products of each function with itself, and the forms that go with them.
  squares_.resize(7 * points, functions);
  weights_.resize(7 * points, 2 * along);
  for (Index q = 0; q < points; q += laneCount) {
    for (Index function = 0; function < functions; ++function) {
      const Lanes n = loadLanes(&table_(q, function));
      const Lanes du = loadLanes(&table_(points + q, function));
      const Lanes dv = loadLanes(&table_(2 * points + q, function));
      double* to = &squares_(q, function);
      for (const Lanes square : {du * du, 2 * du * dv, dv * dv, n * n, du * n, dv * n, n * n}) {
        storeLanes(std::exchange(to, to + points), square);
      }
    }
    for (Index r = 0; r < along; ++r) {
      const auto& [g, mass] = forms_[q / laneCount * along + r];
      double* to = &weights_(q, r);
      for (const ComplexLanes* form :
           {&g[T00], &g[T01], &g[T11], &mass, &g[T02], &g[T12], &g[T22]}) {
        storeLanes(to + along * weights_.rows(), form->imag);
        storeLanes(std::exchange(to, to + points), form->real);
      }
    }
  }
  sums_.resize(3 * functions, 2 * along);
  constexpr std::array firstOfKind{0, 4, 6, 7};
  for (int kind = 0; kind < 3; ++kind) {
    const auto rows = Eigen::seq(firstOfKind[kind] * points, firstOfKind[kind + 1] * points - 1);
    setInnerProducts(squares_(rows, Eigen::all), weights_(rows, Eigen::all),
                     sums_.middleRows(kind * functions, functions));
  }
}

void Stack::addTo(LineFactor& factor) {
  // Where a side collapses, neighbouring functions are one dof, whose entries need their cross
  // terms.
  const std::vector<int> repeated = repeatedDofs();
  for (const int dof : repeated) {
    addRepeated(dof, repeated, factor);
  }
  sumOverBase();
  const ElementRange& range = *block_.ranges[2];
  const int order = range.sampling.order;
  for (int element = 0; element < range.elements; ++element) {
    fillPairs(range, element, pairs_);
    for (int part = 0; part < 2; ++part) {
      const double* sums = &sums_(0, Index{part * range.elements + element} * range.perElement);
      entries_[part].noalias() = Eigen::MatrixXd::Map(sums, count(lines_), pairs_.rows()) * pairs_;
    }
    const int first = range.functionsOn(element).first;
    std::array<int, spline::maximumDegree + 1> dofs{};
    for (int function = 0; function < count(lines_); ++function) {
      for (int k = 0, pair = 0; k < order; ++k) {
        dofs[k] = dofAt(function, first + k);
        dofs[k] = std::ranges::binary_search(repeated, dofs[k]) ? -1 : dofs[k];
        for (int l = 0; l <= k; ++l, ++pair) {
          if (dofs[k] >= 0 && dofs[l] >= 0) {
            factor.add(dofs[k], dofs[l],
                       {entries_[0](function, pair), entries_[1](function, pair)});
          }
        }
      }
    }
  }
}

} // namespace igapml::fem
