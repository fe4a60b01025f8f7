#pragma once

#include "Formats/Text/Source.h"
#include "Geometry/Materials/Properties.h"

namespace igapml::formats {

inline constexpr int mostMaterialRows = 100000;

/// A table with a heading for each column: Frequency, and some of the `names`, each
/// perhaps with a unit. The rows may come in any order. Throws InputError, with the line, for
/// anything else, and adds any doubts to `warnings`.
geometry::MaterialTable
readMaterialTable(const Source& source, std::vector<std::string>& warnings,
                  std::vector<std::string> names = geometry::tableProperties());

} // namespace igapml::formats
