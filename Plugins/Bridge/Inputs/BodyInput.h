#pragma once

#include "Bridge/Job.h"

namespace igapml::bridge {

/// Whether the filter uses the material that its input has, or gives it another.
enum class InputMaterial { Used, Replaced };

/// The body at one connection to the first port, whose property is named `input`: its model if it
/// has one, and otherwise what the faces on all ranks bound. Repeats the body's warnings.
/// All ranks call this, and only the first gets the body.
geometry::Body gatherBody(Job& job, int connection, const std::string& input,
                          InputMaterial material);

} // namespace igapml::bridge
