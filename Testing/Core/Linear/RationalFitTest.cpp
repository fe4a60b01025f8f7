#include "Linear/Rational/RationalFit.h"

#include <gtest/gtest.h>

#include <random>

namespace igapml::linear {
namespace {

using Functions = std::function<Eigen::VectorXcd(double)>;

/// Fits them from 1 to 2, and returns how many samples that took.
int fitTo(const Functions& functions, RationalFit& fit) {
  std::vector<double> next{1, 1.1, 1.25, 1.4, 1.55, 1.7, 1.9, 2};
  int samples = 0;
  for (; !next.empty() && samples < 1000; next = fit.wanted()) {
    for (const double x : next) {
      fit.add(x, functions(x));
      ++samples;
    }
  }
  return samples;
}

TEST(RationalFit, FindsPolesFarNarrowerThanItsFirstSteps) {
  for (unsigned seed = 1; seed <= 10; ++seed) {
    std::mt19937 random(seed);
    std::uniform_real_distribution<double> unit;
    std::vector<Complex> poles(1 + seed);
    for (Complex& pole : poles) {
      pole = {1 + unit(random), -std::pow(10, -2 - 2 * unit(random))};
    }
    // Delayed waves, and resonances that are as strong as they at their peaks.
    const Functions functions = [&](double x) {
      Eigen::VectorXcd values(4);
      for (int n = 0; n < 4; ++n) {
        values[n] = std::polar(1.0, 5 * (n + 1) * x);
        for (const Complex pole : poles) {
          values[n] += pole.imag() * std::polar(1.0, 7 * n * pole.real()) / (x - pole);
        }
      }
      return values;
    };
    RationalFit fit(1, 2, {{4, 1e-5}});
    EXPECT_LT(fitTo(functions, fit), 100) << seed;
    std::vector<double> places(200);
    std::ranges::generate(places, [&] { return 1 + unit(random); });
    std::ranges::transform(poles, places.begin(), [](Complex pole) { return pole.real(); });
    for (const double x : places) {
      ASSERT_LT((fit.at(x) - functions(x)).norm(), 1e-4 * functions(x).norm()) << seed << " " << x;
    }
  }
}

TEST(RationalFit, CutsALongOscillationIntoPieces) {
  const Functions functions = [](double x) {
    return Eigen::Vector2cd(std::polar(1.0, 150 * x), std::polar(1.0, -110 * x)).eval();
  };
  RationalFit fit(1, 2, {{2, 1e-4}});
  EXPECT_LT(fitTo(functions, fit), 400);
  EXPECT_GT(fit.pieces().size(), 1);
  for (int n = 0; n <= 997; ++n) {
    ASSERT_LT((fit.at(1 + n / 997.0) - functions(1 + n / 997.0)).norm(), 1e-3) << n;
  }
}

} // namespace
} // namespace igapml::linear
