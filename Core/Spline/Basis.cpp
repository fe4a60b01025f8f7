#include "Spline/Basis.h"

#include <algorithm>
#include <numeric>

namespace igapml::spline {

template <class Scalar>
BasisValues<Scalar> evaluate(const Basis& basis, Scalar parameter) {
  const int p = basis.degree;
  const auto& knots = basis.knots;
  const auto above =
      std::upper_bound(knots.begin() + p + 1, knots.begin() + basis.size(), std::real(parameter));
  const int span = static_cast<int>(above - knots.begin()) - 1;

  // Each function of degree d - 1 gives a share to two of degree d.
  BasisValues<Scalar> result;
  result.first = span - p;
  result.value[0] = 1;
  for (int d = 1; d <= p; ++d) {
    Scalar carried = 0;
    Scalar carriedSlope = 0;
    for (int j = 0; j < d; ++j) {
      const double start = knots[span + 1 + j - d];
      const double end = knots[span + 1 + j];
      const Scalar share = result.value[j] / (end - start);
      result.value[j] = carried + (end - parameter) * share;
      result.slope[j] = carriedSlope - static_cast<double>(d) * share;
      carried = (parameter - start) * share;
      carriedSlope = static_cast<double>(d) * share;
    }
    result.value[d] = carried;
    result.slope[d] = carriedSlope;
  }
  return result;
}

template BasisValues<double> evaluate(const Basis&, double);
template BasisValues<Complex> evaluate(const Basis&, Complex);

Basis basisOn(int degree, const std::vector<double>& breaks, int multiplicity) {
  Basis basis{degree, std::vector<double>(degree + 1, 0.0)};
  for (int i = 1; i + 1 < count(breaks); ++i) {
    basis.knots.insert(basis.knots.end(), multiplicity, breaks[i]);
  }
  basis.knots.insert(basis.knots.end(), degree + 1, 1.0);
  return basis;
}

std::vector<double> evenlySpaced(int intervals) {
  std::vector<double> points(intervals + 1);
  for (int i = 0; i <= intervals; ++i) {
    points[i] = static_cast<double>(i) / intervals;
  }
  return points;
}

Basis uniformBasis(int degree, int elements, int multiplicity) {
  return basisOn(degree, evenlySpaced(elements), multiplicity);
}

std::vector<double> breaks(const Basis& basis) {
  std::vector<double> distinct = basis.knots;
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  return distinct;
}

int elementCount(const Basis& basis) {
  return count(breaks(basis)) - 1;
}

std::vector<double> subdivided(const Basis& basis, int parts) {
  if (basis.absent()) {
    return {0.5};
  }
  const std::vector<double> ends = breaks(basis);
  std::vector<double> points{0};
  for (int e = 0; e + 1 < count(ends); ++e) {
    for (int part = 1; part <= parts; ++part) {
      points.push_back(std::lerp(ends[e], ends[e + 1], static_cast<double>(part) / parts));
    }
  }
  return points;
}

int multiplicity(const Basis& basis, double knot) {
  const auto [first, last] = std::equal_range(basis.knots.begin(), basis.knots.end(), knot);
  return static_cast<int>(last - first);
}

std::vector<double> greville(const Basis& basis) {
  if (basis.absent()) {
    return {0.5};
  }
  std::vector<double> centres(basis.size());
  for (int i = 0; i < basis.size(); ++i) {
    const auto first = basis.knots.begin() + i + 1;
    const auto last = first + basis.degree;
    centres[i] = std::clamp(std::accumulate(first, last, 0.0) / basis.degree, *first, *(last - 1));
  }
  return centres;
}

Basis reversed(const Basis& basis) {
  Basis result{basis.degree, {basis.knots.rbegin(), basis.knots.rend()}};
  for (double& knot : result.knots) {
    knot = 1 - knot;
  }
  return result;
}

Basis elevated(const Basis& basis, int degree) {
  if (basis.absent() || degree <= basis.degree) {
    return basis;
  }
  Basis result{degree, {}};
  for (const double knot : breaks(basis)) {
    result.knots.insert(result.knots.end(), multiplicity(basis, knot) + degree - basis.degree,
                        knot);
  }
  return result;
}

Basis merged(const Basis& first, const Basis& second, double tolerance) {
  const Basis a = elevated(first, second.degree);
  const Basis b = elevated(second, first.degree);
  Basis result{a.degree, {}};
  auto i = a.knots.begin();
  auto j = b.knots.begin();
  while (i != a.knots.end() && j != b.knots.end()) {
    const auto afterI = std::upper_bound(i, a.knots.end(), *i);
    const auto afterJ = std::upper_bound(j, b.knots.end(), *j);
    // An end is one only with the other's end, however near an interior knot lies.
    const bool same = std::abs(*i - *j) <= tolerance && (*i == 1) == (*j == 1);
    const bool takeI = same || *i < *j;
    const bool takeJ = same || *j < *i;
    result.knots.insert(result.knots.end(),
                        std::max(takeI ? afterI - i : 0, takeJ ? afterJ - j : 0), takeI ? *i : *j);
    i = takeI ? afterI : i;
    j = takeJ ? afterJ : j;
  }
  return result;
}

bool alike(const Basis& first, const Basis& second, double tolerance) {
  return first.degree == second.degree &&
         std::ranges::equal(first.knots, second.knots,
                            [&](double a, double b) { return std::abs(a - b) <= tolerance; });
}

bool valid(const Basis& basis) {
  const int p = basis.degree;
  const auto& knots = basis.knots;
  if (p < 0 || p > maximumDegree || count(knots) < 2 * p + 2 ||
      !std::ranges::all_of(knots, [](double knot) { return knot >= 0 && knot <= 1; }) ||
      !std::ranges::is_sorted(knots)) {
    return false;
  }
  return multiplicity(basis, 0) == p + 1 && multiplicity(basis, 1) == p + 1 &&
         std::ranges::all_of(knots, [&](double knot) {
           return knot == 0 || knot == 1 || multiplicity(basis, knot) <= p;
         });
}

} // namespace igapml::spline
