#pragma once

#include "Base/Monitor.h"
#include "Geometry/Body.h"

namespace igapml::formats {

enum class Unit { FromFile, Metre, Centimetre, Millimetre, Inch, Foot };

struct ReadSettings {
  std::string fileName;
  /// FromFile means metres where the file names no unit.
  Unit unit = Unit::FromFile;
  geometry::Placement placement;
};

geometry::Body readBody(const ReadSettings& settings, const Monitor& monitor = {});

} // namespace igapml::formats
