#pragma once

#include "Support/Chain.h"

namespace igapml::support {

inline const geometry::Material rigid{};
inline const geometry::Material soft{geometry::MaterialKind::Soft};
inline geometry::Material coating(Complex impedance) {
  return {geometry::MaterialKind::Impedance, impedance};
}
inline geometry::Material fluid(double soundSpeed, double density, double attenuation = 0) {
  return {geometry::MaterialKind::Fluid, 1, soundSpeed, density, attenuation};
}
inline const geometry::Material gas = fluid(345, 1.24);
/// 0.2% faster and denser than the water.
inline const geometry::Material faint = fluid(1503, 1002);

inline geometry::Body madeOf(geometry::Body body, const geometry::Material& material) {
  body.material = material;
  return body;
}

helmholtz::Settings sourceAt(const Vector3& position);

helmholtz::Solution solve(const std::vector<geometry::Body>& bodies, const domain::Settings& mesh,
                          const helmholtz::Settings& settings = waveFrom());

/// Concentric spheres at the origin, outermost first, and their series, which share no code with
/// the product.
struct LayeredSphere {
  std::vector<std::pair<double, geometry::Material>> layers;

  [[nodiscard]] std::vector<geometry::Body> bodies() const;

  /// For a unit plane wave whose source stands toward `source`.
  [[nodiscard]] Eigen::VectorXcd farField(double k, const std::vector<Vector3>& directions,
                                          const Vector3& source = unitVector(30, 20)) const;
  /// Outside, or in any fluid layer.
  [[nodiscard]] Complex total(double k, const Vector3& point,
                              const Vector3& source = unitVector(30, 20)) const;
  /// The scattered p0 for exp(ikr) / r from a point outside.
  [[nodiscard]] Eigen::VectorXcd farFieldOfSource(double k, const std::vector<Vector3>& directions,
                                                  const Vector3& position) const;

private:
  /// Term n of the total pressure, as the factors of j_n and h_n outside and in each fluid layer.
  [[nodiscard]] std::vector<Eigen::Vector2cd> factors(double k, int n) const;
  [[nodiscard]] int terms(double k) const;
};

} // namespace igapml::support
