#include "Domain/Settings.h"

#include "Base/Error.h"
#include "Base/Text.h"

namespace igapml::domain {
namespace {

template <class Choice>
void requireChoice(const std::string& property, Choice value, Choice last) {
  if (value < Choice{} || value > last) {
    throw InputError(text(property, " is not one of its listed choices."));
  }
}

void checkPlane(const Settings& settings) {
  requireChoice("Floor", settings.floor, Floor::Fluid);
  if (settings.floor != Floor::None && settings.seaSurface) {
    throw InputError("A Floor together with the SeaSurface is a waveguide, in which sound has no "
                     "far field and a body no target strength. Keep the one that is nearer.");
  }
  requireWithin("FloorLevel", settings.floorLevel, -1e12, 1e12);
  requireWithin("SeaSurfaceLevel", settings.seaSurfaceLevel, -1e12, 1e12);
  if (settings.floor == Floor::Fluid) {
    requireWithin("FloorSoundSpeed over SoundSpeed", settings.floorSoundSpeed / settings.soundSpeed,
                  1e-2, 1e2);
    requireWithin("FloorDensity over Density", settings.floorDensity / settings.density, 1e-6,
                  1e12);
    requireWithin("FloorAttenuation", settings.floorAttenuation, 0, 50);
  }
}

} // namespace

double promisedError(Accuracy accuracy) {
  return accuracy == Accuracy::Draft ? 3e-2 : accuracy == Accuracy::Standard ? 3e-3 : 3e-4;
}

void check(const Settings& settings) {
  requirePositive("Frequency", settings.frequency);
  requirePositive("SoundSpeed", settings.soundSpeed);
  requirePositive("Density", settings.density);
  requireChoice("Accuracy", settings.accuracy, Accuracy::Fine);
  requireChoice("Symmetry", settings.symmetry, Symmetry::None);
  requireChoice("Basis", settings.basis, BasisKind::Subparametric);
  requireChoice("OffsetFit", settings.offsetFit, OffsetFit::Greville);
  requireChoice("Corners", settings.corners, Corners::Block);
  checkPlane(settings);
  requireWithin("Degree", settings.degree, 0, 8);
  requireWithin("GapElements", settings.gapElements, 0, 256);
  requireWithin("LayerElements", settings.layerElements, 0, 256);
  requireWithin("Refinement", settings.refinement, 0, 16);
  requireWithin("Gap", settings.gap, 0, 1e12);
  requireWithin("Thickness", settings.thickness, 0, 1e12);
  if (settings.elementsPerWavelength != 0) {
    requireWithin("ElementsPerWavelength", settings.elementsPerWavelength, 0.1, 1e4);
  }
}

} // namespace igapml::domain
