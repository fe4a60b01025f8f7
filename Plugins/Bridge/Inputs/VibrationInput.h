#pragma once

#include "Bridge/Job.h"

namespace igapml::bridge {

/// The outer faces of the mesh at a port, from all ranks, with the velocities in two point arrays;
/// empty if nothing is connected. An array that is not named is looked for under its property's
/// name, RealArray or ImaginaryArray. All ranks call this, and only the first gets the result.
geometry::Vibration gatherVibration(Job& job, int port, const std::string& realArray,
                                    const std::string& imaginaryArray);

} // namespace igapml::bridge
