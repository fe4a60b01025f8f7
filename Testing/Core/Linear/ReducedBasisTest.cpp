#include "Linear/Reduced/ReducedBasis.h"

#include "Linear/Matrices.h"
#include "Linear/Reduced/Chebyshev.h"

#include <gtest/gtest.h>

#include <numeric>

namespace igapml::linear {
namespace {

constexpr int beads = 120;

/// A chain of beads with little loss and a dashpot at one end: K - i f C - f^2 M. It has about ten
/// resonances in the interval. Its load has a delay.
Family beadedString(const Eigen::VectorXcd& shape, double tolerance) {
  const SymmetricMatrix stiffness = samples::freeChain(beads, 0.01);
  Family family;
  family.low = 0.5;
  family.high = 0.75;
  family.pattern = std::make_shared<Pattern>(stiffness);
  family.matrices.assign(3, std::vector<Complex>(stiffness.values.size()));
  family.matrices[0] = stiffness.values;
  for (int row = 0; row < beads; ++row) {
    for (auto entry = stiffness.rowStart[row]; entry < stiffness.rowStart[row + 1]; ++entry) {
      if (stiffness.columns[entry] == row) {
        family.matrices[1][entry] = row == 0 ? 0.02 : 1e-5;
        family.matrices[2][entry] = 1 + 0.1 * std::sin(row);
      }
    }
  }
  family.coefficients = [](double f) { return Eigen::Vector3cd(1, Complex(0, -f), -f * f).eval(); };
  family.rows.resize(beads);
  std::iota(family.rows.begin(), family.rows.end(), 0);
  family.weights.setOnes(beads);
  LoadCurves& load = family.loads.emplace_back(LoadCurves{shape, {}, tolerance});
  for (const double f : Chebyshev{family.low, family.high, 14}.points()) {
    load.coordinates.emplace_back(Eigen::MatrixXcd::Constant(1, 1, std::polar(1.0, 9 * f)));
  }
  return family;
}

Eigen::MatrixXcd denseAt(const Family& family, double f) {
  return samples::dense({*family.pattern, family.matrixAt(f)});
}

TEST(Products, GiveTheTransposeAndTheAdjointAtOnce) {
  for (const int rows : {0, 1, 256, 900}) {
    const Eigen::MatrixXcd a = samples::noise(rows, 7);
    const Eigen::MatrixXcd b = samples::noise(rows, 10).rightCols(3);
    const auto [transposed, adjoint] = transposedAndAdjointTimes(a, b);
    EXPECT_LT((transposed - a.transpose() * b).norm(), 1e-11) << rows;
    EXPECT_LT((adjoint - a.adjoint() * b).norm(), 1e-11) << rows;
  }
}

TEST(ReducedBasis, AddsPointsUntilItMatchesDenseSolvesThroughResonances) {
  for (const double tolerance : {1e-3, 1e-7}) {
    const Eigen::VectorXcd shape = samples::noise(beads, 1).normalized();
    const Family family = beadedString(shape, tolerance);
    ReducedBasis basis(family);
    std::vector<ExpansionPoint> points;
    ReducedBasis::Errors errors{HUGE_VAL, {0.625, 0.16}};
    for (; errors.excess > 1 && count(points) < 20; errors = basis.errors(points)) {
      points.push_back(errors.next);
      const auto factor = denseAt(family, errors.next.centre).partialPivLu();
      basis.add(expand(family, 0, errors.next, 10,
                       [&](Eigen::MatrixXcd& columns) { columns = factor.solve(columns).eval(); }));
    }
    EXPECT_GT(count(points), 1);
    EXPECT_LT(basis.size(), beads / 2);
    const ReducedSystem reduced = basis.reduced();
    for (int n = 0; n <= 100; ++n) {
      const double f = std::lerp(family.low, family.high, n / 100.0);
      Eigen::MatrixXcd solution = shape;
      ReducedInverse(reduced, family.coefficients(f)).solve(solution, 0);
      const Eigen::VectorXcd exact = denseAt(family, f).partialPivLu().solve(shape);
      ASSERT_LT((solution - exact).norm(), tolerance * exact.norm()) << f;
    }
  }
}

} // namespace
} // namespace igapml::linear
