#include "Display/Cutaway.h"

#include <gtest/gtest.h>

#include <random>

namespace igapml::display {
namespace {

/// The cube [0, 3]^3 of unit cells, without the middle one. Each layer in x has its own label.
Mesh hollowCube() {
  Mesh mesh;
  for (int point = 0; point < 64; ++point) {
    for (const int stride : {1, 4, 16}) {
      mesh.points.push_back(point / stride % 4);
    }
  }
  for (int cell = 0; cell < 27; ++cell) {
    if (cell != 13) {
      for (const int step : {0, 1, 5, 4, 16, 17, 21, 20}) {
        mesh.corners.push_back(cell % 3 + 4 * (cell / 3 % 3) + 16 * (cell / 9) + step);
      }
      mesh.types.push_back(CellType::Hexahedron);
      mesh.offsets.push_back(count(mesh.corners));
      mesh.regions.push_back(cell % 3);
    }
  }
  return mesh;
}

struct Measures {
  Vector3 openArea = Vector3::Zero();
  double volume = 0;
  double cavityArea = 0;
  double lineLength = 0;
};

Measures measuredCut(const Cut& cut) {
  const Mesh mesh = hollowCube();
  const Cutaway cutaway =
      cutAway({mesh.points, mesh.types, mesh.offsets, mesh.corners, mesh.regions}, cut);
  const auto points = Eigen::Matrix3Xd::Map(mesh.points.data(), 3, 64);
  const auto at = [&](int corner) -> Vector3 {
    const auto [from, to, share] = cutaway.corners[corner];
    return (1 - share) * points.col(from) + share * points.col(to);
  };
  Measures measures;
  for (int face = 0; face < count(cutaway.faces); ++face) {
    const int first = cutaway.offsets[face];
    Vector3 area = Vector3::Zero();
    for (int i = first; i < cutaway.offsets[face + 1]; ++i) {
      const Vector3 next = at(i + 1 < cutaway.offsets[face + 1] ? i + 1 : first);
      area += at(i).cross(next) / 2;
      // Both faces at an edge mark it.
      measures.lineLength += cutaway.lines[i] * (next - at(i)).norm() / 2;
    }
    measures.openArea += area;
    measures.volume += area.dot(at(first)) / 3;
    measures.cavityArea += cutaway.faces[face].onCavity ? area.norm() : 0;
  }
  return measures;
}

TEST(Cutaway, AnyPlaneThroughTheMiddleLeavesAClosedHalf) {
  std::mt19937 chance(5);
  std::normal_distribution<double> normal;
  for (int trial = 0; trial < 50; ++trial) {
    const Vector3 direction{normal(chance), normal(chance), normal(chance)};
    const Measures half = measuredCut({direction, 0.5, false});
    EXPECT_LT(half.openArea.norm(), 1e-12);
    EXPECT_NEAR(half.volume, 13, 1e-3);
    EXPECT_NEAR(measuredCut({direction, 0.5, true}).cavityArea, 6, 1e-12);
  }
}

TEST(Cutaway, LinesRunWhereTheLabelChanges) {
  // Two loops around the cube, and the eight edges of the cavity that lie between the layers.
  EXPECT_NEAR(measuredCut({Vector3::UnitZ(), 1}).lineLength, 2 * 12 + 8, 1e-12);
}

TEST(Cutaway, APlaneThatIsNoneCutsNothing) {
  for (const Cut& cut : {Cut{Vector3::Zero()}, Cut{{NAN, 0, 1}}, Cut{Vector3::UnitX(), NAN}}) {
    EXPECT_NEAR(measuredCut(cut).volume, 26, 1e-12);
  }
}

} // namespace
} // namespace igapml::display
