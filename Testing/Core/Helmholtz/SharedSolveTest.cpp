// One solve in 3D, shared by ranks. CTest runs every suite whose name starts with "Ranks" on two.

#include "Base/Error.h"
#include "Support/Layered.h"
#include "Support/Limit.h"
#include "Support/Scenes.h"
#include "Support/Solids.h"

namespace igapml {
namespace {

using namespace support;

class RanksSharingASolve : public testing::Test {
protected:
  void SetUp() override {
    if (world.size() == 1) {
      GTEST_SKIP() << "It needs several ranks.";
    }
  }

  static helmholtz::Settings swept() {
    helmholtz::Settings settings = waveFrom(37, 21);
    settings.monostaticSweep = true;
    settings.errorControl = helmholtz::ErrorControl::Warn;
    return settings;
  }
  static domain::Domain egg(const geometry::Material& material, Symmetry symmetry) {
    return domain::makeDomain(madeOf(ellipsoid({1, 0.5, 0.4}), material),
                              meshFor(3, symmetry, Accuracy::Draft));
  }

  void expectAsOnOneRank(const domain::Domain& mesh, const helmholtz::Settings& settings) const {
    const helmholtz::Solution shared = helmholtz::Solver(world).solve(mesh, settings);
    const helmholtz::Solution alone = helmholtz::Solver().solve(mesh, swept());
    EXPECT_LT(relativeError(farField(shared), farField(alone)), 1e-6);
    EXPECT_LT(relativeError(shared.responses[0].backscatter, alone.responses[0].backscatter), 6e-4);
    const double estimate = alone.figures.numbers.at("EstimatedError");
    EXPECT_NEAR(shared.figures.numbers.at("EstimatedError"), estimate, 0.05 * estimate);
  }

  const linear::Cluster world = linear::Cluster::world();
};

TEST_F(RanksSharingASolve, GetWhatOneGetsOnSplinesAndOnCells) {
  expectAsOnOneRank(egg(soft, Symmetry::None), swept());
  expectAsOnOneRank(egg(fluid(1200, 1500), Symmetry::Automatic), swept());
  domain::Settings coarse = meshFor(1, Symmetry::None, Accuracy::Draft);
  coarse.elementsPerWavelength = 1.2;
  expectAsOnOneRank(domain::makeDomain(madeOf(torus(1, 0.5), coating({1, 1})), coarse), swept());
}

TEST_F(RanksSharingASolve, GetWhatOneGetsForAThinWallWithTheFactorsOnDisk) {
  helmholtz::Settings settings = swept();
  settings.linearSolver = helmholtz::LinearSolver::OutOfCore;
  expectAsOnOneRank(domain::makeDomain(madeOf(ellipsoid({1, 0.9, 0.8}), shellOf(steel, 0.03)),
                                       meshFor(0.5, Symmetry::Automatic, Accuracy::Draft)),
                    settings);
}

TEST_F(RanksSharingASolve, AllFailIfOneHasNoRoomOnItsDisk) {
  helmholtz::Settings settings = swept();
  settings.linearSolver = helmholtz::LinearSolver::OutOfCore;
  const domain::Domain mesh = egg(rigid, Symmetry::None);
  const Limit limit(RLIMIT_FSIZE, world.rank() == 1 ? 1e4 : 1e12);
  EXPECT_TRUE(
      refuses<SizeError>([&] { helmholtz::Solver(world).solve(mesh, settings); }, "TMPDIR"));
}

/// How a solve ends if one rank's first allocation after so many reports of progress fails.
std::string endingOf(const domain::Domain& mesh, const helmholtz::Settings& settings,
                     const linear::Cluster& world, int reports) {
  const int failing = reports % world.size();
  const Monitor monitor{[&](double, const std::string&) {
    if (reports-- == 0 && world.rank() == failing) {
      throw std::bad_alloc();
    }
  }};
  try {
    const helmholtz::Solution solution = helmholtz::Solver(world).solve(mesh, settings, monitor);
    return solution.figures.numbers.contains("EstimatedError") ? "checked" : "unchecked";
  } catch (const SizeError&) {
    return "refused";
  }
}

TEST_F(RanksSharingASolve, AllEndAlikeWhereverOneRunsOutOfMemory) {
  const domain::Domain mesh = egg(rigid, Symmetry::None);
  std::map<std::string, int> endings;
  for (int reports = 0; !endings.contains("checked"); ++reports) {
    const std::string ending = endingOf(mesh, swept(), world, reports);
    EXPECT_EQ(world.total(count(ending)), world.size() * count(ending)) << reports;
    ++endings[ending];
  }
  EXPECT_GE(endings["refused"], 5);
  EXPECT_GE(endings["unchecked"], 2);
}

} // namespace
} // namespace igapml
