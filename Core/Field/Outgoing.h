#pragma once

#include "Base/Lanes.h"

#include <array>
#include <functional>
#include <vector>

namespace igapml::field {

/// The x, y and z of four points.
struct PointLanes {
  Lanes x{};
  Lanes y{};
  Lanes z{};

  void set(int lane, const Vector3& point) {
    x[lane] = point.x();
    y[lane] = point.y();
    z[lane] = point.z();
  }
  [[nodiscard]] PointLanes from(const Vector3& origin) const {
    return {x - origin.x(), y - origin.y(), z - origin.z()};
  }
  [[nodiscard]] Lanes squares() const { return x * x + y * y + z * z; }
};

inline Lanes roots(Lanes squares) {
  return Lanes{std::sqrt(squares[0]), std::sqrt(squares[1]), std::sqrt(squares[2]),
               std::sqrt(squares[3])};
}

/// A field that radiates from within a sphere, as a series in spherical harmonics.
class OutgoingSeries {
public:
  /// The highest degree for sources within `reach` [m] of the centre, seen from twice as far.
  static int degreeFor(double wavenumber, double reach);

  /// Fits the series to the field's values on the sphere.
  OutgoingSeries(const Vector3& centre, double radius, double wavenumber, int degree,
                 const std::function<ComplexLanes(const PointLanes&)>& field);

  /// At points on or outside the sphere.
  [[nodiscard]] ComplexLanes at(const PointLanes& points) const;

private:
  Vector3 centre_;
  double wavenumber_;
  int degree_;
  /// By order m, then degree n from m on: the factors of cos(m phi) and of sin(m phi).
  std::vector<std::array<Complex, 2>> terms_;
};

} // namespace igapml::field
