#pragma once

#include "Archive/Archive.h"

class vtkDataObject;

namespace igapml::bridge {

/// Puts a packed model into the field data of its picture, as `IGAPMLModel`, and checksums of the
/// model and of the picture's points beside it, as `IGAPMLChecksums`.
void putModel(std::span<const double> model, vtkDataObject& picture);

/// Whether the field data has a model, sound or not.
bool carriesModel(vtkDataObject& data);

/// A view of the packed model in `data`, which came through the property named `input`.
/// Throws InputError, with the remedy, unless it is of that kind and still matches the points:
/// native filters pass field data on unchanged, whatever they do to the shape.
std::span<const double> modelOf(vtkDataObject* data, archive::Kind kind, const std::string& input);

} // namespace igapml::bridge
