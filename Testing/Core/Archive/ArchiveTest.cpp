#include "Archive/Archive.h"

#include "Base/Error.h"
#include "Base/Numbers.h"
#include "Display/Pictures.h"
#include "Field/NearField.h"
#include "Support/Bands.h"
#include "Support/Chain.h"
#include "Support/Layered.h"
#include "Support/Scenes.h"

#include <random>

namespace igapml::support {
namespace {

using Numbers = std::vector<double>;

helmholtz::Solution tinySolution(Symmetry symmetry) {
  domain::Settings mesh = meshFor(1, symmetry);
  mesh.degree = 2;
  mesh.refinement = 1;
  mesh.corners = domain::Corners::Block;
  helmholtz::Settings settings = waveFrom();
  settings.frequencies = {100, 200};
  settings.monostaticSweep = true;
  settings.linearSolver = helmholtz::LinearSolver::Mumps;
  const geometry::Body body = symmetry == Symmetry::None ? sphere() : cylinder(1, 2);
  return solve(geometry::placed(body, askew), mesh, settings);
}

/// On cells, with a source inside a fluid.
helmholtz::Solution tinyMeshedSolution() {
  domain::Settings mesh = meshFor(1, Symmetry::Automatic, Accuracy::Draft);
  mesh.degree = 2;
  mesh.elementsPerWavelength = 2;
  return solve(madeOf(torus(1, 0.5), fluid(1200, 800, 2)), mesh, sourceAt({1, 0, 0}));
}

/// Changes one number at a time, and counts the changes that end in an Error. Whatever else `use`
/// throws fails the test. Half the changes fall near the ends, among the sizes and the settings.
int refusalsOfDamage(const Numbers& good, int trials,
                     const std::function<void(const Numbers&)>& use) {
  std::mt19937 random(1);
  int refusals = 0;
  for (int trial = 0; trial < trials; ++trial) {
    Numbers numbers = good;
    const std::size_t near = random() % std::min<std::size_t>(good.size(), 400);
    const std::array places{near, good.size() - 1 - near, random() % good.size(),
                            random() % good.size()};
    double& number = numbers[places.at(trial % 4)];
    const std::array values{0.0, -1.0, 1.0, 2.0, number + 1, -number, 1e9, 1e300, 1e-300};
    number = values.at(random() % values.size());
    try {
      use(numbers);
    } catch (const Error&) {
      ++refusals;
    }
  }
  return refusals;
}

TEST(Archive, GivesBackWhatItTook) {
  const geometry::Body body = geometry::placed(cylinder(1, 2), askew);
  EXPECT_TRUE(archive::unpackBody(archive::pack(body)).patches == body.patches);
  for (const Symmetry symmetry : bothPaths) {
    const helmholtz::Solution solution = tinySolution(symmetry);
    const helmholtz::Solution copy = archive::unpackSolution(archive::pack(solution));
    EXPECT_TRUE(copy.settings == solution.settings);
    EXPECT_TRUE(copy.field == solution.field);
    EXPECT_EQ(copy.warnings, solution.warnings);
    EXPECT_EQ(copy.figures.numbers, solution.figures.numbers);
    EXPECT_EQ(relativeError(farField(copy), farField(solution)), 0);
    EXPECT_EQ(relativeError(copy.responses[1].backscatter, solution.responses[1].backscatter), 0);

    const domain::Domain domain = archive::unpackDomain(archive::pack(solution.domain));
    const helmholtz::Solution again = helmholtz::Solver().solve(domain, solution.settings);
    EXPECT_LT(relativeError(farField(again), farField(solution)), 1e-7);
  }
}

TEST(Archive, KeepsCellsMaterialsAndSources) {
  const helmholtz::Solution solution = tinyMeshedSolution();
  const helmholtz::Solution copy = archive::unpackSolution(archive::pack(solution));
  const std::array points{0.0, 1.1, 0.1, 0.0, 0.0, 0.0, 5.0, 1.0, 2.0};
  EXPECT_EQ(field::nearField(copy, points).total, field::nearField(solution, points).total);
  const helmholtz::Solution again = helmholtz::Solver().solve(copy.domain, copy.settings);
  EXPECT_LT(relativeError(farField(again), farField(solution)), 1e-7);
}

TEST(Archive, DamagedCellsNeverCrashTheNextStage) {
  const auto use = [](const Numbers& numbers) {
    const helmholtz::Solution solution = archive::unpackSolution(numbers);
    field::nearField(solution, std::array{0.0, 1.1, 0.1, 5.0, 1.0, 2.0});
    farField(solution);
    helmholtz::Settings unchecked = solution.settings;
    unchecked.errorControl = helmholtz::ErrorControl::Off;
    farField(helmholtz::Solver().solve(solution.domain, unchecked));
  };
  EXPECT_GT(refusalsOfDamage(archive::pack(tinyMeshedSolution()), 200, use), 20);
}

TEST(Archive, RefusesAnotherKindALaterFormatAndAnyOtherLength) {
  Numbers numbers = archive::pack(tinySolution(Symmetry::Automatic));
  EXPECT_EQ(archive::kindOf(numbers), archive::Kind::Solution);
  EXPECT_TRUE(refuses<InputError>([&] { archive::unpackDomain(numbers); }, "another kind"));
  for (std::size_t length = 0; length < numbers.size(); length += 1 + length / 100) {
    EXPECT_THROW(archive::unpackSolution(std::span(numbers).first(length)), InputError);
  }
  numbers.push_back(0);
  EXPECT_TRUE(refuses<InputError>([&] { archive::unpackSolution(numbers); }, "damaged"));
  ++numbers[0];
  EXPECT_TRUE(refuses<InputError>([&] { archive::unpackSolution(numbers); }, "later release"));
}

TEST(Archive, ANamedMemberMayBeAbsentButNotUnknown) {
  double speed = 340;
  std::vector<double> table{1, 2};
  Writer earlier;
  transferNamed(earlier, named("Speed", speed));
  Writer later;
  transferNamed(later, named("Speed", speed), named("Table", table));

  speed = 0;
  Reader ofEarlier(earlier.numbers);
  transferNamed(ofEarlier, named("Speed", speed), named("Table", table));
  EXPECT_EQ(speed, 340);
  EXPECT_THAT(table, testing::ElementsAre(1, 2));
  Reader ofLater(later.numbers);
  EXPECT_TRUE(
      refuses<InputError>([&] { transferNamed(ofLater, named("Speed", speed)); }, "later release"));
}

TEST(Archive, ADamagedBodyNeverCrashesTheNextStage) {
  for (const Symmetry symmetry : bothPaths) {
    const auto use = [&](const Numbers& numbers) {
      const geometry::Body body = archive::unpackBody(numbers);
      domain::Settings mesh = meshFor(1, symmetry, Accuracy::Draft);
      mesh.refinement = 1;
      domain::makeDomain(body, mesh);
    };
    EXPECT_GT(refusalsOfDamage(archive::pack(cylinder(1, 2)), 150, use), 50);
  }
}

TEST(Archive, ADamagedDomainNeverCrashesTheNextStage) {
  for (const Symmetry symmetry : bothPaths) {
    const auto use = [](const Numbers& numbers) {
      farField(helmholtz::Solver().solve(archive::unpackDomain(numbers), waveFrom()));
    };
    EXPECT_GT(refusalsOfDamage(archive::pack(tinySolution(symmetry).domain), 300, use), 50);
  }
}

TEST(Archive, ADamagedSolutionNeverCrashesTheNextStage) {
  for (const Symmetry symmetry : bothPaths) {
    const auto use = [](const Numbers& numbers) {
      const helmholtz::Solution solution = archive::unpackSolution(numbers);
      field::pattern(solution, {field::Mode::Monostatic, 0, 360, 90});
      display::drawPattern(solution, {}, field::pattern(solution, {}), {});
    };
    EXPECT_GT(refusalsOfDamage(archive::pack(tinySolution(symmetry)), 300, use), 20);
  }
}

TEST(Archive, ABandComesBackWholeAndItsDamageNeverCrashes) {
  helmholtz::Settings settings = bandOf(0.4, 1, 60);
  settings.monostaticSweep = true;
  settings.sweepElevations = {50};
  const helmholtz::Solution solution =
      solve(cylinder(1, 2), meshFor(1, Symmetry::Automatic, Accuracy::Draft), settings);
  ASSERT_FALSE(solution.subbands.at(0).interpolants.empty());
  const auto use = [](const helmholtz::Solution& one) {
    field::pattern(one, {field::Mode::Bistatic, 0, 360, 90});
    return amplitudes(field::pattern(one, {field::Mode::Monostatic, 0, 360, 90}));
  };
  const Numbers numbers = archive::pack(solution);
  EXPECT_EQ(relativeError(use(archive::unpackSolution(numbers)), use(solution)), 0);
  EXPECT_GT(
      refusalsOfDamage(numbers, 200,
                       [&](const Numbers& damaged) { use(archive::unpackSolution(damaged)); }),
      10);
}

} // namespace
} // namespace igapml::support
