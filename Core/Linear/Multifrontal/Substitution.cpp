#include "Linear/Multifrontal/Substitution.h"

#include "Base/Parallel.h"

#include <atomic>
#include <utility>

namespace igapml::linear {
namespace {

/// Calls `load(f, own)` to fill a front's pivots, and `solved(f, own)` with their values; but not
/// if neither it nor any below it is `loaded`. Adds what the trees pass on to `shared`.
template <class Load, class Solved>
void sweepUpward(const Fronts& fronts, Panels& panels, const std::function<bool(int)>& loaded,
                 const Load& load, const Solved& solved, SinglePanel shared) {
  const FlushDenormals flush;
  const Index loads = shared.rows();
  Pool pool(loads * 4096);
  std::vector<Pool::Loan> passed(fronts.all.size());
  const auto whole = [&](int f) {
    return Eigen::MatrixXcf::Map(passed[f].get(), loads, fronts.all[f].size());
  };
  fronts.upward([&](int f) {
    const Fronts::Front& front = fronts.all[f];
    if (!loaded(f) &&
        std::ranges::none_of(front.children, [&](int c) { return passed[c] != nullptr; })) {
      return;
    }
    passed[f] = pool.take(loads * front.size());
    auto x = whole(f);
    x.setZero();
    load(f, x.leftCols(front.pivots));
    for (const int child : front.children) {
      const Fronts::Front& below = fronts.all[child];
      for (int i = 0; passed[child] && i < count(below.border); ++i) {
        x.col(below.inParent[i]) += whole(child).col(below.pivots + i);
      }
      passed[child].reset();
    }
    panels.forEach(f, false, [&](int first, const ConstSinglePanel& panel, const Swaps& swaps) {
      substituteForward(panel, swaps, x.rightCols(front.size() - first));
    });
    solved(f, x.leftCols(front.pivots));
  });
  for (int f = 0; f < count(passed); ++f) {
    const Fronts::Front& root = fronts.all[f];
    for (int i = 0; passed[f] && i < count(root.border); ++i) {
      shared.col(root.border[i] - fronts.interior) += whole(f).col(root.pivots + i);
    }
  }
}

/// One thread's sum of y y^T over many columns y. It is kept in double precision, since the terms
/// nearly cancel.
class SumOfSquares {
public:
  void add(const ConstSinglePanel& columns) {
    constexpr Index columnsAtOnce = 768;
    if (sum_.size() == 0) {
      sum_.setZero(columns.rows(), columns.rows());
      waiting_.resize(columns.rows(), columnsAtOnce);
    }
    for (const auto& column : columns.colwise()) {
      waiting_.col(filled_++) = column;
      if (filled_ == columnsAtOnce) {
        flush();
      }
    }
  }

  void addTo(Eigen::MatrixXcd& lower) {
    if (sum_.size() > 0) {
      flush();
      lower += sum_;
    }
  }

private:
  void flush() {
    part_.setZero(sum_.rows(), sum_.rows());
    subtractSquare(waiting_.leftCols(std::exchange(filled_, 0)), part_);
    sum_.triangularView<Eigen::Lower>() -= part_.cast<Complex>();
  }

  Eigen::MatrixXcf waiting_;
  Index filled_ = 0;
  Eigen::MatrixXcf part_;
  Eigen::MatrixXcd sum_;
};

} // namespace

void forwardThrough(const Fronts& fronts, Panels& panels, Eigen::MatrixXcf& x) {
  const auto ownOf = [&](int f) { return x.middleCols(fronts.all[f].first, fronts.all[f].pivots); };
  sweepUpward(
      fronts, panels, [&](int f) { return !ownOf(f).isZero(0); },
      [&](int f, SinglePanel own) { own = ownOf(f); },
      [&](int f, const ConstSinglePanel& own) { ownOf(f) = own; },
      x.rightCols(x.cols() - fronts.interior));
}

void backwardThrough(const Fronts& fronts, Panels& panels, Eigen::MatrixXcf& x) {
  const FlushDenormals flush;
  fronts.downward([&](int f) {
    const Fronts::Front& front = fronts.all[f];
    Eigen::MatrixXcf own(x.rows(), front.size());
    own << x.middleCols(front.first, front.pivots), x(Eigen::all, front.border);
    panels.forEach(f, true, [&](int first, const ConstSinglePanel& panel, const Swaps& swaps) {
      substituteBackward(panel, swaps, own.rightCols(front.size() - first));
    });
    x.middleCols(front.first, front.pivots) = own.leftCols(front.pivots);
  });
}

HalfForms halfForms(const Fronts& fronts, Panels& panels, const SparseLoads& loads) {
  const Index number = loads.columns.rows();
  HalfForms half{Eigen::MatrixXcd::Zero(number, number),
                 Eigen::MatrixXcf::Zero(number, count(fronts.numberOf) - fronts.interior)};
  std::vector<std::vector<SparseLoads::Share>> byFront(fronts.all.size());
  for (const SparseLoads::Share& share : loads.shares) {
    if (share.number < fronts.interior) {
      byFront[fronts.frontOf[share.number]].push_back(share);
    } else {
      half.shared.col(share.number - fronts.interior) +=
          share.share * loads.columns.col(share.column);
    }
  }
  std::atomic<double> operations = 0;
  std::vector<SumOfSquares> sums(threadCount());
  sweepUpward(
      fronts, panels, [&](int f) { return !byFront[f].empty(); },
      [&](int f, SinglePanel own) {
        for (const auto& [unknown, column, share] : byFront[f]) {
          own.col(unknown - fronts.all[f].first) += share * loads.columns.col(column);
        }
      },
      [&](int f, const ConstSinglePanel& own) {
        sums[threadNumber()].add(own);
        const Fronts::Front& front = fronts.all[f];
        operations +=
            4.0 * static_cast<double>(own.size() * (front.size() + count(front.border) + number));
      },
      half.shared);
  half.operations = operations;
  for (SumOfSquares& sum : sums) {
    sum.addTo(half.forms);
  }
  half.forms.triangularView<Eigen::StrictlyUpper>() = half.forms.transpose();
  return half;
}

} // namespace igapml::linear
