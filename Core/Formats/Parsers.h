#pragma once

#include "Formats/Reader.h"
#include "Formats/Splines/Contents.h"

// One function for each format that is read without Open CASCADE.

namespace igapml::formats {

/// GoTools .g2: spline surfaces and solids, and analytic surfaces.
Contents readGoTools(const Source& source);

/// G+Smo XML: tensor-product B-spline and NURBS surfaces and solids.
Contents readGismo(const Source& source);
bool looksLikeGismo(const Source& start);

/// The text format of GeoPDEs, which Bembel writes too.
Contents readGeoPdes(const Source& source);
bool looksLikeGeoPdes(const Source& start);

/// A table of x and r, turned about x. `cornerAngle` is as for geometry::meridianThrough.
Contents readRadii(const Source& source, double cornerAngle);
Resemblance resemblanceToRadii(const Source& start);

} // namespace igapml::formats
