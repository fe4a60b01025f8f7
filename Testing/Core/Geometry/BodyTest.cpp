#include "Base/Error.h"
#include "Geometry/Samples.h"
#include "Spline/Refine.h"
#include "Support/Chain.h"
#include "Support/Truth.h"

#include <random>

namespace igapml::support {
namespace {

/// The same surfaces in another order, each reversed, transposed and refined at random.
std::vector<spline::Patch> scrambled(std::vector<spline::Patch> patches, unsigned seed) {
  std::mt19937 random(seed);
  std::ranges::shuffle(patches, random);
  for (spline::Patch& patch : patches) {
    for (int d = 0; d < 2; ++d) {
      spline::Bases bases = patch.bases;
      const int degree = bases[d].degree + static_cast<int>(random() % 2);
      const double knot = 0.25 * static_cast<double>(1 + random() % 3);
      bases[d] =
          spline::merged(spline::elevated(bases[d], degree), spline::basisOn(degree, {0, knot, 1}));
      patch = random() % 2 == 0 ? spline::refined(patch, bases) : patch;
      patch = random() % 2 == 0 ? spline::reversed(patch, d) : patch;
    }
    patch = random() % 2 == 0 ? spline::swapped(patch, 0, 1) : patch;
  }
  return patches;
}

TEST(Body, HasItsExactAreaAndVolumeHoweverItsPatchesCome) {
  struct Known {
    geometry::Body body;
    double area;
    double volume;
  };
  const double eccentricity = std::sqrt(0.75);
  for (const Known& known :
       {Known{sphere(2), 16 * pi, 32 * pi / 3}, Known{cylinder(2, 3), 20 * pi, 12 * pi},
        Known{box({1, 2, 3}), 22, 6},
        Known{ellipsoid({1, 2, 1}), 2 * pi * (1 + 2 * std::asin(eccentricity) / eccentricity),
              8 * pi / 3},
        Known{cappedCone(5, 3, 41), 68 * pi + 8 * pi * std::hypot(41, 2), 771 * pi}}) {
    for (unsigned seed = 0; seed < 12; ++seed) {
      const geometry::Body body =
          geometry::makeBody(scrambled(geometry::placed(known.body, askew).patches, seed));
      const Report report = geometry::report(body);
      EXPECT_NEAR(report.numbers.at("Area") / known.area, 1, 1e-7) << seed;
      EXPECT_NEAR(report.numbers.at("Volume") / known.volume, 1, 1e-7) << seed;
      const geometry::Samples samples = geometry::gaussSamples(body.patches, 1);
      const Eigen::Matrix3Xd outward = samples.points.colwise() - askew.center;
      EXPECT_GT(outward.cwiseProduct(samples.normals).colwise().sum().minCoeff(), 0) << seed;
    }
  }
}

TEST(Body, ScattersAlikeHoweverItsPatchesCome) {
  const Eigen::VectorXcd series = RigidSphere{2}.farField(farDirections());
  const Eigen::VectorXcd plainBox = farField(solve(box({1, 0.8, 0.6}), meshFor(2)));
  for (const unsigned seed : {1, 2}) {
    for (const Symmetry symmetry : bothPaths) {
      const geometry::Body ball = geometry::makeBody(scrambled(sphere().patches, seed));
      EXPECT_LT(relativeError(farField(solve(ball, meshFor(2, symmetry))), series), 3e-3);
    }
    domain::Settings mesh = meshFor(2, Symmetry::Automatic, Accuracy::Draft);
    mesh.corners = bothCorners.at(seed % 2);
    const geometry::Body brick = geometry::makeBody(scrambled(box({1, 0.8, 0.6}).patches, seed));
    EXPECT_LT(relativeError(farField(solve(brick, mesh)), plainBox), 3e-2);
  }
}

TEST(Body, TurnsAboutYThenXThenZAndThenMoves) {
  const geometry::Body body = geometry::placed(box({1, 2, 3}), {{90, 90, 0}, {10, 20, 30}});
  const Eigen::AlignedBox3d bounds = spline::bounds(body.patches);
  EXPECT_LT((bounds.sizes() - Vector3(3, 1, 2)).norm(), 1e-12);
  EXPECT_LT((bounds.center() - Vector3(10, 20, 30)).norm(), 1e-12);
}

TEST(Body, AnOpenOrDoubledSurfaceIsRefusedWithThePlace) {
  const auto refused = [](const std::vector<spline::Patch>& patches, const std::string& words) {
    return refuses<GeometryError>([&] { geometry::makeBody(patches); }, words);
  };
  for (const geometry::Body& body : {sphere(), box({1, 2, 3})}) {
    std::vector<spline::Patch> patches = body.patches;
    patches.push_back(patches[0]);
    EXPECT_TRUE(refused(patches, "More than two patches share the edge through ("));
    patches.pop_back();
    patches[0].setPoint(1, patches[0].point(1) * 1.01);
    EXPECT_TRUE(refused(patches, "is open"));
    patches.erase(patches.begin());
    EXPECT_TRUE(refused(patches, "is open: no other patch has the edge through ("));
  }
  const spline::Patch plate = quadrilateral({0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0});
  EXPECT_TRUE(refused({plate, plate}, "no volume"));
  EXPECT_TRUE(refused({}, "no surface"));
}

TEST(Body, BadDimensionsAreRefusedByName) {
  for (const double bad : {-1.0, 0.0, std::nan(""), HUGE_VAL}) {
    EXPECT_TRUE(refuses<InputError>([&] { sphere(bad); }, "Radius"));
    EXPECT_TRUE(refuses<InputError>([&] { cylinder(1, bad); }, "Length"));
    EXPECT_TRUE(refuses<InputError>([&] { cappedCone(1, bad, 1); }, "TipRadius"));
    EXPECT_TRUE(refuses<InputError>([&] { ellipsoid({1, bad, 1}); }, "SemiAxes along y"));
    EXPECT_TRUE(refuses<InputError>([&] { box({1, 1, bad}); }, "Size along z"));
  }
  EXPECT_TRUE(refuses<InputError>([] { sphere(1e200); }, "units"));
  EXPECT_TRUE(refuses<InputError>(
      [] {
        geometry::placed(sphere(), {{0, 0, 0}, {1e9, 0, 0}});
      },
      "Center"));
}

} // namespace
} // namespace igapml::support
