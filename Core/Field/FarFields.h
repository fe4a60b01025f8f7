#pragma once

#include "Helmholtz/FarField.h"
#include "Physics/Background/Background.h"

namespace igapml::field {

/// Some rows of a far field [Pa m]. The errors are empty if they were not measured.
struct Rows {
  Eigen::VectorXcd values;
  /// The best guess at each row's error, whose norm is that of the true ones.
  Eigen::VectorXd errors{};
  /// The size that errors have near each row. A guess has nulls where the true error has none.
  Eigen::VectorXd envelope{};
};

/// The far fields of a solution, which must outlive this. Angles are in degrees.
class FarFields {
public:
  explicit FarFields(const helmholtz::Solution& solution)
      : solution_(solution), surfaces_(1 + solution.comparisons.size()) {}

  /// Of response n, toward these aspects at one elevation.
  [[nodiscard]] Rows bistatic(int n, std::span<const double> aspects, double elevation);
  /// As powerOf.
  [[nodiscard]] double power(int n, bool total);
  /// Its sweep's backscatter.
  [[nodiscard]] Rows monostatic(int n, std::span<const double> aspects) const;

private:
  /// On the solution's own mesh, which is 0, or on that of one of its comparisons.
  Eigen::VectorXcd around(int mesh, int n, std::span<const double> aspects, double elevation);

  const helmholtz::Solution& solution_;
  /// The rule around each mesh, once it has been needed.
  std::vector<std::optional<fem::SurfaceQuadrature>> surfaces_;
};

/// The far field of a background's own point sources, with their images [Pa m].
Eigen::VectorXcd sourcesFarField(const physics::Background& background,
                                 std::span<const double> aspects, double elevation);

/// How far an error of this size can move the level of a far field [dB].
double uncertainty(Complex farField, double error);

} // namespace igapml::field
