#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace igapml::display {

/// The numbers, and the order of each cell's corners, are VTK's.
enum class CellType : std::uint8_t {
  PolyLine = 4,
  Triangle = 5,
  Quad = 9,
  Tetrahedron = 10,
  Hexahedron = 12,
  Wedge = 13,
  Pyramid = 14
};

/// Linear cells sampled from splines, for drawing and probing.
struct Mesh {
  struct Array {
    std::string name;
    /// Empty for a scalar.
    std::vector<std::string> componentNames;
    /// Point by point.
    std::vector<double> values;
  };

  /// x, y, z of each point [m].
  std::vector<double> points;
  std::vector<CellType> types;
  /// Cell i has corners[offsets[i]] up to corners[offsets[i + 1]].
  std::vector<std::int32_t> offsets{0};
  std::vector<std::int32_t> corners;
  /// For each cell of a volume: 0 fluid, 1 layer, 2 and up interiors. Empty otherwise.
  std::vector<std::int32_t> regions;
  /// For each cell, the element of the model that it was sampled from; or empty.
  std::vector<std::int32_t> elements;
  std::vector<Array> pointArrays;
  /// For each cell of a body, the number of its face; or empty.
  std::vector<std::int32_t> faces;
  /// Likewise the number from 1 of its surface condition, or 0; empty if the body has none.
  std::vector<std::int32_t> conditions{};
};

} // namespace igapml::display
