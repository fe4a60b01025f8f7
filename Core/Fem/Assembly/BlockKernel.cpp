#include "Fem/Assembly/BlockKernel.h"

#include "Fem/Assembly/SmallProduct.h"

namespace igapml::fem {
namespace {

constexpr int terms = 6;
/// What each term takes in the second direction.
constexpr std::array<int, terms> secondKinds{0, 2, 0, 3, 1, 0};
/// Terms that take the same in the first direction form a group.
constexpr std::array<int, 4> groupStart{0, 1, 3, 6};
constexpr std::array<int, 3> firstKinds{3, 1, 0};
constexpr std::array<int, 3> radialKinds{0, 2, 3};

} // namespace

BlockKernel::PairTable BlockKernel::pairTable(const ElementRange& range, int element,
                                              std::span<const int> kinds, Index stride) {
  const auto [first, end] = range.functionsOn(element);
  const Index n = end - first;
  PairTable table;
  table.products.resize(std::ssize(kinds) * range.perElement, n * n);
  for (int row = 0; row < table.products.rows(); ++row) {
    const int kind = kinds[row / range.perElement];
    const int q = element * range.perElement + row % range.perElement;
    const auto& test = (kind & 1) != 0 ? range.sampling.derivatives : range.sampling.values;
    const auto& trial = (kind & 2) != 0 ? range.sampling.derivatives : range.sampling.values;
    for (Index i = 0; i < n; ++i) {
      table.products.row(row).segment(i * n, n) = test(i, q) * trial.col(q).head(n);
    }
  }
  for (int i = first; i < end; ++i) {
    for (int j = first; j < end; ++j) {
      table.columns.push_back(range.pair(i, j) * stride);
    }
  }
  return table;
}

void BlockKernel::prepareRadial(const ElementRange& radial) {
  radialTables_.clear();
  for (int e = 0; e < radial.elements; ++e) {
    const PairTable table = pairTable(radial, e, radialKinds, 1);
    const int first = static_cast<int>(table.columns.front()) / laneCount * laneCount;
    Eigen::MatrixXd spread = Eigen::MatrixXd::Zero(
        roundedToLanes(static_cast<int>(table.columns.back()) + 1) - first, table.products.rows());
    for (int n = 0; n < count(table.columns); ++n) {
      spread.row(table.columns[n] - first) = table.products.col(n);
    }
    radialTables_.emplace_back(first, std::move(spread));
  }
}

/// Leaves in `atPoints_` the radial pairs' integrals by element, term and point of one row.
void BlockKernel::sumRadially(const BlockCoefficients& coefficients, const ElementRange& second,
                              const ElementRange& radial) {
  atPoints_.assign(second.rule.points.size() * terms * length_, 0);
  for (int part = 0; part < length_ / radialPairs_; ++part) {
    for (int e = 0; e < radial.elements; ++e) {
      const auto& [first, table] = radialTables_[e];
      for (int term = 0; term < terms; ++term) {
        addProduct({static_cast<int>(table.rows()),
                    (termStart[term + 1] - termStart[term]) * radial.perElement, table.data(),
                    table.rows(), coefficients.of(part, e, term), coefficients.stride(),
                    &atPoints_[term * second.perElement * length_ + part * radialPairs_ + first],
                    pointColumns_});
      }
    }
  }
}

void BlockKernel::integrate(const domain::Block& block, const Tile& tile, const Stretch& stretch,
                            const Integrand& integrand) {
  const ElementRange& first = *tile[0];
  const ElementRange& second = *tile[1];
  const ElementRange& radial = *tile[2];
  radialPairs_ = roundedToLanes(radial.pairs());
  secondPairs_ = second.pairs();
  length_ = radialPairs_ * (integrand.real() && !block.absorbs() ? 1 : 2);
  const Index rowLength = static_cast<Index>(secondPairs_) * length_;
  half_.assign(first.pairs() * rowLength, 0);
  prepareRadial(radial);
  std::vector<PairTable> secondTables;
  pointColumns_.clear();
  for (int e = 0; e < second.elements; ++e) {
    secondTables.push_back(pairTable(second, e, secondKinds, length_));
    for (Index q = 0; q < second.perElement; ++q) {
      pointColumns_.push_back((static_cast<Index>(e) * terms * second.perElement + q) * length_);
    }
  }

  const std::vector<Ray> rays =
      stretchedRays(block, stretch, first.rule.points, second.rule.points);
  const std::size_t perRow = second.rule.points.size();
  BlockCoefficients coefficients(block, stretch, integrand, measure_, radial.rule,
                                 radial.perElement);
  for (int e = 0; e < first.elements; ++e) {
    alongSecond_.assign(firstKinds.size() * first.perElement * rowLength, 0);
    for (int q = 0, row = e * first.perElement; q < first.perElement; ++q, ++row) {
      coefficients.evaluate(std::span(rays).subspan(row * perRow, perRow), first.rule.weights[row],
                            second.rule.weights);
      sumRadially(coefficients, second, radial);
      for (Index f = 0; f < second.elements; ++f) {
        const PairTable& table = secondTables[f];
        for (int group = 0; group < count(firstKinds); ++group) {
          const int start = groupStart[group] * second.perElement;
          addProduct({length_, groupStart[group + 1] * second.perElement - start,
                      &atPoints_[(f * terms * second.perElement + start) * length_], length_,
                      &table.products(start, 0), table.products.cols(),
                      &alongSecond_[(group * first.perElement + q) * rowLength], table.columns});
        }
      }
    }
    const PairTable table = pairTable(first, e, firstKinds, rowLength);
    addProduct({static_cast<int>(rowLength), static_cast<int>(table.products.rows()),
                alongSecond_.data(), rowLength, table.products.data(), table.products.cols(),
                half_.data(), table.columns});
  }
}

} // namespace igapml::fem
