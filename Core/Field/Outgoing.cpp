#include "Field/Outgoing.h"

#include "Spline/Quadrature.h"
#include <utility>

namespace igapml::field {
namespace {

constexpr int highestDegree = 100;

/// The orthonormal associated Legendre functions go by P(n) = a cos(theta) P(n - 1) - b P(n - 2),
/// from P(m) = first sin(theta)^m.
struct LegendreSteps {
  double first = 0;
  std::array<std::array<double, 2>, highestDegree + 2> steps{};
};

const std::vector<LegendreSteps>& legendreSteps() {
  static const std::vector<LegendreSteps> all = [] {
    std::vector<LegendreSteps> made(highestDegree + 1);
    for (int m = 0; m <= highestDegree; ++m) {
      made[m].first = m == 0 ? std::sqrt(0.5) : made[m - 1].first * std::sqrt(1 + 0.5 / m);
      for (int n = m + 1; n <= highestDegree + 1; ++n) {
        const double a = std::sqrt((4.0 * n * n - 1) / (n * n - m * m));
        made[m].steps[n] = {a, n == m + 1 ? 0 : a / made[m].steps[n - 1][0]};
      }
    }
    return made;
  }();
  return all;
}

using Hankels = std::array<ComplexLanes, highestDegree + 1>;

/// h_n(x) for n up to the degree.
void fillHankels(Lanes x, int degree, Hankels& hankels) {
  const Lanes inverse = 1 / x;
  ComplexLanes before = unitPhasors(x) * inverse;
  hankels[0] = before * -imaginaryUnit;
  for (int n = 0; n < degree; ++n) {
    hankels[n + 1] = hankels[n] * (inverse * (2.0 * n + 1)) - before;
    before = hankels[n];
  }
}

} // namespace

int OutgoingSeries::degreeFor(double wavenumber, double reach) {
  const double size = wavenumber * reach;
  return static_cast<int>(std::min(1e6, std::max(10.0, size + 2.2 * std::cbrt(size) + 4)));
}

OutgoingSeries::OutgoingSeries(const Vector3& centre, double radius, double wavenumber, int degree,
                               const std::function<ComplexLanes(const PointLanes&)>& field)
    : centre_(centre), wavenumber_(wavenumber), degree_(std::min(degree, highestDegree)),
      terms_((degree_ + 1) * (degree_ + 2) / 2) {
  const spline::Rule rule = spline::gaussRule(std::vector{-1.0, 1.0}, degree_ + 1);
  const int azimuths = roundedToLanes(2 * degree_ + 1);
  Eigen::VectorXcd turns(azimuths);
  for (int j = 0; j < azimuths; ++j) {
    turns[j] = std::polar(1.0, 2 * pi * j / azimuths);
  }
  Eigen::VectorXcd ring(azimuths);
  for (int i = 0; i < count(rule.points); ++i) {
    const double cosine = rule.points[i];
    const double sine = std::sqrt(1 - cosine * cosine);
    for (int j = 0; j < azimuths; j += laneCount) {
      PointLanes points;
      for (int lane = 0; lane < laneCount; ++lane) {
        points.set(lane, centre + radius * Vector3(sine * turns[j + lane].real(),
                                                   sine * turns[j + lane].imag(), cosine));
      }
      const ComplexLanes values = field(points);
      for (int lane = 0; lane < laneCount; ++lane) {
        ring[j + lane] = values[lane];
      }
    }
    auto term = terms_.begin();
    for (int m = 0; m <= degree_; ++m) {
      std::array<Complex, 2> harmonic{};
      for (int j = 0, turn = 0; j < azimuths; ++j, turn += turn + m < azimuths ? m : m - azimuths) {
        harmonic[0] += ring[j] * turns[turn].real();
        harmonic[1] += ring[j] * turns[turn].imag();
      }
      const LegendreSteps& order = legendreSteps()[m];
      double before = 0;
      double legendre =
          order.first * std::pow(sine, m) * rule.weights[i] * (m == 0 ? 1 : 2) / azimuths;
      for (int n = m; n <= degree_; ++n, ++term) {
        (*term)[0] += legendre * harmonic[0];
        (*term)[1] += legendre * harmonic[1];
        before = std::exchange(legendre, order.steps[n + 1][0] * cosine * legendre -
                                             order.steps[n + 1][1] * before);
      }
    }
  }
  Hankels hankels;
  fillHankels(Lanes{} + wavenumber * radius, degree_, hankels);
  auto term = terms_.begin();
  for (int m = 0; m <= degree_; ++m) {
    for (int n = m; n <= degree_; ++n, ++term) {
      const Complex factor = 1.0 / hankels[n][0];
      *term = {(*term)[0] * factor, (*term)[1] * factor};
    }
  }
}

ComplexLanes OutgoingSeries::at(const PointLanes& points) const {
  const PointLanes away = points.from(centre_);
  const Lanes r = roots(away.squares());
  thread_local Hankels scratch;
  Hankels& hankels = scratch;
  fillHankels(wavenumber_ * r, degree_, hankels);
  const Lanes cosine = away.z / r;
  const ComplexLanes step{away.x / r, away.y / r};
  // sin(theta)^m exp(i m phi).
  ComplexLanes turn{Lanes{} + 1};
  ComplexLanes sum;
  const std::vector<LegendreSteps>& orders = legendreSteps();
  const auto* term = terms_.data();
  for (int m = 0; m <= degree_; ++m, turn = turn * step) {
    ComplexLanes even;
    ComplexLanes odd;
    Lanes before{};
    Lanes legendre = Lanes{} + orders[m].first;
    for (int n = m; n <= degree_; ++n, ++term) {
      const ComplexLanes radial = hankels[n] * legendre;
      even += radial * (*term)[0];
      odd += radial * (*term)[1];
      const auto [a, b] = orders[m].steps[n + 1];
      const Lanes next = a * cosine * legendre - b * before;
      before = legendre;
      legendre = next;
    }
    sum += even * turn.real + odd * turn.imag;
  }
  return sum;
}

} // namespace igapml::field
