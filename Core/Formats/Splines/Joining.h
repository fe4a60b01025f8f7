#pragma once

#include "Formats/Cad/Cad.h"
#include "Formats/Splines/Contents.h"

namespace igapml::formats {

/// In metres: the user's choice, or else the unit that the file names, or else 1. None is 0.
inline double unitInUse(double chosen, double named) {
  return chosen > 0 ? chosen : named > 0 ? named : 1;
}

/// The closed surfaces of a spline file, in metres. Open CASCADE is asked only about those that
/// cannot be made conforming, or that touch one another.
CadAnswer joinPatches(const Source& source, Contents contents, double chosen,
                      const Monitor& monitor);

} // namespace igapml::formats
