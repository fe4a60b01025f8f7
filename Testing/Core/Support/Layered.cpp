#include "Support/Layered.h"

namespace igapml::support {
namespace {

/// j_n by its power series, which keeps its digits up to |z| = 20, and h_n by its finite sum.
Eigen::RowVector2cd complexBessels(int n, Complex z) {
  using Long = std::complex<long double>;
  Long term = 1;
  for (int i = 1; i <= n; ++i) {
    term *= Long(z) / (2.0L * i + 1);
  }
  Long bessel = term;
  for (int s = 1; s < 100; ++s) {
    term *= -Long(z) * Long(z) / (2.0L * s * (2 * n + 2 * s + 1));
    bessel += term;
  }
  term = 1;
  Long sum = term;
  for (int s = 1; s <= n; ++s) {
    term *= Long(0, 0.5L * (n + s) * (n - s + 1) / s) / Long(z);
    sum += term;
  }
  return {Complex(bessel), std::exp(imaginaryUnit * (z - (n + 1) * pi / 2)) / z * Complex(sum)};
}

/// Rows: the value and the derivative. Columns: j_n and h_n.
Eigen::Matrix2cd radial(int n, Complex z) {
  const auto both = [&, x = z.real()](int order) {
    return z.imag() != 0 ? complexBessels(order, z)
                         : Eigen::RowVector2cd(
                               std::sph_bessel(order, x),
                               Complex(std::sph_bessel(order, x), std::sph_neumann(order, x)));
  };
  return (Eigen::Matrix2cd() << both(n), 1.0 * n / z * both(n) - both(n + 1)).finished();
}

/// In a fluid, where the water's is k. A decibel is ln(10) / 20 nepers.
Complex wavenumberIn(const geometry::Material& medium, double k) {
  return k * 1500 / medium.soundSpeed *
         Complex(1, medium.attenuation * std::numbers::ln10 / 20 / (2 * pi));
}

double cosineOf(const Vector3& a, const Vector3& b) {
  return std::clamp(a.normalized().dot(b.normalized()), -1.0, 1.0);
}

} // namespace

helmholtz::Settings sourceAt(const Vector3& position) {
  helmholtz::Settings settings;
  settings.excitation.kind = helmholtz::ExcitationKind::PointSource;
  settings.excitation.position = position;
  return settings;
}

helmholtz::Solution solve(const std::vector<geometry::Body>& bodies, const domain::Settings& mesh,
                          const helmholtz::Settings& settings) {
  return helmholtz::Solver().solve(domain::makeDomain(bodies, mesh), settings);
}

std::vector<geometry::Body> LayeredSphere::bodies() const {
  std::vector<geometry::Body> all;
  for (const auto& [radius, material] : layers) {
    all.push_back(madeOf(sphere(radius), material));
  }
  return all;
}

int LayeredSphere::terms(double k) const {
  const double x = k * layers[0].first;
  return static_cast<int>(x + 6 * std::cbrt(x)) + 5;
}

std::vector<Eigen::Vector2cd> LayeredSphere::factors(double k, int n) const {
  // From the inside out, carrying the pressure and its radial derivative over the density.
  std::vector<Eigen::Vector2cd> all(layers.size() + 1, Eigen::Vector2cd(1, 0));
  for (int i = count(layers) - 1; i >= 0; --i) {
    const auto& [radius, material] = layers[i];
    const auto state = [&, r = radius](const geometry::Material& medium) -> Eigen::Matrix2cd {
      const Complex own = wavenumberIn(medium, k);
      return Eigen::Vector2cd(1, own / medium.density).asDiagonal() * radial(n, own * r);
    };
    const geometry::Material outside = i == 0 ? fluid(1500, 1000) : layers[i - 1].second;
    Eigen::Vector2cd atSurface(1, 0);
    if (material.fluid()) {
      atSurface = state(material) * all[i + 1];
    } else if (material.kind == geometry::MaterialKind::Soft) {
      atSurface = {0, 1};
    } else if (material.kind == geometry::MaterialKind::Impedance) {
      atSurface[1] =
          -imaginaryUnit * k * 1500.0 / (outside.soundSpeed * outside.density * material.impedance);
    }
    all[i] = state(outside).inverse() * atSurface;
  }
  const Complex incident = all[0][0];
  for (Eigen::Vector2cd& pair : all) {
    pair /= incident;
  }
  return all;
}

Eigen::VectorXcd LayeredSphere::farField(double k, const std::vector<Vector3>& directions,
                                         const Vector3& source) const {
  Eigen::VectorXcd sums = Eigen::VectorXcd::Zero(count(directions));
  for (int n = 0; n < terms(k); ++n) {
    const Complex term = -imaginaryUnit / k * (2.0 * n + 1) * factors(k, n)[0][1];
    for (int d = 0; d < count(directions); ++d) {
      sums[d] += term * std::legendre(n, cosineOf(-source, directions[d]));
    }
  }
  return sums;
}

Eigen::VectorXcd LayeredSphere::farFieldOfSource(double k, const std::vector<Vector3>& directions,
                                                 const Vector3& position) const {
  Eigen::VectorXcd sums = Eigen::VectorXcd::Zero(count(directions));
  for (int n = 0; n < terms(k) + 3; ++n) {
    const Complex term = std::polar(2.0 * n + 1, -n * pi / 2) * factors(k, n)[0][1] *
                         radial(n, k * position.norm())(0, 1);
    for (int d = 0; d < count(directions); ++d) {
      sums[d] += term * std::legendre(n, cosineOf(position, directions[d]));
    }
  }
  return sums;
}

Complex LayeredSphere::total(double k, const Vector3& point, const Vector3& source) const {
  const auto depth = std::count_if(layers.begin(), layers.end(),
                                   [&](const auto& layer) { return point.norm() < layer.first; });
  const Complex own = depth == 0 ? k : wavenumberIn(layers[depth - 1].second, k);
  Complex sum = depth == 0 ? std::polar(1.0, -k * source.dot(point)) : 0;
  for (int n = 0; n < terms(k); ++n) {
    Eigen::Vector2cd pair = factors(k, n)[depth];
    pair[0] *= depth == 0 ? 0 : 1;
    sum += std::polar(2.0 * n + 1, n * pi / 2) * (radial(n, own * point.norm()) * pair)[0] *
           std::legendre(n, cosineOf(-source, point));
  }
  return sum;
}

} // namespace igapml::support
