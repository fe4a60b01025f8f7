#pragma once

#include <vtkBoundingBox.h>

#include <array>
#include <optional>

namespace igapml::window {

struct LengthUnit {
  /// As NURBS Reader's property Unit names it.
  const char* name;
  double metres;
};
inline constexpr std::array<LengthUnit, 5> lengthUnits{
    {{"m", 1}, {"cm", 0.01}, {"mm", 0.001}, {"in", 0.0254}, {"ft", 0.3048}}};

struct EchoChoices {
  /// Among lengthUnits; none if the bodies' unit cannot be chosen.
  std::optional<int> unit;
  double frequency = 0;
  /// Values of PML Layer's properties.
  int medium = 0;
  int accuracy = 0;
  /// The bodies' length at that frequency.
  double wavelengths = 0;
};

/// Asks in a dialog. `box` is around the bodies as they are now [m], which is when read in `unit`.
/// Gives nothing if the user cancels.
std::optional<EchoChoices> askForEcho(const vtkBoundingBox& box, std::optional<int> unit);

} // namespace igapml::window
