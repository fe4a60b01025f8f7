#include "Support/Truth.h"

#include "Support/Chain.h"

#include <filesystem>
#include <fstream>

namespace igapml::support {
namespace {

Complex hankel(unsigned order, double x) {
  return {std::sph_bessel(order, x), std::sph_neumann(order, x)};
}

/// -(2n + 1) j_n'(x) / h_n'(x), for every order that matters.
std::vector<Complex> partialWaves(double x) {
  std::vector<Complex> waves;
  for (unsigned n = 0; n < x + 8 * std::cbrt(x) + 8; ++n) {
    const Complex slope = n / x * hankel(n, x) - hankel(n + 1, x);
    waves.push_back(-(2.0 * n + 1) * slope.real() / slope);
  }
  return waves;
}

double cosineBetween(const Vector3& a, const Vector3& b) {
  return std::clamp(a.normalized().dot(b.normalized()), -1.0, 1.0);
}

} // namespace

Eigen::VectorXcd RigidSphere::farField(const std::vector<Vector3>& directions) const {
  const std::vector<Complex> waves = partialWaves(wavenumber * radius);
  Eigen::VectorXcd values = Eigen::VectorXcd::Zero(count(directions));
  for (int i = 0; i < count(directions); ++i) {
    for (unsigned n = 0; n < waves.size(); ++n) {
      values[i] += waves[n] * std::legendre(n, -cosineBetween(source, directions[i]));
    }
  }
  return values / Complex(0, wavenumber);
}

Complex RigidSphere::scattered(const Vector3& point) const {
  const std::vector<Complex> waves = partialWaves(wavenumber * radius);
  Complex sum = 0;
  for (unsigned n = 0; n < waves.size(); ++n) {
    sum += std::polar(1.0, n * pi / 2) * waves[n] * hankel(n, wavenumber * point.norm()) *
           std::legendre(n, -cosineBetween(source, point));
  }
  return sum;
}

Eigen::VectorXcd sourcesFarField(const std::vector<double>& sources, double wavenumber,
                                 const std::vector<Vector3>& directions) {
  Eigen::VectorXcd values = Eigen::VectorXcd::Zero(count(directions));
  for (int i = 0; i < count(directions); ++i) {
    for (int s = 0; s < count(sources); s += 4) {
      const double phase = -wavenumber * directions[i].dot(Vector3(&sources[s]));
      values[i] += sources[s + 3] / (4 * pi) * std::polar(1.0, phase);
    }
  }
  return values;
}

std::string sharedFile(const std::string& name) {
  const char* folder = std::getenv("IGAPML_SHARED");
  const std::string path = folder == nullptr ? "" : folder + ("/" + name);
  return std::filesystem::exists(path) ? path : "";
}

std::vector<std::vector<double>> referenceRows(const std::string& name) {
  std::ifstream file(sharedFile("reference/" + name + ".csv"));
  std::vector<std::vector<double>> rows;
  std::string line;
  for (std::getline(file, line); std::getline(file, line);) {
    std::replace(line.begin(), line.end(), ',', ' ');
    std::istringstream words(line);
    rows.emplace_back(std::istream_iterator<double>(words), std::istream_iterator<double>());
  }
  return rows;
}

double referenceError(const helmholtz::Solution& solution, const std::string& name,
                      double elevation) {
  const auto rows = referenceRows(name);
  const double first = rows.at(0).at(0);
  const auto mode =
      solution.settings.monostaticSweep ? field::Mode::Monostatic : field::Mode::Bistatic;
  Eigen::VectorXcd values = amplitudes(
      field::pattern(solution, {mode, first, rows.back()[0], rows.at(1)[0] - first, elevation}));
  const bool complex = rows[0].size() == 4;
  if (!complex) {
    values = values.cwiseAbs().eval();
  }
  return relativeError(values, Eigen::VectorXcd::NullaryExpr(count(rows), [&](Index i) {
                         return complex ? Complex(rows[i][2], rows[i][3])
                                        : Complex(std::pow(10, rows[i][1] / 20));
                       }));
}

} // namespace igapml::support
