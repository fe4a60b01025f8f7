#include "Fem/MatrixFree/LineFactor.h"

#include "Base/Parallel.h"
#include "Linear/Hardware.h"

#include <numeric>

namespace igapml::fem {
namespace {

/// Calls `visit` with the fields one or four at a time, as a matrix with that many rows fixed.
template <class Visit>
void inFixedRows(Eigen::Ref<Fields> fields, const Visit& visit) {
  Index row = 0;
  for (; row + 4 <= fields.rows(); row += 4) {
    visit(fields.middleRows<4>(row));
  }
  for (; row < fields.rows(); ++row) {
    visit(fields.middleRows<1>(row));
  }
}

} // namespace

LineFactor::LineFactor(const Space& space)
    : lines_(space.numbering.lines), order_(space.size()), places_(space.size()), stretches_{0},
      start_(space.size() + 1) {
  constexpr int leastStretch = 2048;
  std::iota(order_.begin(), order_.end(), 0);
  if (!std::ranges::is_sorted(lines_)) {
    std::ranges::stable_sort(order_, {}, [&](int dof) { return lines_[dof]; });
  }
  for (int place = 0; place < count(order_); ++place) {
    places_[order_[place]] = place;
    if (place > stretches_.back() + leastStretch &&
        lines_[order_[place]] != lines_[order_[place - 1]]) {
      stretches_.push_back(place);
    }
  }
  stretches_.push_back(count(order_));

  // A function overlaps at most the `degree` before it.
  std::vector<int> reach(space.size());
  for (const domain::Numbering::OnBlock& own : space.numbering.blocks) {
    const int length = own.extents()[2];
    for (int i = 0; i < count(own.dofs); ++i) {
      for (int j = i - std::min(i % length, own.bases[2].degree); j < i && own.dofs[i] >= 0; ++j) {
        if (own.dofs[j] >= 0 && lines_[own.dofs[i]] == lines_[own.dofs[j]]) {
          const auto [low, high] = std::minmax(places_[own.dofs[i]], places_[own.dofs[j]]);
          reach[high] = std::max(reach[high], high - low);
        }
      }
    }
  }
  for (int place = 0; place < count(reach); ++place) {
    start_[place + 1] = start_[place] + reach[place] + 1;
  }
  values_ = linear::hugeVector<Complex>(start_.back());
  values_.resize(start_.back());
}

void LineFactor::forLines(const std::function<void(int, int)>& visit) const {
  parallelFor(count(stretches_) - 1, [&](int n) { visit(stretches_[n], stretches_[n + 1]); });
}

void LineFactor::factorise(const Constraints& held) {
  forLines([&](int first, int end) {
    for (int row = first; row < end; ++row) {
      for (int column = firstOf(row); column <= row; ++column) {
        Complex sum = values_[entry(row, column)];
        for (int k = std::max(firstOf(row), firstOf(column)); k < column; ++k) {
          sum -= values_[entry(row, k)] * values_[entry(column, k)];
        }
        values_[entry(row, column)] = column < row ? sum * values_[entry(column, column)]
                                      : held.holds(order_[row]) || sum == 0.0
                                          ? 0
                                          : 1.0 / std::sqrt(sum);
      }
    }
  });
}

void LineFactor::forward(Eigen::Ref<Fields> fields) const {
  forLines([&](int first, int end) {
    inFixedRows(fields, [&](auto some) {
      for (int row = first; row < end; ++row) {
        auto own = some.col(order_[row]).eval();
        const Complex* value = &values_[start_[row]];
        for (int column = firstOf(row); column < row; ++column) {
          own -= *value++ * some.col(order_[column]);
        }
        some.col(order_[row]) = *value * own;
      }
    });
  });
}

void LineFactor::undoForward(Eigen::Ref<Fields> fields) const {
  forLines([&](int first, int end) {
    inFixedRows(fields, [&](auto some) {
      for (int row = end - 1; row >= first; --row) {
        const Complex inverse = values_[entry(row, row)];
        if (inverse == 0.0) {
          continue;
        }
        auto own = (std::conj(inverse) / std::norm(inverse) * some.col(order_[row])).eval();
        const Complex* value = &values_[start_[row]];
        for (int column = firstOf(row); column < row; ++column) {
          own += *value++ * some.col(order_[column]);
        }
        some.col(order_[row]) = own;
      }
    });
  });
}

void LineFactor::backward(Eigen::Ref<Fields> fields) const {
  forLines([&](int first, int end) {
    inFixedRows(fields, [&](auto some) {
      for (int row = end - 1; row >= first; --row) {
        const auto own = (values_[entry(row, row)] * some.col(order_[row])).eval();
        some.col(order_[row]) = own;
        const Complex* value = &values_[start_[row]];
        for (int column = firstOf(row); column < row; ++column) {
          some.col(order_[column]) -= *value++ * own;
        }
      }
    });
  });
}

} // namespace igapml::fem
