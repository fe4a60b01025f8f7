#include "Domain/Scene/Returning.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Spline/Quadrature.h"

namespace igapml::domain {

namespace {

constexpr int mostLevels = 24;
constexpr int mostReturningWaves = 2000;
/// Of the promised error.
constexpr double returningShare = 0.03;

/// For the integral of f(t) from 0 to infinity, where f falls as exp(-rate t). The points are the
/// eigenvalues of the Laguerre polynomials' recurrence (Golub and Welsch).
spline::Rule laguerreRule(int points, double rate) {
  Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> spectrum;
  spectrum.computeFromTridiagonal(Eigen::VectorXd::LinSpaced(points, 1, 2 * points - 1),
                                  Eigen::VectorXd::LinSpaced(points - 1, 1, points - 1),
                                  Eigen::EigenvaluesOnly);
  spline::Rule rule;
  for (const double x : spectrum.eigenvalues()) {
    rule.points.push_back(x / rate);
    rule.weights.push_back(x * std::exp(x) / rate /
                           std::pow((points + 1) * std::laguerre(points + 1, x), 2));
  }
  return rule;
}

/// The integrand for a monopole and a receiver among the bodies, on which rules are tried.
class Trial {
public:
  Trial(const Settings& settings, double frequency, const Clearance& clearance)
      : settings_(settings), frequency_(frequency), k_(2 * pi * frequency / settings.soundSpeed),
        width_(clearance.box.sizes().head<2>().norm()) {
    const Plane plane = planeOf(settings).value_or(Plane());
    std::tie(lowest, highest) =
        std::minmax({plane.heightOf(clearance.box.min()), plane.heightOf(clearance.box.max())});
  }

  /// Along the plane.
  [[nodiscard]] Complex wavenumberAt(double t) const {
    return std::sqrt(Complex(t * t, -2 * k_ * t));
  }
  /// With phases that count from that height.
  [[nodiscard]] Complex factorAt(double t, double height) const {
    const Complex normal(k_, t);
    return reflectionOf(settings_, frequency_, normal).coefficient *
           std::exp(2.0 * imaginaryUnit * normal * height);
  }

  /// The fewest even steps in phi that leave at most this error in the integrand at t.
  [[nodiscard]] int azimuthsFor(double t, double error) const {
    // With m steps the error is 2 J_m of this.
    const Complex x = wavenumberAt(t) * width_;
    double bound = 2 * std::abs(factorAt(t, lowest));
    for (int steps = 1;; ++steps) {
      bound *= std::abs(x) / (2 * steps);
      if (steps % 2 == 0 && (bound < error || steps >= mostReturningWaves)) {
        return steps;
      }
    }
  }

  /// The integral by a rule in t, for the lowest and the highest pairs, near and far apart.
  [[nodiscard]] Eigen::Array<Complex, 2, 3> integrals(const spline::Rule& rule) const {
    Eigen::Array<Complex, 2, 3> sums = Eigen::Array<Complex, 2, 3>::Zero();
    for (int n = 0; n < count(rule.points); ++n) {
      const double t = rule.points[n];
      const Eigen::Vector2cd factors(factorAt(t, lowest), factorAt(t, highest));
      for (int column = 0; column < 3; ++column) {
        const Complex x = wavenumberAt(t) * (column * width_ / 2);
        const int steps = 8 + static_cast<int>(std::min(std::abs(x), 1e3));
        Complex bessel = 0;
        for (int j = 0; j < steps; ++j) {
          bessel += std::cos(x * std::cos(pi * (j + 0.5) / steps)) / (1.0 * steps);
        }
        sums.col(column) += rule.weights[n] * bessel * factors.array();
      }
    }
    return sums;
  }

  /// The same to many digits, by a rule that closes in on 0, where a seabed's R may turn quickly.
  [[nodiscard]] Eigen::Array<Complex, 2, 3> truth() const {
    std::vector<double> breaks{0};
    for (int step = -24; step < 40; ++step) {
      breaks.push_back((step < 0 ? std::exp2(step) : step + 1) / lowest);
    }
    return integrals(spline::gaussRule(breaks, 8));
  }

  /// The heights of the bodies [m].
  double lowest = 0;
  double highest = 0;

private:
  const Settings& settings_;
  double frequency_;
  double k_;
  double width_;
};

} // namespace

std::optional<ReturningWaves> returningWaves(const Settings& settings, double frequency,
                                             const Clearance& clearance, double tolerance,
                                             int most) {
  const Trial trial(settings, frequency, clearance);
  const double k = 2 * pi * frequency / settings.soundSpeed;
  const double radius = clearance.box.diagonal().norm() / 2;
  // Over the path, the integrand grows by the exponential of this before it falls.
  if (!(trial.lowest > 0 &&
        k * clearance.box.sizes().head<2>().squaredNorm() / trial.lowest < 100)) {
    return std::nullopt;
  }
  // An error in the integral counts times the bodies' far field: at most a plate's, or a bubble's.
  const double allowed = tolerance / std::max(radius * (1 + k * radius / 4), 1 / k);
  const Eigen::Array<Complex, 2, 3> truth = trial.truth();
  const Plane plane = planeOf(settings).value_or(Plane());
  for (int levels = 1; levels <= mostLevels; ++levels) {
    const spline::Rule rule =
        laguerreRule(levels, trial.lowest + (trial.lowest + trial.highest) / 2);
    if (!((trial.integrals(rule) - truth).abs().maxCoeff() < allowed)) {
      continue;
    }
    ReturningWaves waves;
    for (int n = 0; n < levels; ++n) {
      const double t = rule.points[n];
      const int steps = trial.azimuthsFor(t, allowed / (levels * rule.weights[n]));
      const int first = waves.size();
      if (first + steps > most) {
        return std::nullopt;
      }
      waves.vectors.conservativeResize(3, first + steps);
      waves.weights.conservativeResize(first + steps);
      for (int j = 0; j < steps; ++j) {
        const Vector3 along = unitVector(360.0 * j / steps, 0);
        waves.vectors.col(first + j) << trial.wavenumberAt(t) * along.head<2>(),
            plane.up() * Complex(k, t);
        waves.weights[first + j] =
            rule.weights[n] / steps * trial.factorAt(t, plane.heightOf(clearance.origin));
        waves.opposites.push_back(first + (j + steps / 2) % steps);
      }
    }
    return waves;
  }
  return std::nullopt;
}

double returningTolerance(const Settings& settings) {
  return returningShare * promisedError(settings.accuracy);
}

ReturningWaves returningWaves(const Domain& domain, double frequency) {
  Clearance clearance{{}, domain.origin};
  for (const geometry::Body& body : domain.bodies) {
    clearance.box.extend(geometry::bounds(body));
  }
  const double tolerance =
      returningTolerance(domain.settings) * std::clamp(domain.tightening.aim, 0.1, 1.0);
  auto waves = returningWaves(domain.settings, frequency, clearance, tolerance, mostReturningWaves);
  if (!waves) {
    throw SolverError(
        text("At ", frequency, " Hz the sound between the body and the ",
             planeOf(domain).value_or(Plane()).name(),
             " could not be summed. Solve that frequency with a PML Layer of its own."));
  }
  return std::move(*waves);
}

} // namespace igapml::domain
