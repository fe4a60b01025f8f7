#pragma once

#include "Base/Types.h"

#include <optional>
#include <span>
#include <string>

namespace igapml::display {

/// What is drawn over a picture to make it a figure. It is no part of the data.
struct Markings {
  struct Label {
    Vector3 point;
    /// The text lies on this side of the point, however the picture is turned.
    Vector3 side;
    std::string text;
  };

  /// The two ends of each segment: faint ones for a grid, and strong ones for the rest.
  std::vector<Vector3> grid;
  std::vector<Vector3> strokes;
  std::vector<Label> labels;
  /// A ball that the picture may fill, so that no label within or behind it should show.
  Vector3 centre = Vector3::Zero();
  double solidRadius = 0;

  /// An arrow, whose head is flat in the plane that has the vector `across`.
  void addArrow(const Vector3& tail, const Vector3& tip, const Vector3& across);

  [[nodiscard]] bool hides(const Vector3& point, const Vector3& eye) const;

  /// All but the labels' texts. `unpacked` gives nothing for numbers that do not fit them.
  [[nodiscard]] std::vector<double> packed() const;
  static std::optional<Markings> unpacked(std::span<const double> numbers,
                                          const std::vector<std::string>& texts);
};

/// Joins each point to the next.
void addLine(std::vector<Vector3>& segments, std::span<const Vector3> points);

/// The least of 1, 2 and 5 times a power of ten that fits at most so many times in the span.
double roundStep(double span, int mostSteps);

} // namespace igapml::display
