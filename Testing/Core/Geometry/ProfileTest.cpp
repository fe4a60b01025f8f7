#include "Base/Error.h"
#include "Support/Chain.h"
#include "Support/Truth.h"

namespace igapml::support {
namespace {

std::vector<double> semicircle(int intervals) {
  std::vector<double> pairs;
  for (int i = 0; i <= intervals; ++i) {
    pairs.insert(pairs.end(), {std::cos(pi * i / intervals), std::sin(pi * i / intervals)});
  }
  return pairs;
}

TEST(Profile, ASampledSemicircleScattersLikeASphere) {
  const Eigen::VectorXcd series = RigidSphere{5}.farField(farDirections());
  for (const int intervals : {12, 37, 400}) {
    EXPECT_LT(relativeError(farField(solve(profile(semicircle(intervals)), meshFor(5))), series),
              3e-3);
  }
  const auto full = solve(profile(semicircle(12)), meshFor(5, Symmetry::None));
  EXPECT_LT(relativeError(farField(full), series), 3e-3);
}

TEST(Profile, KeepsCornersAndClosesOpenEnds) {
  const Report frustum = geometry::report(profile({3, 1, 0, 2}));
  EXPECT_NEAR(frustum.numbers.at("Volume"), 7 * pi, 1e-8);
  EXPECT_NEAR(frustum.numbers.at("Area"), 5 * pi + 3 * pi * std::sqrt(10), 1e-8);
  const Report spindle = geometry::report(profile({0, 0, 1, 1, 1, 1, 4, 0}));
  EXPECT_NEAR(spindle.numbers.at("Volume"), 4 * pi / 3, 1e-8);
}

TEST(Profile, ConesRadiateAnInteriorSourcesField) {
  helmholtz::Settings settings;
  settings.excitation.kind = helmholtz::ExcitationKind::InteriorSources;
  settings.excitation.sources = {0.02, 0.03, -0.04, 1};
  const Eigen::VectorXcd truth = sourcesFarField(settings.excitation.sources, 3, farDirections());
  for (const geometry::Body& body :
       {profile({-0.5, 0.8, 1, 0}), profile({-1, 0, 0, 0.7, 1.5, 0})}) {
    for (const domain::Corners corners : bothCorners) {
      domain::Settings mesh = meshFor(3);
      mesh.corners = corners;
      EXPECT_LT(relativeError(farField(solve(body, mesh, settings)), truth), 3e-3);
    }
  }
}

TEST(Profile, AnApexScattersAlikeOnEitherPathWithEitherCornerStrategy) {
  const geometry::Body body = geometry::placed(profile({-0.6, 0, 0, 0.5, 1, 0}), askew);
  const Eigen::VectorXcd fine =
      farField(solve(body, meshFor(3, Symmetry::Automatic, Accuracy::Fine)));
  for (const Symmetry symmetry : bothPaths) {
    for (const domain::Corners corners : bothCorners) {
      domain::Settings mesh = meshFor(3, symmetry);
      mesh.corners = corners;
      EXPECT_LT(relativeError(farField(solve(body, mesh)), fine), 3e-3);
    }
  }
}

TEST(Profile, BadOnesAreRefusedWithTheReason) {
  const auto refused = [](const std::vector<double>& pairs, const std::string& words) {
    return refuses<Error>([&] { profile(pairs); }, words);
  };
  EXPECT_TRUE(refused({}, "x, r pairs"));
  EXPECT_TRUE(refused({0, 0, 1, 1, 2}, "x, r pairs"));
  EXPECT_TRUE(refused({0, 0, 1, -1, 2, 0}, "r at point 2"));
  EXPECT_TRUE(refused({0, 0, 1, std::nan(""), 2, 0}, "r at point 2"));
  EXPECT_TRUE(refused({0, 0, 1, 1, HUGE_VAL, 0}, "x at point 3"));
  EXPECT_TRUE(refused({0, 0, 1, 1, 2, 0, 3, 1, 4, 0}, "touches the axis at x = 2"));
  EXPECT_TRUE(refused({0, 0, 2, 0}, "no volume"));
  EXPECT_TRUE(refused({1, 0, 1, 2}, "no volume"));
  EXPECT_TRUE(refuses<InputError>([] { profile({0, 1, 1, 1}, -1); }, "CornerAngle"));
}

} // namespace
} // namespace igapml::support
