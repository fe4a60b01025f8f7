#include "Domain/Sizing/Media.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Domain/Model.h"
#include "Domain/Sizing/Calibration.h"
#include "Domain/Sizing/SolidWaves.h"
#include "Geometry/Materials/Properties.h"

namespace igapml::domain {
namespace {

/// The model at one frequency, with wavenumbers over the open fluid's.
class Media {
public:
  Media(const Domain& domain, double frequency)
      : domain_(domain), model_(domain), frequency_(frequency) {}
  explicit Media(const Domain& domain) : Media(domain, domain.settings.frequency) {}

  [[nodiscard]] const std::vector<Interface>& interfaces() const { return model_.interfaces(); }
  [[nodiscard]] double slowness(int region) const {
    return std::abs(model_.slowness(region, frequency_));
  }
  /// The open fluid's impedance over this one's.
  [[nodiscard]] double softness(int region) const {
    return model_.fluid(region, frequency_).lightness * slowness(region);
  }

  /// The larger of the relative differences in compressibility and in density.
  [[nodiscard]] double contrast(int region) const {
    const double lightness = model_.fluid(region, frequency_).lightness;
    const Complex own = model_.slowness(region, frequency_);
    return std::max(std::abs(lightness * own * own - 1.0),
                    2 * std::abs(lightness - 1) / (lightness + 1));
  }

  /// 1 / zeta; 0 on all but an impedance surface.
  [[nodiscard]] Complex admittance(const Interface& surface) const {
    return surface.condition == Condition::Impedance
               ? model_.admittance(surface, frequency_) /
                     model_.fluid(surface.outside, frequency_).wavenumber.real()
               : 0;
  }

  /// A springy surface with little loss carries a wave of its own, slower than sound.
  [[nodiscard]] double surfaceWaveSlowness(const Interface& surface) const {
    const Complex beta = admittance(surface);
    return -beta.imag() > beta.real() ? std::max(1.0, std::sqrt(1.0 - beta * beta).real()) : 1;
  }

  /// The largest of the waves that run along a surface, on either side.
  [[nodiscard]] double surfaceSlowness(const Interface& surface, bool withSolids = true) const {
    const auto along = [&](int region) {
      if (!model_.isSolid(region)) {
        return slowness(region);
      }
      return withSolids
                 ? solidWavesIn(domain_, model_, region).along / domain_.wavenumber(frequency_)
                 : 0;
    };
    return std::max(along(surface.outside) *
                        std::min(surfaceWaveSlowness(surface), fitted::slowestSurfaceWave),
                    surface.inside ? along(*surface.inside) : 0);
  }

  [[nodiscard]] double slowestOnSurfaces(bool withSolids) const {
    double slowest = 1;
    for (const Interface& surface : interfaces()) {
      slowest = std::max(slowest, surfaceSlowness(surface, withSolids));
    }
    return slowest;
  }

private:
  const Domain& domain_;
  Model model_;
  double frequency_;
};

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
  bool densityMatters = domain.settings.floor == Floor::Fluid;
  for (const auto& part :
       std::span(domain.parts).first(domain.parts.size() - (domain.seabed() < 0 ? 0 : 1))) {
    const geometry::Material own = geometry::atFrequency(part.material, open.frequency);
    const double speed = own.soundSpeed;
    const double density = own.density;
    densityMatters = densityMatters || own.solid();
    if (own.fluid() && (speed != open.soundSpeed || density != open.density)) {
      densityMatters = true;
      if (hasWatersDensityOnly(speed, density) || hasWatersSpeedOnly(speed, density)) {
        domain.warnings.push_back(mixedUp(
            domain.solid(part.outside) ? "The filling's" : "Acoustic Material's", speed, density));
      }
    }
  }
  if (hasWatersSpeedOnly(open.soundSpeed, open.density) ||
      (densityMatters && hasWatersDensityOnly(open.soundSpeed, open.density))) {
    domain.warnings.push_back(mixedUp("PML Layer's", open.soundSpeed, open.density));
  }
}

double solidMargin(const Domain& domain, int part) {
  const bool hollow =
      std::ranges::count(domain.parts, meshing::firstInterior + part, &Part::outside) > 0;
  return domain.cells.dimension == 3 || !hollow ? fitted::lesserSolidMargin : fitted::solidMargin;
}

void checkSolid(const geometry::Moduli& moduli, Domain& domain) {
  requireWithin("The solid's shear modulus over its compressional one, in size,",
                std::abs(moduli.shear / moduli.longitudinal), 1e-9, 1e3);
  if (const Complex bulk = moduli.bulk(); bulk.imag() > 1e-12 * std::abs(bulk)) {
    const double share = moduli.longitudinal.imag() / (4.0 / 3 * moduli.shear.imag());
    domain.warnings.push_back(text(
        "ShearAttenuation is too large for the Attenuation, so the solid gains energy as it is "
        "squeezed, which no real one does. Its shear loss may be from 0 to ",
        roughly(100 * std::abs(share)), "% of what it is. Raise Attenuation, or use LossFactor."));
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
  return Model(domain).all(Condition::Rigid);
}

double wallWidth(const Domain& domain) {
  double least = HUGE_VAL;
  for (const Part& part : domain.parts) {
    if (domain.solid(part.outside)) {
      least = std::min(least, domain.parts[part.outside - meshing::firstInterior].width);
    }
  }
  return std::isfinite(least) ? least : 0;
}

bool nearlyTransparent(const Domain& domain) {
  const Media media(domain);
  // Without its contrast, a body would still differ from a seabed.
  return domain.seabed() < 0 &&
         std::ranges::all_of(media.interfaces(), [&](const Interface& surface) {
           return surface.condition == Condition::Continuous && !domain.solid(*surface.inside) &&
                  (surface.outside != meshing::openFluid ||
                   media.contrast(*surface.inside) <= fitted::transparentContrast);
         });
}

double echoStrength(const Domain& domain, double wavenumber) {
  const Media media(domain, wavenumber / domain.wavenumber(1));
  const double size = std::min(1.0, wavenumber * domain.radius);
  double strength = 0;
  for (const Interface& surface : media.interfaces()) {
    const double monopole =
        surface.condition == Condition::Soft ? 1 : size * std::abs(media.admittance(surface));
    const double contrast = surface.inside ? media.contrast(*surface.inside) : 1;
    strength = std::max({strength, monopole, size * size * contrast});
  }
  return std::min(1.0, strength);
}

double slownessOf(const Domain& domain, int region) {
  if (region < meshing::firstInterior) {
    return 1;
  }
  return domain.solid(region) ? solidWavesIn(domain, Model(domain), region).within /
                                    domain.wavenumber(domain.settings.frequency)
                              : Media(domain).slowness(region);
}

double drivingSlowness(const Domain& domain) {
  return Media(domain).slowestOnSurfaces(false);
}

double surfaceSlowness(const Domain& domain, int tag) {
  const Media media(domain);
  return media.surfaceSlowness(media.interfaces()[tag]);
}

bool nearRounding(const Domain& domain, double wavenumber) {
  // The matrices of cells are worse conditioned, so there the body's size alone can do it.
  const double allowed =
      promisedError(domain.settings.accuracy) * std::pow(wavenumber * domain.radius, 2);
  return !allRigid(domain) && (echoStrength(domain, wavenumber) < fitted::weakestEcho ||
                               (domain.meshed() && allowed < fitted::weakestEchoOnCells));
}

double surfaceSlowness(const Domain& domain) {
  return Media(domain).slowestOnSurfaces(true);
}

double materialMargin(const Domain& domain) {
  const Media media(domain);
  double margin = allRigid(domain)            ? 1
                  : nearlyTransparent(domain) ? fitted::transparentMargin
                                              : fitted::penetrableMargin;
  for (const Interface& surface : media.interfaces()) {
    const std::optional<int> inside = surface.inside;
    if (inside && domain.solid(*inside)) {
      margin = std::min(margin, solidMargin(domain, surface.part));
    } else if (domain.solid(surface.outside)) {
      // What a solid holds is heard only through it, and error control finds what rings there.
      continue;
    } else if (inside) {
      const double ratio = media.softness(*inside) / media.softness(surface.outside);
      // A bubble's lowest resonance is about as sharp as the root of the impedances' ratio.
      margin = std::min(margin, 1 / std::sqrt(std::max(ratio, 1 / ratio)));
      // A slow body traps waves by total reflection, and the larger it is the longer.
      const double across =
          domain.wavenumber(domain.settings.frequency) * media.slowness(*inside) * domain.radius;
      const double index = std::max(1.0, media.slowness(*inside) / media.slowness(surface.outside));
      const double trapping =
          domain.axial ? 1 + std::pow(across * (1 - 1 / index), 2) / fitted::trappingScale : 1;
      margin = std::min(margin, 1 / (index * index * trapping));
    } else if (domain.hostOf(surface.outside) != meshing::openFluid) {
      // The incident wave crosses the shell on the mesh, and a small core's echo is weak beside it.
      margin = std::min(margin,
                        std::clamp(media.contrast(surface.outside), fitted::leastCoreMargin, 1.0));
    }
    margin =
        std::min(margin, media.surfaceWaveSlowness(surface) > 1 ? fitted::surfaceWaveMargin : 1);
  }
  return std::max(margin, fitted::leastMargin);
}

void checkMedia(Domain& domain) {
  warnOfMixedUpFluids(domain);
  const Settings& open = domain.settings;
  const Model model(domain);
  for (int part = 0; part < count(domain.parts); ++part) {
    const int region = meshing::firstInterior + part;
    const geometry::Material material =
        geometry::atFrequency(domain.parts[part].material, open.frequency);
    if (material.penetrable() && region != domain.seabed()) {
      const double speed = material.fluid()
                               ? material.soundSpeed
                               : open.soundSpeed / std::abs(model.slowness(region, open.frequency));
      requireWithin("The body's SoundSpeed over the surrounding fluid's", speed / open.soundSpeed,
                    1e-4, 1e4);
      requireWithin("The body's Density over the surrounding fluid's",
                    material.density / open.density, 1e-6, 1e6);
    }
    if (material.solid()) {
      checkSolid(geometry::moduliOf(material, open.frequency), domain);
    }
  }
  checkInterfaces(domain);
}

void checkInterfaces(const Domain& domain) {
  const Model model(domain);
  for (const Interface& surface : model.interfaces()) {
    if (surface.condition == Condition::Impedance && domain.solid(surface.outside)) {
      throw InputError(
          "An Impedance body lies inside an Elastic one or against it, but an impedance needs a "
          "fluid outside it. Make it Soft, Rigid, Fluid or Elastic; Surface Condition can give its "
          "wetted surface an impedance.");
    }
  }
}

} // namespace igapml::domain
