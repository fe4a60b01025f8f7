#include "Archive/Archive.h"
#include "Support/Bands.h"
#include "Support/Scenes.h"
#include "Support/Solids.h"

#include <random>

namespace igapml {
namespace {

using namespace support;
using testing::IsEmpty;

/// By wavenumber.
std::map<double, Eigen::VectorXcd> byFrequency(const Table& table) {
  const std::vector<double>& frequencies = column(table, "Frequency");
  const auto rows = std::ranges::count(frequencies, frequencies[0]);
  const Eigen::VectorXcd all = amplitudes(table);
  std::map<double, Eigen::VectorXcd> parts;
  for (Index row = 0; row < all.size(); row += rows) {
    parts[frequencies[row] / frequencyOf(1)] = all.segment(row, rows);
  }
  return parts;
}

/// At every frequency, with no warning, and within what the solver estimated.
void expectBandMatches(const helmholtz::Solution& solution,
                       const std::function<Eigen::VectorXcd(double)>& truth) {
  EXPECT_THAT(solution.warnings, IsEmpty());
  ASSERT_FALSE(solution.subbands.empty());
  const auto parts = byFrequency(field::pattern(solution, allAround));
  EXPECT_EQ(count(parts), solution.settings.bandCount);
  double worst = 0;
  for (const auto& [k, values] : parts) {
    const Eigen::VectorXcd exact = truth(k);
    worst = std::max(worst, (values - exact).norm() / exact.norm());
  }
  EXPECT_LT(noted(worst), domain::promisedError(solution.domain.settings.accuracy));
  EXPECT_LT(worst, 3 * noted(solution.figures.numbers.at("EstimatedError")));
}

/// At a few seeded frequencies.
void expectSameAsDirect(const domain::Domain& mesh, helmholtz::Settings settings,
                        const field::PatternSettings& view = allAround) {
  const helmholtz::Solution band = helmholtz::Solver().solve(mesh, settings);
  EXPECT_THAT(band.warnings, IsEmpty());
  EXPECT_TRUE(std::ranges::any_of(
      band.subbands, [](const helmholtz::Subband& part) { return !part.interpolants.empty(); }));
  const auto parts = byFrequency(field::pattern(band, view));
  std::ranges::sample(helmholtz::frequenciesOf(settings, mesh),
                      std::back_inserter(settings.frequencies), 3, std::mt19937(1));
  settings.bandMethod = helmholtz::BandMethod::Direct;
  for (const auto& [k, values] :
       byFrequency(field::pattern(helmholtz::Solver().solve(mesh, settings), view))) {
    EXPECT_LT(relativeError(parts.at(k), values), domain::promisedError(mesh.settings.accuracy))
        << k;
  }
}

TEST(Band, MatchesTheSeriesForEachMaterialOnBothPaths) {
  for (const Symmetry symmetry : bothPaths) {
    for (const geometry::Material& material :
         {rigid, soft, coating({1, 1}), fluid(1800, 2500, 1), faint}) {
      SCOPED_TRACE(testing::Message()
                   << material.soundSpeed << " " << static_cast<int>(material.kind) << " "
                   << static_cast<int>(symmetry));
      const LayeredSphere ball{{{1, material}}};
      const bool axial = symmetry == Symmetry::Automatic;
      const double top = axial ? 8 : 2;
      expectBandMatches(solve(ball.bodies(),
                              meshFor(top, symmetry, axial ? Accuracy::Standard : Accuracy::Draft),
                              bandOf(axial ? 0.5 : 1, top, 100)),
                        [&](double k) { return ball.farField(k, farDirections()); });
    }
  }
}

TEST(Band, StepsOverNoResonanceOfABubbleOrOfAShellWithoutLoss) {
  const LayeredSphere bubble{{{1, gas}}};
  expectBandMatches(solve(bubble.bodies(), meshFor(1.5), bandOf(0.005, 1.5, 3000)),
                    [&](double k) { return bubble.farField(k, farDirections()); });
  const LayeredSphere shell{{{1, shellOf(steel, 0.02)}}};
  expectBandMatches(solve(shell.bodies(), meshFor(3), bandOf(1, 3, 1000)),
                    [&](double k) { return farField(seriesOf(shell, k)); });
}

TEST(Band, TakesAFinerMeshOnlyForTheFrequenciesThatMiss) {
  const LayeredSphere bubble{{{1, gas}}};
  const auto truth = [&](double k) { return bubble.farField(k, farDirections()); };
  // The gas rings where j0' vanishes, near x = 23.5, and the series shows just where.
  double ringing = 23.5 * gas.soundSpeed / 1500;
  for (double step = 1e-3; step > 1e-7; step /= 10) {
    const Eigen::VectorXd near =
        Eigen::VectorXd::LinSpaced(21, -10 * step, 10 * step).array() + ringing;
    ringing = std::ranges::max(near, {}, [&](double k) {
      return (truth(k) - LayeredSphere{{{1, soft}}}.farField(k, farDirections())).norm();
    });
  }
  // A sweep excites so many resonances that each frequency is solved by itself.
  helmholtz::Settings settings = bandOf(ringing / 2.2, ringing, 12);
  settings.monostaticSweep = true;
  const domain::Domain mesh = domain::makeDomain(bubble.bodies(), meshFor(ringing));
  helmholtz::Solver solver;
  const helmholtz::Solution solution = solver.solve(mesh, settings);
  expectBandMatches(solution, truth);
  EXPECT_GT(solution.figures.numbers.at("Refinements"), 0);
  int onFinerMeshes = 0;
  for (const helmholtz::Subband& part : solution.subbands) {
    onFinerMeshes += part.own.frame.tightening.aim < 1 ? count(part.frequencies) : 0;
  }
  EXPECT_THAT(onFinerMeshes, testing::AllOf(testing::Ge(1), testing::Le(3)));
  EXPECT_EQ(solver.solve(mesh, settings).figures.numbers.at("Factorisations"), 0);
}

TEST(Band, FollowsADistantPointSource) {
  const LayeredSphere ball{{{1, rigid}}};
  const Vector3 position(-40, 25, 10);
  expectBandMatches(solve(ball.bodies(), meshFor(5), bandOf(1, 5, 200, sourceAt(position))),
                    [&](double k) { return ball.farFieldOfSource(k, farDirections(), position); });
}

TEST(Band, SweepsSeveralElevationsAsDirectSolvesDo) {
  helmholtz::Settings settings = bandOf(2, 4, 120);
  settings.monostaticSweep = true;
  settings.sweepElevations = {-35, 60};
  const field::PatternSettings view{field::Mode::Monostatic, 0, 350, 10};
  expectSameAsDirect(domain::makeDomain(geometry::placed(cylinder(0.4, 1.5), askew), meshFor(4)),
                     settings, view);
  expectSameAsDirect(domain::makeDomain(ellipsoid({0.8, 0.3, 0.5}),
                                        meshFor(4, Symmetry::Automatic, Accuracy::Draft)),
                     settings, view);
}

TEST(Band, WorksOnCellsBesideAPlaneAndForAVibration) {
  const domain::Settings open = meshFor(3, Symmetry::Automatic, Accuracy::Draft);
  expectSameAsDirect(domain::makeDomain(torus(0.5, 0.2), meshFor(3, Symmetry::None, open.accuracy)),
                     bandOf(1.6, 3, 100));
  helmholtz::Settings vibration = bandOf(1, 3, 100);
  vibration.excitation.kind = helmholtz::ExcitationKind::NormalVelocity;
  expectSameAsDirect(domain::makeDomain(cylinder(0.4, 1.5), open), vibration);
  for (const double level : {-0.3, -6.0}) {
    domain::Settings mesh = open;
    mesh.floor = domain::Floor::Fluid;
    mesh.floorLevel = level;
    expectSameAsDirect(domain::makeDomain(sphere(0.5), mesh), bandOf(1.6, 3, 200));
  }
}

TEST(Band, MorePointsNeedNoFactorisationAndNoMoreResponses) {
  const LayeredSphere ball{{{1, rigid}}};
  for (const Symmetry symmetry : bothPaths) {
    const domain::Domain mesh = domain::makeDomain(ball.bodies(), meshFor(3, symmetry));
    helmholtz::Solver solver;
    const helmholtz::Solution few = solver.solve(mesh, bandOf(1, 3, 41));
    EXPECT_GT(few.figures.numbers.at("Factorisations"), 0);
    const helmholtz::Solution many = solver.solve(mesh, bandOf(1, 3, 700));
    EXPECT_EQ(many.figures.numbers.at("Factorisations"), 0);
    expectBandMatches(many, [&](double k) { return ball.farField(k, farDirections()); });
    ASSERT_EQ(many.subbands.size(), few.subbands.size());
    for (int n = 0; n < count(few.subbands); ++n) {
      EXPECT_LE(count(many.subbands[n].own.responses), count(few.subbands[n].own.responses) + 2);
    }
  }
}

TEST(Band, ItsSweepMayBeTurnedOnAndOff) {
  const LayeredSphere ball{{{1, rigid}}};
  const domain::Domain mesh = domain::makeDomain(ball.bodies(), meshFor(3));
  helmholtz::Solver solver;
  for (const bool sweep : {true, false, true}) {
    helmholtz::Settings settings = bandOf(1, 3, 41);
    settings.monostaticSweep = sweep;
    expectBandMatches(archive::unpackSolution(archive::pack(solver.solve(mesh, settings))),
                      [&](double k) { return ball.farField(k, farDirections()); });
  }
}

TEST(Band, SpacesItsFrequenciesAsAsked) {
  using testing::DoubleNear;
  const domain::Domain mesh = domain::makeDomain(sphere(), meshFor(5));
  helmholtz::Settings settings;
  settings.band = {10, 1000};
  settings.bandCount = 3;
  const auto near = [&](const std::vector<double>& expected) {
    EXPECT_THAT(helmholtz::frequenciesOf(settings, mesh),
                testing::Pointwise(DoubleNear(0.01), expected));
  };
  near({10, 505, 1000});
  settings.bandSpacing = helmholtz::BandSpacing::Logarithmic;
  near({10, 100, 1000});
  settings.bandSpacing = helmholtz::BandSpacing::ThirdOctaves;
  settings.band = {400, 1000};
  near({400, 501.19, 630.96, 794.33, 1000});
  settings.frequencies = {70};
  near({70});
}

} // namespace
} // namespace igapml
