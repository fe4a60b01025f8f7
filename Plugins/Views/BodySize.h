#pragma once

#include "Base/Text.h"
#include "Domain/Scene/Surrounding.h"

#include <vtkBoundingBox.h>

namespace igapml::views {

/// The speed of sound [m/s] for a value of PML Layer's Medium, which is `custom` for Custom.
inline double soundSpeedIn(int medium, double custom) {
  return domain::surroundedBy(static_cast<domain::Surrounding>(medium), {.soundSpeed = custom})
      .soundSpeed;
}

/// Two lines, such as "2 × 0.5 × 0.5 m" and "2.7 wavelengths long".
inline std::string describeSize(const vtkBoundingBox& box, double wavelength) {
  if (box.IsValid() == 0) {
    return "";
  }
  const std::string metres = text(roughly(box.GetLength(0)), " × ", roughly(box.GetLength(1)),
                                  " × ", roughly(box.GetLength(2)), " m");
  const double waves = box.GetMaxLength() / wavelength;
  return waves > 0 && std::isfinite(waves) ? text(metres, "\n", roughly(waves), " wavelengths long")
                                           : metres;
}

} // namespace igapml::views
