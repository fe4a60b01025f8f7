// p = amplitude exp(i k r) / r, with the wavenumber of the fluid that the source is in. There may
// be several, and a rigid floor or the sea surface gives each an image.

#include "Base/Error.h"
#include "Base/Interrupt.h"
#include "Base/Text.h"
#include "Domain/GivenSurface.h"
#include "Domain/Scene/Plane.h"
#include "Domain/Sizing/Budget.h"
#include "Domain/Sizing/Calibration.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Physics/Background/Kinds.h"
#include "Physics/Background/Monopoles.h"
#include "Physics/Background/Whereabouts.h"

namespace igapml::physics {
namespace {

/// More modes than these beyond the wave's own only matter within an element of a near source.
constexpr int mostNearModes = 200;
/// As a share of the body's radius; a nearer source counts as on the surface.
constexpr double leastHeight = 1e-4;
/// A source stays where it is if the mesh changes its height by less than this share.
constexpr double heightTolerance = 0.1;
constexpr int mostMoves = 6;
/// Beyond so many, the doubts about more sources are left out.
constexpr int mostWarnings = 20;

double heightOver(const Whereabouts& found) {
  return found.inside ? -found.distance : found.distance;
}

/// The mesh may stray from the given surface by more than a source's distance from it, and even
/// pass on the other side. So a near source is moved along the normal, to the height above the mesh
/// that it has above the given surface. Returns the point of the world where it then is.
std::pair<Vector3, Whereabouts> keepHeight(const std::string& name, const Vector3& world,
                                           const domain::Domain& domain,
                                           const InterfaceFinder& finder,
                                           std::vector<std::string>& warnings) {
  const Whereabouts found = finder.find(world);
  const double onMesh = heightOver(found);
  const double height =
      found.distance < domain::strayOf(domain)
          ? domain::GivenSurface(domain).heightOf(domain.toLocal(world), found.outward)
          : onMesh;
  if (const double least = leastHeight * domain.radius; std::abs(height) < least) {
    throw InputError(text(name, " is on a body's surface, or within ", roughly(least),
                          " m of it. Move it away."));
  }
  // The ripple of the facets fades over about their width.
  if (domain::hasRoundedFacets(domain) &&
      std::abs(height) < std::sqrt(12 * domain.slack * domain.girth)) {
    warnings.push_back(text("The source is within about a facet's width of a body that is solved "
                            "as round, and the facets are up to ",
                            roughly(domain.slack),
                            " m from that. The Accuracy may be missed; set Symmetry to None."));
  }
  if (std::abs(height - onMesh) <= heightTolerance * std::abs(height)) {
    return {world, found};
  }
  // In a hollow, the nearest face changes on the way.
  Vector3 shift = Vector3::Zero();
  Whereabouts moved = found;
  for (int step = 0; step < mostMoves &&
                     std::abs(height - heightOver(moved)) > heightTolerance * std::abs(height);
       ++step) {
    shift += (height - heightOver(moved)) * (domain.axes * moved.outward);
    moved = finder.find(world + shift);
  }
  if (moved.inside != (height < 0) || moved.distance < 0.5 * std::abs(height)) {
    throw InputError(text(name, " is ", roughly(std::abs(height)),
                          " m from a surface, which the mesh there follows only to ",
                          roughly(shift.norm()), " m. Move it away, or choose a finer Accuracy."));
  }
  warnings.push_back(text("The mesh is ", roughly(shift.norm()),
                          " m from the given surface at the source, so the source was moved by as "
                          "much, to keep its distance from the surface."));
  return {world + shift, moved};
}

/// Throws InputError if the plane rules out a source in this region.
void checkAgainstPlane(const std::string& name, int region, const domain::Domain& domain,
                       const domain::Plane& plane) {
  if (region == meshing::openFluid && !plane.mirrors()) {
    throw InputError("A Point Source over a fluid seabed needs Sommerfeld integrals, which IGAPML "
                     "does not have. Use a Plane Wave, or a small body with a Normal Velocity.");
  }
  if (region != meshing::openFluid && !domain.reachesPlane) {
    throw InputError(text(name, " is inside a body that is clear of the ", plane.name(),
                          ", which is not supported. Put a small Rigid body with a Normal Velocity "
                          "in its place."));
  }
}

/// Moves a source with the mesh, and returns the region that it is in.
int placeSource(const std::string& name, Vector3& position, const domain::Domain& domain,
                const InterfaceFinder& finder, std::vector<std::string>& warnings) {
  const std::optional<domain::Plane> plane = domain::planeOf(domain);
  if (plane && plane->mirrors() &&
      (plane->heightOf(position) < 0 || (plane->heightOf(position) == 0 && plane->up() < 0))) {
    throw InputError(text(name, " is on the wrong side of the ", plane->name(),
                          " at z = ", plane->level, " m, from where no sound comes. Move it ",
                          plane->up() > 0 ? "up." : "down."));
  }
  const auto [moved, found] = keepHeight(name, position, domain, finder, warnings);
  if (!found.region) {
    throw InputError(text(name, " is inside an impenetrable body, from where no sound gets out. "
                                "Move it outside, or make the body a Fluid."));
  }
  if (domain.solid(*found.region)) {
    throw InputError(text(name, " is inside an Elastic body, and a point source needs a fluid. "
                                "Move it outside, or into a Filling."));
  }
  if (plane) {
    checkAgainstPlane(name, *found.region, domain, *plane);
  }
  if (found.distance < domain::fitted::pointSourceClearance * found.elementSize) {
    warnings.push_back(text("The source is ", roughly(found.distance),
                            " m from a surface, which is less than an element, so the pressure "
                            "near it is rough. Raise ElementsPerWavelength to resolve it."));
  }
  position = moved;
  return *found.region;
}

/// The numbers of each of Excitation::pointSources.
constexpr std::size_t perSource = 5;

class PointSource final : public Background {
public:
  PointSource(const domain::Domain& mesh, const Source& source, double hertz)
      : Background(mesh, source, hertz), world_{wavenumber, {}, {}} {
    const std::vector<double>& list = excitation.pointSources;
    if (list.empty()) {
      world_.positions = {excitation.position};
      world_.strengths = {excitation.amplitude};
    }
    for (std::size_t s = 0; s + perSource <= list.size(); s += perSource) {
      world_.positions.emplace_back(&list[s]);
      world_.strengths.push_back(excitation.amplitude * Complex(list[s + 3], list[s + 4]));
    }
    given_ = count(world_.positions);
    for (int s = 0; plane_ && plane_->mirrors() && s < given_; ++s) {
      world_.positions.push_back(plane_->imageOf(world_.positions[s]));
      world_.strengths.push_back(plane_->up() * world_.strengths[s]);
    }
  }

  [[nodiscard]] Source placed(std::vector<std::string>& warnings) const override {
    const InterfaceFinder finder(domain, false);
    Source source{excitation};
    std::vector<double>& list = source.excitation.pointSources;
    for (int s = 0; s < given_; ++s) {
      throwIfInterrupted();
      Vector3 position = world_.positions[s];
      const std::string name = list.empty() ? "SourcePosition " + place(position)
                                            : text("Source ", s + 1, " at ", place(position));
      std::vector<std::string> own;
      const int region = placeSource(name, position, domain, finder, own);
      if (s > 0 && region != source.host) {
        throw InputError(text(name,
                              " is in another fluid than the first of PointSources. Solve for "
                              "each fluid's sources in turn, and add the results."));
      }
      source.host = region;
      Vector3::Map(list.empty() ? source.excitation.position.data() : &list[s * perSource]) =
          position;
      if (count(warnings) < mostWarnings) {
        std::ranges::move(own, std::back_inserter(warnings));
      }
    }
    return source;
  }

  [[nodiscard]] fem::SurfaceWave on(const fem::SurfaceQuadrature& rule,
                                    bool /*withValue*/) const override {
    const Monopoles sources = local();
    const double tolerance = domain::modeTolerance(domain);
    Monopoles shortest = sources;
    shortest.wavenumber *= modeScale;
    const double most =
        domain::bandLimit(std::abs(shortest.wavenumber) * domain.girth, tolerance) + mostNearModes;
    return sources.on(
        domain, rule,
        static_cast<int>(std::min(most, shortest.highestMode(domain, rule, tolerance))));
  }

  [[nodiscard]] fem::Closeness closeness() const override {
    fem::Closeness near;
    for (const Vector3& position : local().positions) {
      near.foci.push_back(fem::symmetryOf(domain).toMesh(position));
    }
    return near;
  }

  [[nodiscard]] Monopoles openSources() const override {
    return host == meshing::openFluid ? local() : Background::openSources();
  }

  [[nodiscard]] bool incident() const override { return true; }

  [[nodiscard]] Eigen::VectorXcd
  pressures(const Eigen::Ref<const Eigen::Matrix3Xd>& points) const override {
    return Eigen::VectorXcd::NullaryExpr(points.cols(), [&](Index n) {
      Complex sum = 0;
      for (int s = 0; s < count(world_.positions); ++s) {
        // Finite even at the source.
        const double r =
            std::max((points.col(n) - world_.positions[s]).norm(), 1e-12 / wavenumber.real());
        sum += world_.strengths[s] * sphericalWave(wavenumber, r);
      }
      return sum;
    });
  }

  [[nodiscard]] Vector3 sourceFrom(const Vector3& point) const override {
    return given_ == 1 ? Vector3(world_.positions[0] - point) : Vector3::Zero();
  }

  [[nodiscard]] std::optional<Bearing> bearing() const override {
    const Vector3 at = sourceFrom(Vector3::Zero());
    if (at.isZero(0) || (plane_ && (plane_->hides(at.z()) || (at.z() == 0 && plane_->up() < 0)))) {
      return std::nullopt;
    }
    return Bearing{std::fmod(std::atan2(at.y(), at.x()) / radiansPerDegree + 360, 360),
                   std::atan2(at.z(), at.head<2>().norm()) / radiansPerDegree};
  }

  [[nodiscard]] std::string levelMeaning() const override {
    return host == meshing::openFluid ? "Scattered level [dB re the source's own]"
                                      : "Radiated level [dB re the source's own]";
  }

private:
  [[nodiscard]] Monopoles local() const {
    Monopoles all = world_;
    for (Vector3& position : all.positions) {
      position = domain.toLocal(position);
    }
    return all;
  }

  std::optional<domain::Plane> plane_ = domain::planeOf(domain);
  /// The sources that were given, and then their images.
  Monopoles world_;
  int given_ = 0;
};

} // namespace

std::unique_ptr<Background> pointSource(const domain::Domain& domain, const Source& source,
                                        double frequency) {
  return std::make_unique<PointSource>(domain, source, frequency);
}

} // namespace igapml::physics
