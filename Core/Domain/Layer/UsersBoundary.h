#pragma once

#include "Domain/Domain.h"
#include "Domain/Layer/Directions.h"
#include "Geometry/Samples.h"

#include <optional>

namespace igapml::domain {

/// An artificial boundary that the user gave, in local coordinates.
class UsersBoundary {
public:
  /// Throws GeometryError, with the place, unless it is one surface that encloses the body.
  UsersBoundary(std::vector<spline::Patch> patches, const Outline& body, const Domain& domain);

  [[nodiscard]] const LoftSurface& surface() const { return surface_; }
  /// The least and the greatest distance [m] from the body.
  [[nodiscard]] double narrowestGap() const { return narrowest_; }
  [[nodiscard]] double widestGap() const { return widest_; }

  /// The boundary in the bases and weights of `mesh`, patch for patch; nothing unless its patches
  /// are laid out like the body's, so that straight lines can join the two.
  [[nodiscard]] std::optional<std::vector<spline::Patch>>
  matched(const LoftSurface& body, const std::vector<spline::Patch>& mesh) const;

  /// The surface on which a sheet's directions meet the boundary. A sharp boundary is rounded.
  [[nodiscard]] spline::Patch projected(const Sheet& sheet) const;

private:
  [[nodiscard]] Vector3 hit(const Vector3& from, const Vector3& direction) const;

  struct Tangent {
    int patch = 0;
    double u = 0;
    double v = 0;
    Vector3 point;
    Vector3 normal;
  };

  LoftSurface surface_;
  std::vector<Tangent> tangents_;
  double narrowest_ = HUGE_VAL;
  double widest_ = 0;
};

} // namespace igapml::domain
