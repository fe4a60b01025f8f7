#include "Geometry/BoxTree.h"
#include "Geometry/Contact/ConvexHulls.h"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <random>
#include <set>

namespace igapml::geometry {
namespace {

Eigen::Matrix3Xd scatteredPoints(int size, std::mt19937& random) {
  return Eigen::Matrix3Xd::NullaryExpr(
      3, size, [&] { return std::uniform_real_distribution(-1.0, 1.0)(random); });
}

TEST(ConvexHull, FindsTheClosestPointOfABoxThoughItIsFlat) {
  EXPECT_TRUE(rc::check([](unsigned seed) {
    std::mt19937 random(seed);
    Vector3 half = scatteredPoints(1, random).cwiseAbs();
    half.tail(seed % 3).setZero();
    const Eigen::Matrix3d turn(Eigen::AngleAxisd(seed, Vector3(1, 2, 3).normalized()));
    ConvexHull hull;
    Eigen::Matrix3Xd corners(3, 8);
    for (int n = 0; n < 8; ++n) {
      corners.col(n) =
          turn * half.cwiseProduct(Vector3(n % 2, n >> 1 & 1, n >> 2) * 2 - Vector3::Ones());
      hull.add(corners.col(n));
    }
    ConvexHull::Simplex start(3, 0);
    const Eigen::Matrix3Xd points = 1.5 * scatteredPoints(20, random);
    for (const auto point : points.colwise()) {
      const Vector3 truth = turn * point.cwiseMin(half).cwiseMax(-half);
      const Vector3 turned = turn * point;
      RC_ASSERT((hull.closestTo(turned) - truth).norm() < 1e-4);
      RC_ASSERT((hull.closestTo(turned, start, 0) - truth).norm() < 1e-4);
      const double distance = (turned - truth).norm();
      RC_ASSERT(hullsMeet(corners, turned, distance + 1e-6).has_value());
      RC_ASSERT(distance < 1e-3 || !hullsMeet(corners, turned, distance - 1e-6));
    }
  }));
}

TEST(BoxTree, FindsEachOverlappingPairOnce) {
  EXPECT_TRUE(rc::check([](unsigned seed) {
    std::mt19937 random(seed);
    std::array<Boxes, 2> lists;
    for (Boxes& boxes : lists) {
      for (int n = *rc::gen::inRange(0, 60); n > 0; --n) {
        boxes.push_back(boxAround(scatteredPoints(2, random)));
      }
    }
    using Pairs = std::multiset<std::pair<int, int>>;
    for (const int other : {0, 1}) {
      Pairs truth;
      for (int a = 0; a < count(lists[0]); ++a) {
        for (int b = other == 0 ? a + 1 : 0; b < count(lists[other]); ++b) {
          if (lists[0][a].intersects(lists[other][b])) {
            truth.emplace(a, b);
          }
        }
      }
      Pairs found;
      const PairVisitor note = [&](int a, int b) {
        found.emplace(a, b);
        return false;
      };
      const BoxTree tree(lists[0]);
      other == 0 ? tree.overlappingPairs(note) : tree.overlappingPairs(BoxTree(lists[1]), note);
      RC_ASSERT(found == truth);
    }
  }));
}

} // namespace
} // namespace igapml::geometry
