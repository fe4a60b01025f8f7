#include "Spline/Glue.h"
#include "Spline/Quadrature.h"
#include "Spline/Refine.h"

#include <gtest/gtest.h>
#include <rapidcheck.h>

namespace igapml::spline {
namespace {

int anyBelow(int limit) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, limit));
}

double anyShare() {
  return anyBelow(1001) / 1000.0;
}

/// With uneven and repeated knots.
Basis anyBasis(int degree) {
  Basis basis{degree, std::vector<double>(degree + 1, 0.0)};
  for (int twelfth = 1 + anyBelow(12); twelfth < 12; twelfth += 1 + anyBelow(8)) {
    basis.knots.insert(basis.knots.end(), 1 + anyBelow(degree), twelfth / 12.0);
  }
  basis.knots.insert(basis.knots.end(), degree + 1, 1.0);
  return basis;
}

Patch anySurface() {
  Patch patch{{anyBasis(1 + anyBelow(4)), anyBasis(1 + anyBelow(4)), Basis{}}, {}};
  patch.net.resize(4, product(patch.extents()));
  const double phase = 10 * anyShare();
  for (int i = 0; i < patch.size(); ++i) {
    const auto noise = [&](int n) { return std::sin(phase + n * i * i + n); };
    patch.net.col(i) = weighted({noise(1), noise(2), noise(3)}, 1 + 0.6 * noise(4));
  }
  return patch;
}

double distance(const Frame<double>& a, const Frame<double>& b) {
  return (a.position - b.position).norm();
}

TEST(Basis, ReproducesPolynomialsByMarsdensIdentity) {
  EXPECT_TRUE(rc::check([] {
    const Basis basis = anyBasis(1 + anyBelow(maximumDegree));
    const Complex t(anyShare(), 0.02 * anyShare());
    const double y = -1 - anyShare();
    const BasisValues<Complex> at = evaluate(basis, t);
    Complex value = 0;
    Complex slope = 0;
    for (int i = 0; i <= basis.degree; ++i) {
      double coefficient = 1;
      for (int j = 1; j <= basis.degree; ++j) {
        coefficient *= basis.knots[at.first + i + j] - y;
      }
      value += coefficient * at.value[i];
      slope += coefficient * at.slope[i];
    }
    RC_ASSERT(valid(basis));
    RC_ASSERT(std::abs(value / std::pow(t - y, basis.degree) - 1.0) < 1e-11);
    RC_ASSERT(std::abs(slope * (t - y) / value - 1.0 * basis.degree) < 1e-9);
  }));
}

TEST(Refinement, LeavesTheSurfaceWhereItIs) {
  EXPECT_TRUE(rc::check([] {
    const Patch patch = anySurface();
    Bases bases = patch.bases;
    for (int d = 0; d < 2; ++d) {
      const int degree = bases[d].degree + anyBelow(3);
      bases[d] = merged(elevated(bases[d], degree), anyBasis(degree));
    }
    const double u = anyShare();
    const double v = anyShare();
    RC_ASSERT(distance(evaluate(refined(patch, bases), u, v), evaluate(patch, u, v)) < 1e-10);
  }));
}

TEST(Patch, MayBeReversedTransposedAndSplit) {
  EXPECT_TRUE(rc::check([] {
    const Patch patch = splitAtKinks(anySurface(), 1).back();
    const double u = anyShare();
    const double v = anyShare();
    const Frame<double> truth = evaluate(patch, u, v);
    RC_ASSERT(distance(evaluate(reversed(patch, 0), 1 - u, v), truth) < 1e-12);
    RC_ASSERT(distance(evaluate(swapped(patch, 0, 1), v, u), truth) < 1e-12);
    RC_ASSERT(distance(evaluate(side(patch, 1, 1), u), evaluate(patch, u, 1.0)) < 1e-12);
  }));
}

TEST(Patch, ItsTangentsAreItsDerivativesOnAGridToo) {
  EXPECT_TRUE(rc::check([] {
    const Patch patch = anySurface();
    const double u = anyShare();
    const double v = anyShare();
    // A tiny imaginary step gives a derivative with no cancellation.
    const Complex step(0, 1e-20);
    Eigen::Matrix3d truth = Eigen::Matrix3d::Zero();
    truth.col(0) = evaluate<Complex>(patch, {u + step, v, 0}).position.imag() * 1e20;
    truth.col(1) = evaluate<Complex>(patch, {u, v + step, 0}).position.imag() * 1e20;
    const Frames frames = evaluate(patch, Parameters{{{0, u}, {v, 1}, {0.5}}});
    RC_ASSERT((evaluate(patch, u, v).tangents - truth).norm() < 1e-10);
    RC_ASSERT((frames.jacobian(2) - truth).norm() < 1e-10);
    RC_ASSERT((frames.positions.col(2) - evaluate(patch, u, v).position).norm() < 1e-12);
  }));
}

TEST(Quadrature, IsExactToTwiceItsPointsLessOne) {
  for (int points = 1; points <= 16; ++points) {
    const Rule rule = gaussRule({0, 0.3, 1}, points);
    double sum = 0;
    for (int q = 0; q < count(rule.points); ++q) {
      sum += rule.weights[q] * std::pow(rule.points[q], 2 * points - 1);
    }
    EXPECT_NEAR(sum, 0.5 / points, 1e-14);
  }
}

TEST(PointIndex, JoinsPointsWithinItsToleranceAndNoOthers) {
  EXPECT_TRUE(rc::check([] {
    const Vector3 point = Vector3(anyBelow(9) - 4, anyBelow(9) - 4, anyShare()) * 1e-3;
    const Vector3 way = unitVector(360 * anyShare(), 180 * anyShare() - 90) * 1e-3;
    PointIndex index(1e-3);
    RC_ASSERT(index.insert(point) == 0);
    RC_ASSERT(index.insert(point + 0.99 * way) == 0);
    RC_ASSERT(index.find(point + 1.01 * way) == -1);
  }));
}

} // namespace
} // namespace igapml::spline
