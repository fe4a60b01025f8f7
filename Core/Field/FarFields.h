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

/// The far fields of the responses on one mesh. Angles are in degrees.
class FarFields {
public:
  /// Those of a subband of the solution, or if that is null its own. Both must outlive this.
  explicit FarFields(const helmholtz::Solution& solution,
                     const helmholtz::Subband* subband = nullptr);

  [[nodiscard]] const domain::Domain& frame() const {
    return subband_ != nullptr ? subband_->own.frame : solution_.domain;
  }
  [[nodiscard]] const std::vector<helmholtz::Response>& responses() const {
    return subband_ != nullptr ? subband_->own.responses : solution_.responses;
  }
  [[nodiscard]] physics::Source source() const {
    return {solution_.settings.excitation, solution_.host};
  }
  /// The rule around the open fluid.
  const fem::SurfaceQuadrature& surface() { return surfaceOf(0); }

  /// Of response n, toward these aspects at one elevation; with its errors if they are known and
  /// `withErrors`.
  [[nodiscard]] Rows bistatic(int n, std::span<const double> aspects, double elevation,
                              bool withErrors);
  /// Likewise its backscatter, at the elevation of one of its sweeps.
  [[nodiscard]] Rows monostatic(int n, std::span<const double> aspects, double elevation,
                                bool withErrors) const;

private:
  /// The mesh is their own, which is 0, or that of one of the comparisons.
  Eigen::VectorXcd around(int mesh, int n, std::span<const double> aspects, double elevation);
  const fem::SurfaceQuadrature& surfaceOf(int mesh);

  const helmholtz::Solution& solution_;
  const helmholtz::Subband* subband_;
  const std::vector<helmholtz::Comparison>& comparisons_;
  /// The rule around each mesh, once it has been needed.
  std::vector<std::optional<fem::SurfaceQuadrature>> surfaces_;
};

/// The far field of a background's own point sources, with their images [Pa m].
Eigen::VectorXcd sourcesFarField(const physics::Background& background,
                                 std::span<const double> aspects, double elevation);

/// How far an error of this size can move the level of a far field [dB].
double uncertainty(Complex farField, double error);

} // namespace igapml::field
