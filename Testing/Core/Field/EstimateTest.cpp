#include "Field/Estimate.h"

#include "Support/Layered.h"
#include "Support/Truth.h"

namespace igapml {
namespace {

using namespace support;

void expectFairEstimate(helmholtz::Solution solution, double truth) {
  solution = field::withEstimatedError(std::move(solution));
  const double estimate = solution.figures.numbers.at("EstimatedError");
  // The solver's figure covers the backscatter too.
  const double ofPattern = field::pattern(solution, {field::Mode::Bistatic, 0, 359, 1,
                                                     solution.settings.excitation.elevation})
                               .figures.numbers.at("EstimatedError");
  EXPECT_THAT(noted(ofPattern / truth), testing::AllOf(testing::Gt(1.0 / 3), testing::Lt(3)))
      << truth;
  EXPECT_GT(estimate, 0.99 * ofPattern);
  const bool warned = !solution.warnings.empty() &&
                      solution.warnings.back().find("estimated error") != std::string::npos;
  EXPECT_EQ(warned, estimate > domain::promisedError(solution.domain.settings.accuracy));
}

void expectFairEstimate(const LayeredSphere& spheres, const domain::Settings& mesh,
                        const helmholtz::Settings& settings = waveFrom()) {
  const helmholtz::Solution solution = solve(spheres.bodies(), mesh, settings);
  expectFairEstimate(
      solution, relativeError(farField(solution),
                              spheres.farField(2 * pi * mesh.frequency / 1500, farDirections())));
}

TEST(EstimateError, FollowsTheTrueErrorOfEachMaterial) {
  for (const geometry::Material& material : {rigid, soft, coating({1, 1}), gas, faint}) {
    for (const Accuracy accuracy : {Accuracy::Draft, Accuracy::Standard, Accuracy::Fine}) {
      expectFairEstimate({{{1, material}}}, meshFor(4, Symmetry::Automatic, accuracy));
    }
  }
  expectFairEstimate({{{1, rigid}}}, meshFor(4, Symmetry::None));
  expectFairEstimate({{{1, fluid(1200, 1500)}}}, meshFor(2, Symmetry::None, Accuracy::Draft));
}

TEST(EstimateError, FindsMeshesThatAreTooCoarse) {
  using Change = std::function<void(domain::Settings&)>;
  for (const Change& change : std::vector<Change>{[](auto& s) { s.elementsPerWavelength = 0.5; },
                                                  [](auto& s) { s.elementsPerWavelength = 1.5; },
                                                  [](auto& s) {
                                                    s.degree = 1;
                                                    s.elementsPerWavelength = 6;
                                                  },
                                                  [](auto& s) {
                                                    s.degree = 2;
                                                    s.refinement = 3;
                                                  },
                                                  [](auto& s) {
                                                    s.layerElements = 1;
                                                    s.degree = 2;
                                                  },
                                                  [](auto& s) { s.gap = 0.01; },
                                                  [](auto& s) {
                                                    s.basis = domain::BasisKind::Subparametric;
                                                    s.refinement = 2;
                                                  }}) {
    domain::Settings mesh = meshFor(10);
    change(mesh);
    expectFairEstimate({{{1, rigid}}}, mesh);
  }
  helmholtz::Settings poorLayer = waveFrom();
  poorLayer.absorption.kind = helmholtz::AbsorptionKind::Unbounded;
  expectFairEstimate({{{1, rigid}}}, meshFor(0.01), poorLayer);
}

TEST(EstimateError, NeedsNoBodyInTheDomain) {
  const LayeredSphere spheres{{{1, rigid}}};
  for (const Symmetry symmetry : bothPaths) {
    helmholtz::Solution solution = solve(spheres.bodies(), meshFor(2, symmetry, Accuracy::Draft));
    solution.domain.bodies.clear();
    expectFairEstimate(solution,
                       relativeError(farField(solution), spheres.farField(2, farDirections())));
  }
}

TEST(EstimateError, OnlyWarnsIfThereIsNoRicherMesh) {
  helmholtz::Solution solution = solve(sphere(), meshFor(1));
  solution.domain.bodies.push_back(sphere());
  solution = field::withEstimatedError(std::move(solution));
  EXPECT_FALSE(solution.figures.numbers.contains("EstimatedError"));
  EXPECT_THAT(solution.warnings, testing::Contains(testing::HasSubstr("no result")));
}

class EstimateErrorOnReferences : public WithSharedData {};

TEST_F(EstimateErrorOnReferences, FollowsTheTrueError) {
  const helmholtz::Solution cube =
      solve(box({1, 1, 1}), meshFor(4, Symmetry::Automatic, Accuracy::Draft));
  expectFairEstimate(cube, referenceError(cube, "cube-k4", 20));
  const helmholtz::Solution egg = solve(ellipsoid({3, 1, 2}), meshFor(2));
  expectFairEstimate(egg, referenceError(egg, "ellipsoid-k2", 20));
  // This reference is itself 3e-4 off.
  const helmholtz::Solution can =
      solve(cylinder(1, pi), meshFor(50, Symmetry::Automatic, Accuracy::Draft), waveFrom(180, 0));
  expectFairEstimate(can, referenceError(can, "cylinder-k50"));
}

} // namespace
} // namespace igapml
