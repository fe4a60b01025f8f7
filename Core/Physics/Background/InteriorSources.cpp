// A manufactured solution. The bodies scatter minus the field of some monopoles inside them, so the
// scattered pressure outside is exactly the monopoles' own, whatever the bodies are.

#include "Base/Error.h"
#include "Base/Interrupt.h"
#include "Base/Text.h"
#include "Domain/Scene/Plane.h"
#include "Domain/Sizing/Calibration.h"
#include "Physics/Background/Kinds.h"
#include "Physics/Background/Monopoles.h"
#include "Physics/Background/Whereabouts.h"

namespace igapml::physics {
namespace {

/// Far below any promise, since these solutions serve to measure convergence.
constexpr double interiorModeTolerance = 1e-9;
constexpr double mostInteriorModes = 4096;
/// As a share of the body's radius; a shallower source counts as outside.
constexpr double leastDepth = 1e-6;

class InteriorSources final : public Background {
public:
  using Background::Background;

  [[nodiscard]] Source placed(std::vector<std::string>& warnings) const override {
    if (const auto plane = domain::planeOf(domain)) {
      throw InputError(text("Interior Sources are exact only in free space, and there is a ",
                            plane->name(), ". Remove that, or change the Excitation."));
    }
    const InterfaceFinder finder(domain, true);
    bool warned = false;
    for (int s = 0; s < count(excitation.sources); s += 4) {
      throwIfInterrupted();
      const Vector3 world = Vector3::Map(&excitation.sources[s]);
      const Whereabouts found = finder.find(world);
      if (found.region == meshing::openFluid || found.distance < leastDepth * domain.radius) {
        throw InputError(text("Source ", s / 4 + 1, " at ", place(world),
                              " is not inside the body. Move it inside."));
      }
      if (!warned && found.distance < domain::fitted::interiorClearance * found.elementSize) {
        warned = true;
        warnings.push_back(
            text("Source ", s / 4 + 1, " is ", roughly(found.distance),
                 " m from the surface, which is far less than an element, so the "
                 "Accuracy may be missed unseen. Move it, or raise ElementsPerWavelength."));
      }
    }
    return {excitation};
  }

  [[nodiscard]] fem::SurfaceWave on(const fem::SurfaceQuadrature& rule,
                                    bool /*withValue*/) const override {
    const Monopoles sources = interiorMonopoles(*this);
    const double highest = sources.highestMode(domain, rule, interiorModeTolerance);
    if (!(highest <= mostInteriorModes)) {
      throw InputError("A source is so near the surface that it needs too many Fourier modes. Move "
                       "it deeper into the body.");
    }
    const fem::SurfaceWave wave = sources.on(domain, rule, static_cast<int>(highest));
    return {-wave.derivative, -wave.value};
  }
  [[nodiscard]] bool smoothOnSurfaces() const override { return true; }
};

} // namespace

Monopoles interiorMonopoles(const Background& background) {
  const helmholtz::Excitation& excitation = background.excitation;
  Monopoles all{background.wavenumber, {}, {}};
  for (std::size_t s = 0; s < excitation.sources.size(); s += 4) {
    all.positions.push_back(background.domain.toLocal(Vector3::Map(&excitation.sources[s])));
    all.strengths.emplace_back(excitation.amplitude * excitation.sources[s + 3] / (4 * pi));
  }
  return all;
}

std::unique_ptr<Background> interiorSources(const domain::Domain& domain, const Source& source,
                                            double frequency) {
  return std::make_unique<InteriorSources>(domain, source, frequency);
}

} // namespace igapml::physics
