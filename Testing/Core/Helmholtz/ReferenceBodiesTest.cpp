#include "Formats/Reader.h"
#include "Support/Chain.h"
#include "Support/Truth.h"

namespace igapml::support {
namespace {

using ReferenceBodies = WithSharedData;

geometry::Body sharedBody(const std::string& name) {
  return formats::readBody({sharedFile("geometry/" + name), {}, {}});
}

geometry::Body builtInModel3() {
  geometry::ShapeSettings settings;
  settings.shape = geometry::Shape::BetssiM3;
  return geometry::makeShape(settings);
}

helmholtz::Settings sweepFrom(double aspect) {
  helmholtz::Settings settings = waveFrom(aspect, 0);
  settings.monostaticSweep = true;
  return settings;
}

TEST_F(ReferenceBodies, Model3AsABodyOfRevolution) {
  for (const geometry::Body& body : {builtInModel3(), sharedBody("asiga_BeTSSiM3.g2")}) {
    const helmholtz::Solution solution = solve(body, {}, waveFrom(240, 0));
    EXPECT_TRUE(solution.domain.axial);
    EXPECT_LT(referenceError(solution, "betssi-m3-bistatic-1000hz"), 2e-3);
    EXPECT_LE(noted(solution.figures.numbers.at("Unknowns")), 100000);
    EXPECT_THAT(solution.warnings, testing::IsEmpty());
  }
}

TEST_F(ReferenceBodies, Model3AtHalfTheMeshsFrequency) {
  helmholtz::Settings settings = waveFrom(240, 0);
  settings.frequencies = {500};
  EXPECT_LT(referenceError(solve(builtInModel3(), {}, settings), "betssi-m3-bistatic-500hz"), 3e-3);
}

TEST_F(ReferenceBodies, Model3Monostatic) {
  const helmholtz::Solution solution = solve(builtInModel3(), {}, sweepFrom(240));
  EXPECT_LT(referenceError(solution, "betssi-m3-monostatic-1000hz"), 5e-3);
}

TEST_F(ReferenceBodies, Model3InThreeDimensions) {
  domain::Settings mesh;
  mesh.symmetry = Symmetry::None;
  helmholtz::Solution solution = solve(sharedBody("asiga_BeTSSiM3.g2"), mesh, sweepFrom(240));
  EXPECT_FALSE(solution.domain.axial);
  EXPECT_LE(noted(solution.figures.numbers.at("Unknowns")), 100000);
  EXPECT_LT(solution.figures.numbers.at("Residual"), 1e-8);
  EXPECT_LT(referenceError(solution, "betssi-m3-monostatic-1000hz"), 5e-3);
  solution.settings.monostaticSweep = false;
  EXPECT_LT(referenceError(solution, "betssi-m3-bistatic-1000hz"), 2e-3);
  EXPECT_LE(noted(domain::makeDomain(builtInModel3(), mesh).figures.numbers.at("Unknowns")),
            100000);
}

TEST_F(ReferenceBodies, Model1MonostaticByItsMirrorPlane) {
  domain::Settings mesh;
  mesh.frequency = 100;
  const helmholtz::Solution solution = solve(sharedBody("asiga_BeTSSiM1.g2"), mesh, sweepFrom(0));
  EXPECT_EQ(solution.domain.figures.words.at("Symmetry"), "Mirror");
  EXPECT_LT(referenceError(solution, "betssi-m1-monostatic-100hz"), 5e-3);
}

TEST_F(ReferenceBodies, Ellipsoid) {
  for (const Symmetry symmetry : bothPaths) {
    const helmholtz::Solution solution = solve(ellipsoid({3, 1, 2}), meshFor(2, symmetry));
    EXPECT_LT(referenceError(solution, "ellipsoid-k2", 20), 3e-3);
  }
}

TEST_F(ReferenceBodies, CubeWithEitherCornerStrategy) {
  for (const domain::Corners corners : bothCorners) {
    domain::Settings mesh = meshFor(4);
    mesh.corners = corners;
    const helmholtz::Solution solution = solve(box({1, 1, 1}), mesh);
    EXPECT_LT(referenceError(solution, "cube-k4", 20), 4e-3);
    EXPECT_THAT(solution.warnings, testing::IsEmpty());
  }
}

TEST_F(ReferenceBodies, CylinderEndOnWithEitherCornerStrategy) {
  for (const domain::Corners corners : bothCorners) {
    domain::Settings mesh = meshFor(50);
    mesh.corners = corners;
    EXPECT_LT(referenceError(solve(cylinder(1, pi), mesh, waveFrom(180, 0)), "cylinder-k50"), 3e-3);
  }
}

} // namespace
} // namespace igapml::support
