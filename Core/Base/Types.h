#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>

#include <complex>
#include <iterator>
#include <numbers>

namespace igapml {

using Complex = std::complex<double>;
using Vector3 = Eigen::Vector3d;
using Vector4 = Eigen::Vector4d;
using ComplexVector3 = Eigen::Vector3cd;
using Index = Eigen::Index;

inline constexpr double pi = std::numbers::pi;
inline constexpr double radiansPerDegree = pi / 180;
inline constexpr Complex imaginaryUnit{0, 1};

/// The sum of amplitude exp(i K . x) over some wave vectors K [rad/m], which may be complex.
struct PlaneWaveSum {
  Eigen::Matrix3Xcd vectors{};
  Eigen::VectorXcd amplitudes{};

  [[nodiscard]] bool empty() const { return amplitudes.size() == 0; }
};

/// The unit vector toward an aspect and an elevation [degrees].
inline Vector3 unitVector(double aspect, double elevation) {
  const double a = std::fmod(aspect, 360.0) * radiansPerDegree;
  const double b = elevation * radiansPerDegree;
  return {std::cos(b) * std::cos(a), std::cos(b) * std::sin(a), std::sin(b)};
}

/// The angle [rad] between two vectors, accurate near 0 and pi too.
inline double angleBetween(const Vector3& a, const Vector3& b) {
  return std::atan2(a.cross(b).norm(), a.dot(b));
}

/// Eigen's own expression for this can find every column's norm anew for each column.
inline Eigen::Matrix3Xd unitColumns(Eigen::Matrix3Xd vectors) {
  for (auto column : vectors.colwise()) {
    column.normalize();
  }
  return vectors;
}

/// A container's size as an int.
template <class Container>
int count(const Container& container) {
  return static_cast<int>(std::size(container));
}

} // namespace igapml
