#include "Linear/Rational/Barycentric.h"

#include <algorithm>

namespace igapml::linear {
namespace {

constexpr int mostRootSteps = 60;

/// All the zeros of D at once, by Aberth's iteration on the polynomial that is its numerator.
std::vector<Complex> polesOf(const Barycentric& form) {
  const std::vector<double>& x = form.supports;
  std::vector<Complex> roots(std::max(0, count(x) - 1));
  for (int j = 0; j < count(roots); ++j) {
    roots[j] = x[j] + Complex(0.5, -0.4) * (x[j + 1] - x[j]);
  }
  bool moving = true;
  for (int step = 0; step < mostRootSteps && moving; ++step) {
    moving = false;
    for (Complex& root : roots) {
      Complex value = 0;
      Complex slope = 0;
      Complex pull = 0;
      for (int j = 0; j < count(x); ++j) {
        const Complex inverse = 1.0 / (root - x[j]);
        value += form.weights[j] * inverse;
        slope -= form.weights[j] * inverse * inverse;
        pull += inverse;
      }
      for (const Complex& other : roots) {
        pull -= &other == &root ? 0.0 : 1.0 / (root - other);
      }
      if (const Complex move = value / (slope + pull * value); std::isfinite(std::abs(move))) {
        root -= move;
        moving = moving || std::abs(move) > 0.01 * std::abs(root.imag());
      }
    }
  }
  return roots;
}

} // namespace

Eigen::VectorXcd Barycentric::shares(double x) const {
  if (const auto own = std::ranges::find(supports, x); own != supports.end()) {
    return Eigen::VectorXcd::Unit(count(supports), own - supports.begin());
  }
  const Eigen::VectorXcd terms =
      weights.array() / (x - Eigen::ArrayXd::Map(supports.data(), count(supports)));
  return terms / terms.sum();
}

double Barycentric::sensitivity(double x) const {
  if (std::ranges::count(supports, x) > 0) {
    return 0;
  }
  const Eigen::ArrayXd distances = x - Eigen::ArrayXd::Map(supports.data(), count(supports));
  return 1 / (std::abs((weights.array() / distances).sum()) + 1e-300);
}

std::vector<double> Barycentric::weakSpots(double low, double high) const {
  std::vector<double> places = supports;
  places.insert(places.begin(), low);
  places.push_back(high);
  for (int gap = count(places) - 2; gap >= 0; --gap) {
    for (const double share : {0.25, 0.5, 0.75}) {
      places.push_back(std::lerp(places[gap], places[gap + 1], share));
    }
  }
  for (const Complex pole : polesOf(*this)) {
    places.push_back(std::clamp(pole.real(), low, high));
  }
  std::ranges::sort(places);
  places.erase(std::unique(places.begin(), places.end()), places.end());
  std::vector<double> heights(places.size() + 2, 0);
  std::ranges::transform(places, heights.begin() + 1, [&](double x) { return sensitivity(x); });
  std::vector<std::pair<double, double>> peaks;
  for (int n = 0; n < count(places); ++n) {
    if (heights[n + 1] > heights[n] && heights[n + 1] >= heights[n + 2]) {
      peaks.emplace_back(-heights[n + 1], places[n]);
    }
  }
  std::ranges::sort(peaks);
  places.resize(peaks.size());
  std::ranges::transform(peaks, places.begin(), [](const auto& peak) { return peak.second; });
  return places;
}

} // namespace igapml::linear
