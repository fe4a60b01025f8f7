#include "Linear/Multifrontal/Condensation.h"

#include "Base/Parallel.h"
#include "Linear/Multifrontal/Factorisation.h"
#include "Linear/Multifrontal/Storage.h"
#include "Linear/Multifrontal/Substitution.h"
#include "Linear/Reduced/Products.h"

#include <numeric>

namespace igapml::linear {
namespace {

/// Each entry between shared unknowns has a copy here, in MUMPS's input and in its fronts.
constexpr double bytesPerSharedEntry = 56;
constexpr int unknownsAtOnce = 2048;

class Condensation final : public Elimination {
public:
  Condensation(const Dissection& dissection, Places shared, const Storage& storage,
               const Cluster& cluster)
      : dissection_(dissection), shared_(std::move(shared)), storage_(storage), cluster_(cluster) {}

  void analyse(const Pattern& pattern) override {
    cluster_.together([&] {
      fronts_ = std::make_unique<Fronts>(dissection_);
      panels_ = std::make_unique<Panels>(*fronts_);
      // MUMPS sums repeated entries, so each row simply lists every part that it has.
      between_.rowStart.assign(shared_.held.size() + 1, 0);
      forEachSharedEntry(pattern, {}, nullptr,
                         [&](int row, int, Complex) { ++between_.rowStart[row + 1]; });
      std::partial_sum(between_.rowStart.begin(), between_.rowStart.end(),
                       between_.rowStart.begin());
      const double beside = panels_->workingBytes() +
                            bytesPerSharedEntry * static_cast<double>(between_.rowStart.back());
      // The factor takes over much of the memory that its fronts have used.
      const double inMemory = panels_->bytes() + beside - panels_->workingBytes() / 2;
      onDisk_ = goesOnDisk({inMemory, beside, panels_->bytes()}, storage_, cluster_);
      factorisation_ = std::make_unique<Factorisation>(*fronts_, pattern);
      between_.columns.resize(between_.rowStart.back());
      std::vector<std::int64_t> next = between_.rowStart;
      forEachSharedEntry(pattern, {}, nullptr, [&](int row, int column, Complex) {
        between_.columns[next[row]++] = column;
      });
    });
    operations_ = cluster_.total(fronts_->operations);
    if (shared_.all > 0) {
      mumps_ = mumps(Arithmetic::Single, shared_, {}, cluster_);
      mumps_->analyse(between_);
    }
  }

  bool factorise(const Pattern& pattern, std::span<const Complex> values) override {
    std::vector<Complex> schurComplement;
    bool regular = false;
    cluster_.together([&] {
      panels_->restart(onDisk_);
      const auto updates = factorisation_->run(values, *panels_);
      regular = updates.has_value();
      if (updates) {
        schurComplement.resize(between_.columns.size());
        std::vector<std::int64_t> next = between_.rowStart;
        forEachSharedEntry(pattern, values, &*updates, [&](int row, int, Complex value) {
          schurComplement[next[row]++] = value;
        });
      }
    });
    panels_->pool().trim();
    return cluster_.largest(regular ? 0 : 1) == 0 &&
           (!mumps_ || mumps_->factorise(between_, schurComplement));
  }

  void substitute(Columns loads) override {
    const std::vector<int>& numberOf = fronts_->numberOf;
    auto x = hugeMatrix<Eigen::MatrixXcf>(loads.cols(), loads.rows());
    parallelRuns(count(numberOf), unknownsAtOnce, [&](int first, int end) {
      for (int i = first; i < end; ++i) {
        x.col(numberOf[i]) = loads.row(i).cast<Single>();
      }
    });
    forwardThrough(*fronts_, *panels_, x);
    auto onShared = x.rightCols(count(shared_.held));
    onShared = solvedBetween(onShared).transpose().cast<Single>();
    backwardThrough(*fronts_, *panels_, x);
    parallelRuns(count(numberOf), unknownsAtOnce, [&](int first, int end) {
      for (int i = first; i < end; ++i) {
        loads.row(i) = x.col(numberOf[i]).cast<Complex>();
      }
    });
  }

  std::optional<RoughForms> roughForms(std::span<const LoadShare> shares,
                                       const Eigen::MatrixXcd& loads) override {
    // Single precision has a narrow range.
    const double largestLoad = loads.reshaped().real().cwiseAbs().maxCoeff() +
                               loads.reshaped().imag().cwiseAbs().maxCoeff() + 1e-300;
    double largestShare = 0;
    for (const LoadShare& share : shares) {
      largestShare = std::max(largestShare, std::abs(share.share));
    }
    largestShare = cluster_.largest(largestShare);
    SparseLoads sparse{(loads / largestLoad).transpose().cast<Single>(), {}};
    for (const auto& [unknown, row, share] : shares) {
      sparse.shares.push_back(
          {fronts_->numberOf[unknown], row, static_cast<float>(share / largestShare)});
    }
    auto [forms, left, operations] = halfForms(*fronts_, *panels_, sparse);
    forms += times(left.cast<Complex>(), solvedBetween(left));
    cluster_.sum(std::span(forms.data(), forms.size()));
    return RoughForms{forms * std::pow(largestLoad * largestShare, 2), cluster_.total(operations)};
  }

  [[nodiscard]] double operations() const override {
    return operations_ + (mumps_ ? mumps_->operations() : 0);
  }
  [[nodiscard]] double bytes() const override {
    return (onDisk_ ? 0 : panels_->bytes()) + (mumps_ ? mumps_->bytes() : 0);
  }
  [[nodiscard]] double diskBytes() const override {
    return (onDisk_ ? panels_->bytes() : 0) + (mumps_ ? mumps_->diskBytes() : 0);
  }

private:
  /// The solutions on the shared unknowns, as columns, for this rank's part of their loads, as
  /// rows.
  [[nodiscard]] Eigen::MatrixXcd solvedBetween(const ConstSinglePanel& loads) const {
    Eigen::MatrixXcd columns = loads.transpose().cast<Complex>();
    if (mumps_) {
      mumps_->substitute({columns.data(), columns.rows(), columns.cols()});
    }
    return columns;
  }

  /// Calls `visit(row, column, value)` for the matrix's own entries between shared unknowns, and
  /// for those of each tree's update. The values are 0 without `updates`.
  template <class Visitor>
  void forEachSharedEntry(const Pattern& pattern, std::span<const Complex> values,
                          const std::vector<Factorisation::Update>* updates,
                          const Visitor& visit) const {
    const std::vector<int>& numberOf = fronts_->numberOf;
    const int interior = fronts_->interior;
    for (int i = 0; i < pattern.size(); ++i) {
      const int row = numberOf[i] - interior;
      for (auto n = pattern.rowStart[i]; row >= 0 && n < pattern.rowStart[i + 1]; ++n) {
        if (const int column = numberOf[pattern.columns[n]] - interior; column >= 0) {
          visit(row, column, updates != nullptr ? values[n] : 0);
        }
      }
    }
    for (int f = 0; f < count(fronts_->all); ++f) {
      const Fronts::Front& root = fronts_->all[f];
      const auto unknownAt = [&](int row) { return root.border[row - root.pivots] - interior; };
      for (int j = root.pivots, panel = 0; root.parent < 0 && j < root.size(); ++j) {
        const Panel* own = updates != nullptr ? &(*updates)[f][panel] : nullptr;
        for (int i = j; i < root.size(); ++i) {
          visit(unknownAt(j), unknownAt(i), own != nullptr ? Complex(own->at(i, j)) : 0);
        }
        panel += own != nullptr && j + 1 == own->first + own->columns ? 1 : 0;
      }
    }
  }

  const Dissection& dissection_;
  Places shared_;
  Storage storage_;
  Cluster cluster_;
  std::unique_ptr<Fronts> fronts_;
  std::unique_ptr<Panels> panels_;
  std::unique_ptr<Factorisation> factorisation_;
  bool onDisk_ = false;
  double operations_ = 0;
  /// This rank's entries between the shared unknowns, and their factor if there are any.
  Pattern between_;
  std::unique_ptr<Elimination> mumps_;
};

} // namespace

std::unique_ptr<Elimination> condensation(const Dissection& dissection, Places shared,
                                          const Storage& storage, const Cluster& cluster) {
  return std::make_unique<Condensation>(dissection, std::move(shared), storage, cluster);
}

} // namespace igapml::linear
