#pragma once

#include "Domain/Domain.h"
#include "Domain/Scene/Plane.h"
#include "Geometry/Materials/Moduli.h"

#include <optional>

namespace igapml::domain {

/// What fills a region, at one frequency.
struct Fluid {
  /// [rad/m]; its imaginary part is the loss.
  Complex wavenumber;
  /// The open fluid's density over its own.
  double lightness = 1;
};

/// Likewise for a solid.
struct Solid {
  geometry::Moduli moduli;
  /// [kg/m^3].
  double density = 0;
};

/// What holds on an interface.
enum class Condition {
  // For the total pressure, with a fluid outside.
  Rigid,
  Soft,
  Impedance,
  /// The pressure between two fluids, or the displacement between two solids.
  Continuous,
  /// Between a fluid and a solid, whichever is outside.
  Coupled,
  // With a solid outside, around a vacuum and around a rigid body.
  Free,
  Clamped
};

/// A surface and its two sides. The mesh's faces carry its tag.
struct Interface {
  int tag = 0;
  /// The region that its normal points into, and the one behind it if sound enters there.
  int outside = meshing::openFluid;
  std::optional<int> inside;
  /// With an inside too, Rigid, Soft and Impedance are those of a thin cover.
  Condition condition = Condition::Rigid;
  /// As in Tag.
  int part = 0;
  int zone = -1;
};

/// The regions of a domain, what fills them, and the interfaces between them. It alone turns the
/// user's materials into the equations' coefficients.
class Model {
public:
  explicit Model(const Domain& domain);

  /// By tag.
  [[nodiscard]] const std::vector<Interface>& interfaces() const { return interfaces_; }
  [[nodiscard]] const std::optional<Plane>& planeReached() const { return plane_; }
  /// The open fluid, of which the layer is made too, and then the others.
  [[nodiscard]] std::vector<int> regions() const;

  [[nodiscard]] bool isSolid(int region) const { return materialIn(region).solid(); }
  [[nodiscard]] bool hasSolid() const;
  /// Frequencies are in Hz. Of a solid, it gives the compressional wave.
  [[nodiscard]] Fluid fluid(int region, double frequency) const;
  [[nodiscard]] Solid solid(int region, double frequency) const;
  /// The open fluid's [kg/m^3].
  [[nodiscard]] double openDensity() const { return open_.density; }
  /// Its wavenumber over the open fluid's.
  [[nodiscard]] Complex slowness(int region, double frequency) const;
  /// The b [1/m] of dp/dn + i b p = 0 on an impedance surface.
  [[nodiscard]] Complex admittance(const Interface& interface, double frequency) const;

  /// Whether every interface has this condition.
  [[nodiscard]] bool all(Condition condition) const;
  /// The same regions, each full of the open fluid.
  [[nodiscard]] Model withoutContrast() const;

private:
  [[nodiscard]] const geometry::Material& materialIn(int region) const {
    return region < meshing::firstInterior ? open_ : materials_[region - meshing::firstInterior];
  }

  geometry::Material open_;
  std::optional<Plane> plane_;
  /// By part.
  std::vector<geometry::Material> materials_;
  /// By tag: what the surface acts as.
  std::vector<geometry::Material> surfaces_;
  std::vector<Interface> interfaces_;
};

} // namespace igapml::domain
