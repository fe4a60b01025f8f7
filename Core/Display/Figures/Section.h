#pragma once

#include "Display/Pictures.h"

namespace igapml::display {

/// Automatic is XY, unless the sound comes from above or below, or there is a floor or a sea
/// surface. It is then the upright one that is nearer to the source.
enum class SectionPlane { Automatic, XY, XZ, YZ };

struct SectionSettings {
  SectionPlane plane = SectionPlane::Automatic;
  /// The side of the square [m]; 0 suits the bodies and the wavelength.
  double width = 0;
  /// From the bodies' centre, along the axis that the plane's name lacks [m].
  double offset = 0;
};

/// A square through the bodies, with points and cells but no arrays. Its cells stop where the near
/// field has no pressure. The markings have the bodies' outlines, the sources and a scale.
Figure drawSection(const helmholtz::Solution& solution, const SectionSettings& settings,
                   const Monitor& monitor = {});

/// The solution's figures, with a range for the colours of these pressures' levels, LowLevel to
/// HighLevel [dB], and what they are relative to, Amplitude [Pa]. That range leaves out the few
/// points in nulls and beside point sources.
Report levelFigures(const helmholtz::Solution& solution, const field::Pressures& pressures);

} // namespace igapml::display
