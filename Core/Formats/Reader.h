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
  /// A profile is smooth except where it turns by more than this [degrees].
  double cornerAngle = 40;
};

/// Whether a file is worth offering to readBody. Other programs use .xml, .txt, .dat and .csv too,
/// so for those its start must look like a geometry.
bool isGeometryFile(const std::string& fileName);

/// The figures of the body give its unit and the repairs that leave its shape as it is; the other
/// repairs, and whatever is left out, are warnings.
geometry::Body readBody(const ReadSettings& settings, const Monitor& monitor = {});

} // namespace igapml::formats
