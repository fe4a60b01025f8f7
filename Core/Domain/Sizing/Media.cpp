#include "Domain/Sizing/Media.h"

#include "Base/Error.h"
#include "Base/Text.h"

namespace igapml::domain {
namespace {

using geometry::MaterialKind;

/// Surface waves that are slower still are left unresolved.
constexpr double slowestSurfaceWave = 8;

Medium mediumInside(const Domain& domain, int part) {
  return domain.medium(meshing::firstInterior + part);
}

/// The larger of the relative differences in compressibility and in density.
double contrastOf(const Medium& medium) {
  return std::max(std::abs(medium.lightness * medium.slowness * medium.slowness - 1),
                  2 * std::abs(medium.lightness - 1) / (medium.lightness + 1));
}

/// A springy surface with little loss carries a wave of its own, slower than sound.
double surfaceWaveSlowness(const geometry::Material& material) {
  const Complex zeta = material.impedance;
  const bool guides = material.kind == MaterialKind::Impedance && zeta.imag() > zeta.real();
  return guides ? std::max(1.0, std::sqrt(1.0 - 1.0 / (zeta * zeta)).real()) : 1;
}

// No fluid has the speed of a gas [m/s] with the density of water [kg/m^3], or the other way round.
// Such a pair is one property set and the other left at its default.

bool hasWatersDensityOnly(double soundSpeed, double density) {
  return soundSpeed < 450 && density > 900 && density < 1100;
}

bool hasWatersSpeedOnly(double soundSpeed, double density) {
  return soundSpeed > 1400 && soundSpeed < 1600 && density < 100;
}

std::string mixedUp(const std::string& whose, double soundSpeed, double density) {
  const bool gasSpeed = hasWatersDensityOnly(soundSpeed, density);
  return text(whose, " SoundSpeed of ", soundSpeed, " m/s is that of ",
              gasSpeed ? "a gas" : "water", ", but its Density of ", density, " kg/m^3 is that of ",
              gasSpeed ? "water" : "a gas", ". Set both: air has 343 m/s and 1.2 kg/m^3.");
}

void warnOfMixedUpFluids(Domain& domain) {
  const Settings& open = domain.settings;
  bool densityMatters = false;
  for (const auto& part : domain.parts) {
    const double speed = part.material.soundSpeed;
    const double density = part.material.density;
    if (part.material.fluid() && (speed != open.soundSpeed || density != open.density)) {
      densityMatters = true;
      if (hasWatersDensityOnly(speed, density) || hasWatersSpeedOnly(speed, density)) {
        domain.warnings.push_back(mixedUp("Acoustic Material's", speed, density));
      }
    }
  }
  if (hasWatersSpeedOnly(open.soundSpeed, open.density) ||
      (densityMatters && hasWatersDensityOnly(open.soundSpeed, open.density))) {
    domain.warnings.push_back(mixedUp("PML Layer's", open.soundSpeed, open.density));
  }
}

} // namespace

std::optional<std::string> densityWarning(const Settings& settings) {
  if (!hasWatersDensityOnly(settings.soundSpeed, settings.density)) {
    return std::nullopt;
  }
  return mixedUp("PML Layer's", settings.soundSpeed, settings.density);
}

bool allRigid(const Domain& domain) {
  return std::all_of(domain.parts.begin(), domain.parts.end(),
                     [](const Part& part) { return part.material.kind == MaterialKind::Rigid; });
}

bool nearlyTransparent(const Domain& domain) {
  for (int p = 0; p < count(domain.parts); ++p) {
    const Part& part = domain.parts[p];
    if (!part.material.fluid() ||
        (part.outside == meshing::openFluid && contrastOf(mediumInside(domain, p)) > 0.7)) {
      return false;
    }
  }
  return true;
}

double echoStrength(const Domain& domain, double wavenumber) {
  const double size = std::min(1.0, wavenumber * domain.radius);
  double strength = 0;
  for (int p = 0; p < count(domain.parts); ++p) {
    const geometry::Material& material = domain.parts[p].material;
    const double monopole = material.kind == MaterialKind::Soft ? 1
                            : material.kind == MaterialKind::Impedance
                                ? size / std::abs(material.impedance)
                                : 0;
    const double contrast = material.fluid() ? contrastOf(mediumInside(domain, p)) : 1;
    strength = std::max({strength, monopole, size * size * contrast});
  }
  return std::min(1.0, strength);
}

double surfaceSlowness(const Domain& domain, int part) {
  const geometry::Material& material = domain.parts[part].material;
  const double outside = domain.medium(domain.parts[part].outside).slowness;
  return std::max(outside * std::min(surfaceWaveSlowness(material), slowestSurfaceWave),
                  material.fluid() ? mediumInside(domain, part).slowness : 0);
}

double surfaceSlowness(const Domain& domain) {
  double slowness = 1;
  for (int p = 0; p < count(domain.parts); ++p) {
    slowness = std::max(slowness, surfaceSlowness(domain, p));
  }
  return slowness;
}

double materialMargin(const Domain& domain) {
  // The mesh's rules are fitted to rigid bodies; these shares to the others.
  double margin = allRigid(domain) ? 1 : nearlyTransparent(domain) ? 0.2 : 0.5;
  for (int p = 0; p < count(domain.parts); ++p) {
    const Part& part = domain.parts[p];
    const Medium outside = domain.medium(part.outside);
    if (part.material.fluid()) {
      const Medium inside = mediumInside(domain, p);
      const double ratio =
          inside.lightness * inside.slowness / (outside.lightness * outside.slowness);
      // A bubble's lowest resonance is about as sharp as the root of the impedances' ratio.
      margin = std::min(margin, 1 / std::sqrt(std::max(ratio, 1 / ratio)));
      // A slow body traps waves by total reflection, and the larger it is the longer.
      const double across =
          domain.wavenumber(domain.settings.frequency) * inside.slowness * domain.radius;
      const double index = std::max(1.0, inside.slowness / outside.slowness);
      const double trapping = domain.axial ? 1 + std::pow(across * (1 - 1 / index), 2) / 4 : 1;
      margin = std::min(margin, 1 / (index * index * trapping));
    } else if (part.outside != meshing::openFluid) {
      // The incident wave crosses the shell on the mesh, and a small core's echo is weak beside it.
      margin = std::min(margin, std::clamp(contrastOf(outside), 0.03, 1.0));
    }
    margin = std::min(margin, surfaceWaveSlowness(part.material) > 1 ? 0.1 : 1);
  }
  return std::max(margin, 0.01);
}

void checkMedia(Domain& domain) {
  warnOfMixedUpFluids(domain);
  for (int p = 0; p < count(domain.parts); ++p) {
    const geometry::Material& material = domain.parts[p].material;
    if (material.fluid()) {
      requireWithin("The body's SoundSpeed over the surrounding fluid's",
                    material.soundSpeed / domain.settings.soundSpeed, 1e-4, 1e4);
      requireWithin("The body's Density over the surrounding fluid's",
                    material.density / domain.settings.density, 1e-6, 1e6);
    }
    if (surfaceWaveSlowness(material) > slowestSurfaceWave) {
      domain.warnings.push_back(
          text("This Impedance carries surface waves ", roughly(surfaceWaveSlowness(material)),
               " times shorter than the sound, which the mesh does not resolve. Edges or a near "
               "source excite them, and the Accuracy may then be missed."));
    }
  }
}

} // namespace igapml::domain
