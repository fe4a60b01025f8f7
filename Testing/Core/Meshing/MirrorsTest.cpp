#include "Geometry/Facets/Faceted.h"
#include "Meshing/Mirrors/Search.h"
#include "Support/Layered.h"
#include "Support/Scenes.h"
#include "Support/Solids.h"

#include <random>

namespace igapml::meshing {
namespace {

using namespace support;
using geometry::Body;

Body madeOf(Body body, const geometry::Material& material) {
  body.material = material;
  return body;
}

Body brick(const Vector3& size) {
  return geometry::makeFacetedBody(soupOf(box(size), 2));
}

std::vector<FoundMirror> mirrorsOf(const std::vector<Body>& bodies,
                                   const Vector3& upright = Vector3::Zero()) {
  return findMirrors(geometry::arrange(bodies, fluid(1500, 1000)), 4, 1e-3, upright);
}

/// A source in no plane excites every parity. Each answer is within the promise of the truth.
void expectSameAsWhole(const std::vector<Body>& bodies, domain::Settings mesh, int planes) {
  const domain::Domain mirrored = domain::makeDomain(bodies, mesh);
  ASSERT_TRUE(mirrored.meshed());
  EXPECT_EQ(std::ranges::count(mirrored.mirrors, true), planes);
  const helmholtz::Solution solution = helmholtz::Solver().solve(mirrored, waveFrom(37, 21));
  EXPECT_EQ(solution.figures.numbers.at("Factorisations"), 1 << planes);

  // On the same mesh, the parities must add up to the whole.
  domain::Domain unsplit = mirrored;
  unsplit.mirrors = {};
  EXPECT_LT(relativeError(farField(solution),
                          farField(helmholtz::Solver().solve(unsplit, waveFrom(37, 21)))),
            1e-4);
  mesh.symmetry = Symmetry::None;
  EXPECT_LT(relativeError(farField(solution), farField(solve(bodies, mesh, waveFrom(37, 21)))),
            domain::promisedError(mesh.accuracy));
}

TEST(CellMirrors, AreFoundHoweverTheBodyLies) {
  std::mt19937 random(3);
  const auto draw = [&] { return std::uniform_real_distribution(-90.0, 90.0)(random); };
  for (int trial = 0; trial < 6; ++trial) {
    const Vector3 turn{draw(), draw(), draw()};
    const Vector3 centre{draw(), draw(), draw()};
    const Vector3 size(1, 0.6, 0.3);
    const std::vector<FoundMirror> found =
        mirrorsOf({moved(trial % 2 == 0 ? brick(size) : ellipsoid(size), centre, turn)});
    ASSERT_EQ(count(found), 3) << trial;
    for (const FoundMirror& mirror : found) {
      EXPECT_LT(std::abs(mirror.plane.heightOf(centre)), 1e-5);
    }
  }
}

TEST(CellMirrors, NeedImagesOfTheSameShapeAndMaterial) {
  const Body left = moved(brick({1, 0.6, 0.3}), {-1, 0, 0});
  const Body right = moved(left, {2, 0, 0});
  const std::vector<FoundMirror> found = mirrorsOf({left, right});
  ASSERT_EQ(count(found), 3);
  EXPECT_THAT(found[0].images, testing::ElementsAre(1, 0));
  EXPECT_EQ(count(mirrorsOf({left, right}, Vector3::UnitZ())), 2);
  EXPECT_EQ(count(mirrorsOf({left, madeOf(right, soft)})), 2);
  EXPECT_EQ(count(mirrorsOf({left, moved(brick({1, 0.601, 0.3}), {1, 0, 0})})), 2);
  EXPECT_THAT(mirrorsOf({left, right, moved(brick({0.01, 0.01, 0.01}), {0.2, 0.5, 0.4})}),
              testing::IsEmpty());
}

TEST(CellMirrors, AreNotFoundPastOneSmallSpike) {
  geometry::Facets soup = soupOf(box({1, 0.6, 0.3}), 60);
  const Vector3 foot(0.2, 0.1, 0.15);
  int raised = 0;
  for (auto point : soup.points.colwise()) {
    if ((point - foot).norm() < 1e-9) {
      point.z() += 0.001;
      ++raised;
    }
  }
  ASSERT_GT(raised, 0);
  EXPECT_THAT(mirrorsOf({geometry::makeFacetedBody(soup)}), testing::IsEmpty());
}

TEST(CellMirrors, GiveTheAnswerOfTheWholeForEachMaterial) {
  const domain::Settings mesh = meshFor(3, Symmetry::Automatic, Accuracy::Draft);
  for (const geometry::Material& material : {rigid, coating({1, 1}), fluid(1800, 2500, 1), steel}) {
    SCOPED_TRACE(static_cast<int>(material.kind));
    expectSameAsWhole({madeOf(geometry::placed(brick({1, 0.6, 0.4}), askew), material)}, mesh, 3);
  }
}

TEST(CellMirrors, TakeOnePartToAnother) {
  const Body shell = madeOf(moved(sphere(0.4), {0, 0.6, 0}), fluid(1700, 1500));
  const Body core = madeOf(moved(sphere(0.15), {0.1, 0.6, 0}), soft);
  expectSameAsWhole({shell, core, moved(shell, {0, -1.2, 0}), moved(core, {0, -1.2, 0})},
                    meshFor(3), 2);
}

TEST(CellMirrors, StandOnEachKindOfFloor) {
  for (const domain::Floor floor : {domain::Floor::Rigid, domain::Floor::Fluid}) {
    domain::Settings mesh = meshFor(3, Symmetry::Automatic, Accuracy::Draft);
    mesh.floor = floor;
    mesh.floorLevel = -0.1;
    expectSameAsWhole({moved(ellipsoid({0.7, 0.4, 0.3}), {1, 2, 0}, {0, 0, 25})}, mesh, 2);
  }
}

TEST(CellMirrors, FollowAThinFinThatLiesInOne) {
  expectSameAsWhole({ellipsoid({1, 0.3, 0.3}), moved(ellipsoid({0.25, 0.03, 0.4}), {0.4, 0, 0.3})},
                    meshFor(3, Symmetry::Automatic, Accuracy::Draft), 1);
}

} // namespace
} // namespace igapml::meshing
