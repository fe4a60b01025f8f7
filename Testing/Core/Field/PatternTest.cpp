#include "Base/Error.h"
#include "Field/Verification/SolutionError.h"
#include "Support/Chain.h"
#include "Support/Truth.h"

namespace igapml::support {
namespace {

using field::Mode;
using testing::ElementsAre;

TEST(Pattern, IsOrderedByFrequencyThenAspectWithBothEnds) {
  helmholtz::Settings settings = waveFrom();
  settings.frequencies = {900, 400};
  const helmholtz::Solution solution = solve(sphere(), {}, settings);
  const Table bistatic = field::pattern(solution, {Mode::Bistatic, -10, 15, 20, 5});
  EXPECT_THAT(column(bistatic, "Frequency"), ElementsAre(400, 400, 400, 900, 900, 900));
  EXPECT_THAT(column(bistatic, "Aspect"), ElementsAre(-10, 10, 15, -10, 10, 15));
  EXPECT_THAT(column(bistatic, "Elevation"), testing::Each(5));
  const Table monostatic = field::pattern(solution, {Mode::Monostatic, -10, 15, 20, 5});
  EXPECT_THAT(column(monostatic, "Aspect"), ElementsAre(30, 30));
  EXPECT_THAT(column(monostatic, "Elevation"), ElementsAre(20, 20));
}

TEST(Pattern, MatchesTheSeriesAtAnyElevationStepAndAmplitude) {
  for (const double sourceElevation : {-90.0, 0.0, 65.0}) {
    helmholtz::Settings settings = waveFrom(-720, sourceElevation);
    settings.excitation.amplitude = -4;
    const helmholtz::Solution solution = solve(sphere(2), meshFor(4), settings);
    const RigidSphere series{4, 2, unitVector(0, sourceElevation)};
    for (const auto& [step, elevation] : {std::pair(0.37, 0.0), {100, -40}, {45, 90}}) {
      const Table table = field::pattern(solution, {Mode::Bistatic, -50, 400, step, elevation});
      std::vector<Vector3> directions;
      for (const double aspect : column(table, "Aspect")) {
        directions.push_back(unitVector(aspect, elevation));
      }
      const Eigen::VectorXcd truth = series.farField(directions);
      EXPECT_LT(relativeError(amplitudes(table), -4 * truth), 3e-3);
      EXPECT_NEAR(column(table, "TargetStrength")[0], 20 * std::log10(std::abs(truth[0])), 0.03);
    }
  }
}

TEST(Pattern, DirectionsThatShareAnIntegralKeepTheirOwnValues) {
  // Around the level plane they are opposite, or at the same or the supplementary angle to the
  // axis.
  helmholtz::Settings settings = waveFrom();
  settings.excitation.kind = helmholtz::ExcitationKind::InteriorSources;
  settings.excitation.sources = {0.1, 0.2, -0.15, 1, -0.2, 0.05, 0.1, -0.6};
  for (const Symmetry symmetry : bothPaths) {
    for (const Vector3& semiAxes : {Vector3(1.5, 1, 1), Vector3(1, 1.5, 1), Vector3(1, 1, 1.5)}) {
      const helmholtz::Solution solution =
          solve(ellipsoid(semiAxes), meshFor(3, symmetry), settings);
      for (const double elevation : {0, 20, 90}) {
        EXPECT_LT(relativeError(
                      farField(solution, elevation),
                      sourcesFarField(settings.excitation.sources, 3, farDirections(elevation))),
                  3e-3);
      }
    }
  }
}

TEST(Pattern, RefusesBadAnglesByName) {
  const helmholtz::Solution solution = solve(sphere(), {});
  const auto refused = [&](const field::PatternSettings& settings, const std::string& words) {
    return refuses<Error>([&] { field::pattern(solution, settings); }, words);
  };
  EXPECT_TRUE(refused({Mode::Bistatic, 10, 0}, "AspectRange"));
  EXPECT_TRUE(refused({Mode::Bistatic, std::nan("")}, "AspectRange"));
  EXPECT_TRUE(refused({Mode::Bistatic, 0, 360, 0}, "AspectStep"));
  EXPECT_TRUE(refused({Mode::Bistatic, 0, 360, 1e-9}, "Raise AspectStep"));
  EXPECT_TRUE(refused({Mode::Bistatic, 0, 360, 1, 100}, "Elevation"));
}

TEST(SolutionError, MeasuresAFieldThatIsKnownToBeATenthTooLarge) {
  for (const Symmetry symmetry : bothPaths) {
    helmholtz::Solution solution = solve(geometry::placed(sphere(), askew), meshFor(1, symmetry));
    for (Eigen::MatrixXcd& part : solution.field) {
      part *= 1.1;
    }
    const Table errors = field::solutionError(solution);
    for (const char* name : {"EnergyError", "VolumeError", "SurfaceError"}) {
      EXPECT_NEAR(column(errors, name).at(0), 0.1, 1e-3) << name;
    }
    for (const char* name : {"BestVolumeError", "BestSurfaceError"}) {
      EXPECT_LT(noted(column(errors, name).at(0)), 1e-3) << name;
    }
  }
}

TEST(SolutionError, RefusesABodyWithNoExactSolution) {
  const helmholtz::Solution solution = solve(ellipsoid({1, 1, 1.001}), meshFor(1));
  EXPECT_TRUE(refuses<InputError>([&] { field::solutionError(solution); }, "sphere"));
}

} // namespace
} // namespace igapml::support
