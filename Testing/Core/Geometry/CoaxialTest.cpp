#include "Geometry/Symmetry/Coaxial.h"

#include "Base/Error.h"
#include "Geometry/Facets/Faceted.h"
#include "Geometry/Symmetry/Meridians.h"
#include "Support/Scenes.h"

namespace igapml::geometry {
namespace {

using namespace support;

std::optional<Coaxial> coaxialAskew(const std::vector<Body>& bodies) {
  std::vector<NestedSurface> parts;
  parts.reserve(bodies.size());
  for (const Body& body : bodies) {
    parts.push_back({placed(body, askew)});
  }
  return findCoaxial(parts, 1e-5);
}

/// It is negative if the part is on the curves' left.
double sweptVolume(const std::vector<spline::Patch>& meridian) {
  const Samples s = gaussSamples(meridian, 16);
  return pi * s.points.row(1).cwiseAbs2().cwiseProduct(s.normals.row(1)).dot(s.areas);
}

void expectVolumes(const std::vector<Body>& bodies, const std::vector<double>& volumes,
                   double share = 1e-9) {
  const Coaxial found =
      coaxialAskew(bodies).value_or(Coaxial{Vector3::Zero(), Eigen::Matrix3d::Zero(), {}});
  ASSERT_EQ(found.meridians.size(), volumes.size());
  for (int p = 0; p < count(volumes); ++p) {
    const auto& meridian = found.meridians[p];
    EXPECT_NEAR(sweptVolume(meridian) / volumes[p], 1, share);
    const Vector3 start = meridian.front().point(0);
    Vector3 end = start;
    for (const spline::Patch& piece : meridian) {
      EXPECT_LT((piece.point(0) - end).norm(), 1e-14);
      end = piece.point(piece.size() - 1);
    }
    EXPECT_TRUE((start.y() == 0 && end.y() == 0) || (start - end).norm() < 1e-14);
  }
}

TEST(Coaxial, FindsRingsAndCups) {
  expectVolumes({torus(2, 0.5)}, {pi * pi});
  expectVolumes({profile({0, 1, 0, 2, 3, 2, 3, 1, 0, 1})}, {9 * pi});
  expectVolumes({profile({0, 0, 0, 2, 3, 2, 3, 1, 1, 1, 1, 0})}, {10 * pi});
  EXPECT_TRUE(refuses<InputError>([] { torus(1, 1); }, "TubeRadius"));
}

TEST(Coaxial, JoinsSpheresToAnyAxisThroughThem) {
  const double ball = 4 * pi / 3;
  expectVolumes({sphere(), moved(sphere(0.5), {1, 2, 3}, {5, 6, 7})}, {ball, ball / 8});
  expectVolumes({sphere(), moved(sphere(0.5), {0, 0, 0}, {5, 6, 7})}, {ball, ball / 8});
  expectVolumes({sphere(4), moved(ellipsoid({2, 1, 1}), {1, 0, 0})}, {64 * ball, 2 * ball});
  expectVolumes({torus(2, 0.5), moved(sphere(), {0, 0, 1}, {9, 9, 9})}, {pi * pi, ball});
}

TEST(Coaxial, RefusesWhatHasNoCommonAxis) {
  EXPECT_FALSE(coaxialAskew({ellipsoid({2, 1, 1}), moved(sphere(0.5), {3, 1e-3, 0})}));
  EXPECT_FALSE(coaxialAskew({cylinder(1, 2), moved(cylinder(1, 2), {0, 3, 0})}));
  EXPECT_FALSE(coaxialAskew({sphere(), moved(sphere(), {3, 0, 0}), moved(sphere(), {0, 3, 0})}));
  EXPECT_FALSE(coaxialAskew({sphere(), moved(box(Vector3::Constant(1e-5)), {2, 0, 0})}));
  EXPECT_FALSE(coaxialAskew({makeFacetedBody(soupOf(sphere(), 4))}));
}

TEST(Coaxial, FitsPatchesWithNoSeamAlongAMeridian) {
  // A sphere that is turned before it is stretched has its seams anywhere.
  Body spheroid = moved(sphere(), {0, 0, 0}, {20, 50, 10});
  for (spline::Patch& patch : spheroid.patches) {
    patch = spline::transformed(patch, Eigen::Affine3d(Eigen::Scaling(3.0, 1.0, 1.0)));
  }
  expectVolumes({spheroid, moved(sphere(), {5, 0, 0})}, {4 * pi, 4 * pi / 3}, 1e-6);

  const Eigen::Affine3d turn(Eigen::AngleAxisd(0.3, Vector3::UnitX()));
  const Body cup = transformed(profile({0, 0, 0, 2, 3, 2, 3, 1, 1, 1, 0.5, 0}), turn);
  EXPECT_NEAR(sweptVolume(chainMeridian(meridianSlices(cup.patches, 1e-6), 1e-5, false)),
              10 * pi - pi / 6, 1e-6);
  const Body ring = transformed(moved(torus(2, 0.5), {0, 0, 0}, {0, 90, 0}), turn);
  EXPECT_NEAR(sweptVolume(chainMeridian(meridianSlices(ring.patches, 1e-6), 1e-5, true)), pi * pi,
              1e-6);
}

} // namespace
} // namespace igapml::geometry
