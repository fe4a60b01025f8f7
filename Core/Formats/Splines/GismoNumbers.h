#pragma once

#include "Formats/Text/Words.h"

namespace igapml::formats {

/// The text of a G+Smo element as plain numbers. `format` is its attribute of that name: ASCII,
/// where a number may be a fraction such as 1/3, or a base64 type such as B64Float64.
/// `place` names the element's line in a failure.
std::string plainNumbers(std::string_view content, std::string_view format, const Words& place);

} // namespace igapml::formats
