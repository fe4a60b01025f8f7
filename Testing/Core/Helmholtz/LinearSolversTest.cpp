#include "Base/Error.h"
#include "Support/Layered.h"
#include "Support/Scenes.h"

namespace igapml {
namespace {

using namespace support;
using helmholtz::LinearSolver;

/// MUMPS and KLU2 share no elimination code with the default, or with each other.
void expectAllSolversAgree(const domain::Domain& mesh, const std::string& automatic,
                           helmholtz::Settings settings = waveFrom()) {
  helmholtz::Solver solver;
  std::vector<Eigen::VectorXcd> patterns;
  for (const auto& [choice, name] :
       {std::pair(LinearSolver::Automatic, automatic.c_str()),
        std::pair(LinearSolver::Mumps, "MUMPS"), std::pair(LinearSolver::Klu2, "KLU2")}) {
    settings.linearSolver = choice;
    const helmholtz::Solution solution = solver.solve(mesh, settings);
    EXPECT_EQ(solution.figures.words.at("Solver"), name);
    patterns.push_back(
        settings.monostaticSweep
            ? amplitudes(field::pattern(solution, {field::Mode::Monostatic, 0, 350, 10}))
            : farField(solution));
  }
  for (int n = 0; n < 3; ++n) {
    EXPECT_LT(relativeError(patterns[n], patterns[(n + 1) % 3]), 1e-7) << n;
  }
}

constexpr const char* multifrontal = "Multifrontal in single precision";

TEST(LinearSolvers, AgreeOnEachLoftedPath) {
  for (const geometry::Material& material : {rigid, soft, fluid(1200, 1500)}) {
    const auto meshOf = [&](const Vector3& semiAxes, Symmetry symmetry, const std::string& path) {
      domain::Domain mesh = domain::makeDomain(madeOf(ellipsoid(semiAxes), material),
                                               meshFor(1, symmetry, Accuracy::Draft));
      EXPECT_EQ(mesh.figures.words.at("Route") + " " + mesh.figures.words.at("Symmetry"), path);
      return mesh;
    };
    expectAllSolversAgree(meshOf({1, 0.8, 0.8}, Symmetry::Automatic, "Lofted Axial"), "Band");
    expectAllSolversAgree(meshOf({1, 0.9, 0.8}, Symmetry::Automatic, "Lofted Mirror"),
                          multifrontal);
    expectAllSolversAgree(meshOf({1, 0.9, 0.8}, Symmetry::None, "Lofted None"), multifrontal);
  }
}

TEST(LinearSolvers, AgreeOnCellsOfBothKinds) {
  for (const Symmetry symmetry : bothPaths) {
    domain::Settings settings = meshFor(1, symmetry, Accuracy::Draft);
    settings.elementsPerWavelength = 1.2;
    const domain::Domain mesh =
        domain::makeDomain(madeOf(torus(1, 0.5), coating({1, 1})), settings);
    EXPECT_TRUE(mesh.meshed());
    expectAllSolversAgree(mesh, symmetry == Symmetry::None ? multifrontal : "Band");
  }
}

TEST(LinearSolvers, AgreeOnASweepOverABand) {
  helmholtz::Settings settings = waveFrom();
  settings.frequencies = {frequencyOf(1), frequencyOf(2)};
  settings.monostaticSweep = true;
  for (const geometry::Material& material : {rigid, soft}) {
    expectAllSolversAgree(domain::makeDomain(madeOf(cylinder(0.5, 1.5), material), meshFor(2)),
                          "Band", settings);
  }
}

TEST(LinearSolvers, ASweepByHalfSubstitutionsAgreesWithPivotedSolves) {
  helmholtz::Settings settings = waveFrom();
  settings.monostaticSweep = true;
  settings.errorControl = helmholtz::ErrorControl::Off;
  // The last has so faint an echo that single precision is too rough for it.
  for (const geometry::Material& material : {rigid, soft, fluid(1500.3, 1000.2)}) {
    const domain::Domain mesh = domain::makeDomain(madeOf(ellipsoid({1, 0.5, 0.4}), material),
                                                   meshFor(6, Symmetry::None, Accuracy::Draft));
    std::vector<Eigen::VectorXcd> echoes;
    for (const LinearSolver choice :
         {LinearSolver::Mumps, LinearSolver::Automatic, LinearSolver::OutOfCore}) {
      settings.linearSolver = choice;
      const helmholtz::Solution solution = helmholtz::Solver().solve(mesh, settings);
      EXPECT_EQ(solution.figures.numbers.at("Disk") > 0, choice == LinearSolver::OutOfCore);
      EXPECT_EQ(solution.figures.numbers.at("SweepOperations") > 0, choice != LinearSolver::Mumps);
      echoes.push_back(amplitudes(field::pattern(solution, {field::Mode::Monostatic, 0, 350, 10})));
      EXPECT_LT(relativeError(echoes.back(), echoes[0]), 0.02 * 3e-2);
    }
  }
}

TEST(LinearSolvers, AnUnlistedOneIsRefused) {
  helmholtz::Settings settings;
  settings.linearSolver = static_cast<LinearSolver>(4);
  EXPECT_TRUE(refuses<InputError>([&] { solve(sphere(), meshFor(1), settings); }, "LinearSolver"));
}

} // namespace
} // namespace igapml
