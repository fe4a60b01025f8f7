#include "Linear/Multifrontal/Condensation.h"

#include "Base/Error.h"
#include "Base/Memory.h"
#include "Base/Parallel.h"
#include "Base/Text.h"
#include "Linear/Hardware.h"
#include "Linear/Multifrontal/Dense.h"
#include "Linear/Multifrontal/Fronts.h"
#include "Linear/Multifrontal/Mumps.h"

#include <atomic>
#include <numeric>

namespace igapml::linear {
namespace {

using Front = Fronts::Front;

/// Adds columns `from` to `to` - 1 of a child's update to a part of its parent's front, which
/// starts at row and column `corner`.
void extendAdd(const Front& child, const Eigen::MatrixXcf& update, int from, int to, int corner,
               SinglePanel part) {
  const std::vector<int>& rows = child.inParent;
  std::vector<int> runEnd(rows.size(), count(rows));
  for (int i = count(rows) - 2; i >= from; --i) {
    runEnd[i] = rows[i + 1] == rows[i] + 1 ? runEnd[i + 1] : i + 1;
  }
  for (int j = from; j < to; ++j) {
    for (int i = j; i < count(rows); i = runEnd[i]) {
      part.col(rows[j] - corner).segment(rows[i] - corner, runEnd[i] - i) +=
          update.col(j).segment(i, runEnd[i] - i);
    }
  }
}

class CondensedMumps final : public Elimination {
public:
  explicit CondensedMumps(const Dissection& dissection)
      : fronts_(dissection, 0.8 / threadCount()) {}

  void analyse(const Pattern& pattern) override {
    // MUMPS sums repeated entries, so each row simply lists every part that it has.
    interface_.rowStart.assign(pattern.size() - fronts_.interior + 1, 0);
    forEachInterfaceEntry(pattern,
                          [&](int row, int, int, Index) { ++interface_.rowStart[row + 1]; });
    std::partial_sum(interface_.rowStart.begin(), interface_.rowStart.end(),
                     interface_.rowStart.begin());
    // Each of the interface's entries has a copy here, in MUMPS's input and in its fronts.
    const double needed =
        1.15 * sizeof(Single) * fronts_.entries + 56.0 * interface_.rowStart.back();
    if (needed > freeMemory()) {
      throw SizeError(text("Factorising this matrix needs ", roughly(1e-9 * needed), " GB, but ",
                           roughly(1e-9 * freeMemory()),
                           " GB are free. Lower the Frequency or the "
                           "Accuracy, check the body's units, or use more machines."));
    }
    interface_.columns.resize(interface_.rowStart.back());
    std::vector<std::int64_t> next = interface_.rowStart;
    forEachInterfaceEntry(pattern, [&](int row, int column, int, Index) {
      interface_.columns[next[row]++] = column;
    });
    places_.resize(interface_.size());
    std::iota(places_.begin(), places_.end(), 0);
    mumps_ = mumps(Arithmetic::Single, places_, {});
    mumps_->analyse(interface_);
  }

  bool factorise(const Pattern& pattern, std::span<const Complex> values) override {
    factor_.reset();
    factor_ = hugeArray<Single>(fronts_.entries);
    std::vector<Eigen::MatrixXcf> updates(fronts_.all.size());
    std::atomic<bool> regular = true;
    {
      const FlushDenormals flush;
      parallelRuns(pattern.size(), 2048,
                   [&](int first, int end) { copyRows(pattern, values, first, end); });
      fronts_.upward([&](int f) {
        if (regular && !eliminate(f, updates)) {
          regular = false;
        }
      });
    }
    if (!regular) {
      return false;
    }
    std::vector<Complex> schurComplement(interface_.columns.size());
    std::vector<std::int64_t> next = interface_.rowStart;
    forEachInterfaceEntry(pattern, [&](int row, int, int front, Index entry) {
      schurComplement[next[row]++] = front < 0 ? values[entry] : Complex(updates[front](entry));
    });
    updates.clear();
    return mumps_->factorise(interface_, schurComplement);
  }

  void substitute(Columns loads) override {
    const FlushDenormals flush;
    const std::vector<int>& numberOf = fronts_.numberOf;
    auto x = hugeMatrix<Eigen::MatrixXcf>(loads.cols(), loads.rows());
#pragma omp parallel for
    for (int i = 0; i < count(numberOf); ++i) {
      x.col(numberOf[i]) = loads.row(i).cast<Single>();
    }
    std::vector<Eigen::MatrixXcf> passed(fronts_.all.size());
    fronts_.upward([&](int f) {
      const Front& front = fronts_.all[f];
      passed[f].setZero(x.rows(), count(front.border));
      for (const int child : front.children) {
        for (int i = 0; i < passed[child].cols(); ++i) {
          const int row = fronts_.all[child].inParent[i];
          (row < front.pivots ? x.col(front.first + row) : passed[f].col(row - front.pivots)) +=
              passed[child].col(i);
        }
        passed[child].resize(0, 0);
      }
      substituteForward(panelOf(front), x.middleCols(front.first, front.pivots), passed[f]);
    });
    for (int f = 0; f < count(passed); ++f) {
      if (fronts_.all[f].parent < 0) {
        x(Eigen::all, fronts_.all[f].border) += passed[f];
      }
    }
    Eigen::MatrixXcd between = x.rightCols(interface_.size()).transpose().cast<Complex>();
    mumps_->substitute({between.data(), between.rows(), between.cols()});
    x.rightCols(interface_.size()) = between.transpose().cast<Single>();
    fronts_.downward([&](int f) {
      const Front& front = fronts_.all[f];
      const Eigen::MatrixXcf onBorder = x(Eigen::all, front.border);
      substituteBackward(panelOf(front), x.middleCols(front.first, front.pivots), onBorder);
    });
#pragma omp parallel for
    for (int i = 0; i < count(numberOf); ++i) {
      loads.row(i) = x.col(numberOf[i]).cast<Complex>();
    }
  }

  [[nodiscard]] double operations() const override {
    return fronts_.operations + mumps_->operations();
  }
  [[nodiscard]] double bytes() const override {
    return 1.0 * sizeof(Single) * fronts_.entries + mumps_->bytes();
  }

private:
  [[nodiscard]] Eigen::Map<Eigen::MatrixXcf> panelOf(const Front& front) const {
    return {&factor_[front.offset], front.size(), front.pivots};
  }

  /// Calls `visit(row, column, front, entry)` for the entries of each subdomain's update, and with
  /// a front of -1 for the matrix's own.
  template <class Visitor>
  void forEachInterfaceEntry(const Pattern& pattern, const Visitor& visit) const {
    const int interior = fronts_.interior;
    for (int i = 0; i < pattern.size(); ++i) {
      const int row = fronts_.numberOf[i] - interior;
      for (auto n = pattern.rowStart[i]; row >= 0 && n < pattern.rowStart[i + 1]; ++n) {
        if (const int column = fronts_.numberOf[pattern.columns[n]] - interior; column >= 0) {
          visit(row, column, -1, n);
        }
      }
    }
    for (int f = 0; f < count(fronts_.all); ++f) {
      const std::vector<int>& border = fronts_.all[f].border;
      const Index size = fronts_.all[f].parent < 0 ? count(border) : 0;
      for (Index j = 0; j < size; ++j) {
        for (Index i = j; i < size; ++i) {
          visit(border[j] - interior, border[i] - interior, f, j * size + i);
        }
      }
    }
  }

  void copyRows(const Pattern& pattern, std::span<const Complex> values, int first, int last) {
    for (int i = first; i < last; ++i) {
      std::size_t place = 0;
      for (auto n = pattern.rowStart[i]; n < pattern.rowStart[i + 1]; ++n) {
        const auto [column, row] =
            std::minmax(fronts_.numberOf[i], fronts_.numberOf[pattern.columns[n]]);
        if (column >= fronts_.interior) {
          continue;
        }
        const Front& front = fronts_.all[fronts_.frontOf[column]];
        const std::vector<int>& border = front.border;
        Index local = row - front.first;
        if (local >= front.pivots) {
          // A row's entries mostly run along a radial line.
          if (++place >= border.size() || border[place] != row) {
            place = std::lower_bound(border.begin(), border.end(), row) - border.begin();
          }
          local = front.pivots + static_cast<Index>(place);
        }
        panelOf(front)(local, column - front.first) = Single(values[n]);
      }
    }
  }

  bool eliminate(int f, std::vector<Eigen::MatrixXcf>& updates) {
    const Front& front = fronts_.all[f];
    const auto pivotsIn = [&](int child) {
      const std::vector<int>& rows = fronts_.all[child].inParent;
      return static_cast<int>(std::lower_bound(rows.begin(), rows.end(), front.pivots) -
                              rows.begin());
    };
    auto panel = panelOf(front);
    for (const int child : front.children) {
      extendAdd(fronts_.all[child], updates[child], 0, pivotsIn(child), 0, panel);
    }
    if (!factorisePanel(panel)) {
      return false;
    }
    updates[f] = hugeMatrix<Eigen::MatrixXcf>(count(front.border), count(front.border));
    negativeSquare(panel.bottomRows(count(front.border)), updates[f]);
    for (const int child : front.children) {
      extendAdd(fronts_.all[child], updates[child], pivotsIn(child),
                count(fronts_.all[child].border), front.pivots, updates[f]);
      updates[child].resize(0, 0);
    }
    return true;
  }

  Fronts fronts_;
  Pattern interface_;
  std::vector<int> places_;
  std::unique_ptr<Elimination> mumps_;
  HugeArray<Single> factor_;
};

} // namespace

std::unique_ptr<Elimination> condensedMumps(const Dissection& dissection) {
  return std::make_unique<CondensedMumps>(dissection);
}

} // namespace igapml::linear
