#include "Geometry/Shapes/Profile.h"
#include "Base/Error.h"
#include "Spline/Grid.h"
#include "Support/Chain.h"
#include "Support/Truth.h"

#include <random>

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

/// Points all along the curve through the pairs.
std::vector<Vector3> outlineOf(const std::vector<double>& pairs, double cornerAngle = 40) {
  std::vector<Vector3> points;
  for (const spline::Patch& curve : geometry::meridianThrough(pairs, cornerAngle)) {
    const Eigen::Matrix3Xd own = spline::positions(curve, spline::subdivided(curve.bases, 16));
    points.insert(points.end(), own.colwise().begin(), own.colwise().end());
  }
  return points;
}

TEST(Profile, ASampledCircleConvergesWhereverItsRowsFall) {
  std::mt19937 random(5);
  std::uniform_real_distribution jitter(-0.4, 0.4);
  // With an odd number the crest lies between two rows.
  for (const int intervals : {13, 20, 37, 75, 151}) {
    for (const double uneven : {0.0, 1.0}) {
      std::vector<double> pairs;
      for (int i = 0; i <= intervals; ++i) {
        const bool inner = i > 1 && i < intervals - 1 && intervals > 20;
        const double angle = pi * (i + (inner ? uneven * jitter(random) : 0)) / intervals;
        pairs.insert(pairs.end(), {std::cos(angle), std::sin(angle)});
      }
      double worst = 0;
      for (const Vector3& point : outlineOf(pairs)) {
        worst = std::max(worst, std::abs(point.norm() - 1));
      }
      EXPECT_LT(worst, 0.1 * std::pow(pi / intervals, 4)) << intervals;
      EXPECT_EQ(geometry::meridianThrough(pairs, 40).size(), 1);
    }
  }
}

TEST(Profile, StraightRunsStayStraightHoweverManyRowsTheyHave) {
  for (const double slope : {0.0, 0.03, -0.02}) {
    for (const int rows : {1, 2, 15}) {
      std::vector<double> pairs{0, 0, 0.2, 0.4, 0.7, 0.75};
      for (int i = 0; i <= rows; ++i) {
        pairs.insert(pairs.end(), {2 + 12.0 * i / rows, 1 + slope * 12 * i / rows});
      }
      pairs.insert(pairs.end(), {16, 0.4, 17, 0});
      for (const Vector3& point : outlineOf(pairs)) {
        if (point.x() >= 2 && point.x() <= 14) {
          EXPECT_NEAR(point.y(), 1 + slope * (point.x() - 2), 1e-12) << rows;
        }
      }
    }
  }
}

TEST(Profile, TwoStraightRunsMeetInACornerHoweverGentle) {
  const Report pencil = geometry::report(profile({0, 0, 2, 0.5, 4, 1, 6, 1, 8, 1}));
  EXPECT_NEAR(pencil.numbers.at("Volume"), 16 * pi / 3, 1e-8);
}

TEST(Profile, StaysBetweenItsRows) {
  std::mt19937 random(11);
  std::uniform_real_distribution share(0.0, 1.0);
  for (int trial = 0; trial < 300; ++trial) {
    std::vector<double> x{0};
    std::vector<double> r{0};
    std::vector<double> pairs{0, 0};
    for (int row = 0, rows = 2 + trial % 9; row <= rows; ++row) {
      x.push_back(x.back() + 0.05 * std::pow(100, share(random)));
      r.push_back(row == rows                      ? 0
                  : row > 0 && share(random) < 0.3 ? r.back()
                                                   : 0.1 + share(random));
      pairs.insert(pairs.end(), {x.back(), r.back()});
    }
    for (const Vector3& point : outlineOf(pairs, trial % 2 == 0 ? 40 : 180)) {
      const auto next = std::upper_bound(x.begin() + 1, x.end() - 1, point.x()) - x.begin();
      ASSERT_NEAR(point.x(), x.back() / 2, 1.0001 * x.back() / 2) << trial;
      ASSERT_NEAR(point.y(), (r[next] + r[next - 1]) / 2,
                  std::abs(r[next] - r[next - 1]) / 2 + 1e-3)
          << trial;
    }
  }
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
