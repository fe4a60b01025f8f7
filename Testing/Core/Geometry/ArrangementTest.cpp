#include "Geometry/Contact/Arrangement.h"

#include "Base/Error.h"
#include "Geometry/Contact/Contact.h"
#include "Geometry/Facets/Faceted.h"
#include "Support/Scenes.h"

#include <random>

namespace igapml::geometry {
namespace {

using namespace support;

const Material sea{MaterialKind::Fluid};

Body asFluid(Body body) {
  body.material = {MaterialKind::Fluid, 1, 340, 1.2};
  return body;
}

Body together(Body first, const Body& second) {
  first.patches.insert(first.patches.end(), second.patches.begin(), second.patches.end());
  first.shells.insert(first.shells.end(), second.shells.begin(), second.shells.end());
  return first;
}

std::vector<int> parentsOf(const std::vector<Body>& bodies) {
  std::vector<int> parents;
  for (const NestedSurface& part : arrange(bodies, sea)) {
    parents.push_back(part.parent);
  }
  return parents;
}

testing::AssertionResult clash(const std::vector<Body>& bodies, const std::string& words) {
  return refuses<GeometryError>([&] { arrange(bodies, sea); }, words);
}

bool meet(const Body& first, const Body& second) {
  const std::vector<NestedSurface> parts = arrange({first, second}, sea);
  return parts[0].touching == std::vector{1} && parts[1].touching == std::vector{0};
}

TEST(Arrangement, PutsHoldersFirst) {
  const Body faceted = makeFacetedBody(soupOf(sphere(2), 6));
  const auto parts = arrange({sphere(0.5), moved(box({1, 1, 1}), {5, 0, 0}), asFluid(sphere(1)),
                              asFluid(faceted), moved(sphere(0.2), {1.5, 0, 0})},
                             sea);
  ASSERT_EQ(count(parts), 5);
  const std::array parents{-1, -1, 1, 1, 2};
  const std::array widths{1.0, 4.0, 2.0, 0.4, 1.0};
  for (int p = 0; p < 5; ++p) {
    EXPECT_EQ(parts[p].parent, parents[p]);
    EXPECT_NEAR(bounds(parts[p].body).sizes().z(), widths[p], 1e-9);
  }
}

TEST(Arrangement, TellsAHoleFromAnInside) {
  EXPECT_THAT(parentsOf({torus(2, 0.5), sphere(1.499)}), testing::ElementsAre(-1, -1));
  EXPECT_THAT(parentsOf({asFluid(torus(2, 0.5)), moved(sphere(0.499), {0, 2, 0})}),
              testing::ElementsAre(-1, 0));
  EXPECT_THAT(parentsOf({torus(2, 0.5), moved(torus(2, 0.5), {2, 0, 0}, {90, 0, 0})}),
              testing::ElementsAre(-1, -1));
}

TEST(Arrangement, KeepsThinShellsApart) {
  for (const double inner : {9.9e-3, 9.998e-3}) {
    EXPECT_THAT(parentsOf({asFluid(sphere(0.01)), moved(sphere(inner), {0, 0, 0}, {10, 20, 30})}),
                testing::ElementsAre(-1, 0));
  }
  EXPECT_THAT(parentsOf({placed(asFluid(cylinder(1, 10)), askew),
                         placed(moved(cylinder(0.999, 9.998), {0, 0, 0}, {33, 0, 0}), askew)}),
              testing::ElementsAre(-1, 0));
}

TEST(Arrangement, FindsContactOfSpheresInAnyDirection) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> angle(-90, 90);
  for (int trial = 0; trial < 20; ++trial) {
    const Vector3 toward = unitVector(2 * angle(random), angle(random));
    const Body small = moved(sphere(0.3), {0, 0, 0}, {angle(random), angle(random), 0});
    const Body large = asFluid(sphere());
    EXPECT_EQ(parentsOf({large, moved(small, 1.3001 * toward)})[1], -1);
    EXPECT_EQ(parentsOf({large, moved(small, 0.6999 * toward)})[1], 0);
    for (const double distance : {1.3, 1.2999, 1.0, 0.7}) {
      EXPECT_TRUE(meet(large, moved(small, distance * toward)));
    }
  }
}

TEST(Arrangement, SaysWhereBodiesMeet) {
  const Body cube = box({2, 2, 2});
  const Body facetedCube = makeFacetedBody(soupOf(cube, 3));
  // A unit sphere is within 1e-6 of its tangent plane over a radius of 1.4e-3.
  const auto where = findContact(cube, moved(sphere(), {2, 0.25, 0.5}), 1e-6);
  EXPECT_LT((where.value_or(Vector3::Zero()) - Vector3(1, 0.25, 0.5)).norm(), 3e-3);
  EXPECT_TRUE(
      clash({together(facetedCube, moved(cube, {2, 2, 2}))}, "touch or cross at (1, 1, 1)"));
  EXPECT_TRUE(meet(facetedCube, moved(facetedCube, {2, 0.1, 0.2})));
  EXPECT_TRUE(meet(facetedCube, moved(box({0.01, 9, 0.01}), {0.1, 0, 0.2})));
  for (const Body& body : {cube, facetedCube, placed(ellipsoid({3, 1, 2}), askew)}) {
    EXPECT_TRUE(clash({body, body}, "Bodies 1 and 2 fill the same place"));
  }
}

TEST(Arrangement, FillsCavitiesThatSoundReaches) {
  const Body nest = together(together(sphere(1), sphere(3)), sphere(2));
  const auto parts = arrange({asFluid(nest)}, sea);
  ASSERT_EQ(count(parts), 3);
  EXPECT_EQ(parts[0].body.material.density, 1.2);
  EXPECT_EQ(parts[1].body.material, sea);
  EXPECT_EQ(parts[2].body.material.density, 1.2);

  std::string warning;
  Monitor monitor;
  monitor.warn = [&](const std::string& words) { warning = words; };
  EXPECT_EQ(count(arrange({nest}, sea, monitor)), 1);
  EXPECT_THAT(warning, testing::HasSubstr("2 inner surfaces"));
  EXPECT_TRUE(clash({nest, sphere(1.5)}, "lies inside body 1"));
}

TEST(Arrangement, LimitsTheParts) {
  const std::vector many(1001, box({1, 1, 1}));
  EXPECT_TRUE(refuses<SizeError>([&] { arrange(many, sea); }, "the limit is 1000"));
}

} // namespace
} // namespace igapml::geometry
