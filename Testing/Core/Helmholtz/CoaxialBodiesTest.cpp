#include "Formats/Reader.h"
#include "Support/Layered.h"
#include "Support/Scenes.h"
#include "Support/Truth.h"

namespace igapml::support {
namespace {

/// Solves on cells in the meridian plane, and expects that to be the route.
helmholtz::Solution solveInPlane(const std::vector<geometry::Body>& bodies, double k,
                                 Accuracy accuracy = Accuracy::Standard) {
  const domain::Domain domain =
      domain::makeDomain(bodies, meshFor(k, Symmetry::Automatic, accuracy));
  EXPECT_TRUE(domain.meshed() && domain.axial);
  helmholtz::Solution solution = helmholtz::Solver().solve(domain, waveFrom());
  EXPECT_THAT(solution.warnings, testing::IsEmpty());
  return solution;
}

/// Changes no echo, but cannot be lofted around a body.
geometry::Body plainWater() {
  return madeOf(cappedCone(1.4, 1.2, 0.6), fluid(1500, 1000));
}

TEST(CoaxialBodies, ASphereInPlainWaterMatchesItsSeries) {
  for (const auto& [material, k, accuracy] : {std::tuple(rigid, 0.01, Accuracy::Standard),
                                              {soft, 12, Accuracy::Draft},
                                              {coating({1, 2}), 3, Accuracy::Fine},
                                              {fluid(1200, 850), 3, Accuracy::Standard}}) {
    const auto solution = solveInPlane({plainWater(), madeOf(sphere(), material)}, k, accuracy);
    const Eigen::VectorXcd series = LayeredSphere{{{1, material}}}.farField(k, farDirections());
    EXPECT_LT(relativeError(farField(solution), series), 3e-5) << k;
  }
}

TEST(CoaxialBodies, EdgesAndTipsMatchTheLoftedRoute) {
  for (const geometry::Body& body :
       {cylinder(0.9, 0.02), madeOf(profile({-0.6, 0.5, 1, 0}), soft)}) {
    const auto lofted = solve(body, meshFor(3, Symmetry::Automatic, Accuracy::Fine));
    EXPECT_LT(relativeError(farField(solveInPlane({plainWater(), body}, 3)), farField(lofted)),
              4e-5);
  }
}

TEST(CoaxialBodies, ABottleKeepsThePromiseAtItsResonance) {

  const double k = 0.2245;
  const Eigen::VectorXcd fine = farField(solveInPlane({bottle()}, k, Accuracy::Fine));
  // At its peak, a small resonator with no loss echoes as a monopole of strength 1 / k.
  EXPECT_NEAR(k * fine.cwiseAbs().mean(), 1, 0.15);
  EXPECT_LT(relativeError(farField(solveInPlane({bottle()}, k)), fine), 3e-3);
}

using CoaxialReferences = WithSharedData;

TEST_F(CoaxialReferences, ATorusMatchesFundamentalSolutions) {
  formats::ReadSettings file;
  file.fileName = sharedFile("geometry/bembel_torus.dat");
  for (const geometry::Body& ring : {torus(2, 0.5), formats::readBody(file)}) {
    EXPECT_LT(referenceError(solveInPlane({ring}, 2), "torus-k2", 20), 3e-4);
  }
}

} // namespace
} // namespace igapml::support
