#pragma once

#include "Geometry/Body.h"

class vtkDataObject;

namespace igapml::bridge {

/// The body in `data`, which came through the property named `input`: its model if it carries one,
/// and otherwise its faces, or the outer faces of its volume cells, which must be closed.
geometry::Body bodyOf(vtkDataObject* data, const std::string& input, const Monitor& monitor);

} // namespace igapml::bridge
