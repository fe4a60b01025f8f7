#include "Support/Chain.h"

namespace igapml::support {
namespace {

/// Unlike itself end for end, so that no mistake of sign can hide.
geometry::Body tiltedCone(double scale = 1) {
  return geometry::placed(cappedCone(0.6 * scale, 0.35 * scale, scale), {askew.rotation});
}

Complex toward(const helmholtz::Solution& solution, double aspect, double elevation) {
  return amplitudes(
      field::pattern(solution, {field::Mode::Bistatic, aspect, aspect, 1, elevation}))[0];
}

Eigen::VectorXcd sweptEchoes(const helmholtz::Solution& solution) {
  return amplitudes(field::pattern(solution, {field::Mode::Monostatic, 0, 360, 7}));
}

void expectPathsAgree(const geometry::Body& body, double wavenumber, const std::string& symmetry,
                      double tolerance) {
  helmholtz::Settings settings = waveFrom(200, -35);
  settings.monostaticSweep = true;
  const helmholtz::Solution reduced = solve(body, meshFor(wavenumber), settings);
  const helmholtz::Solution full = solve(body, meshFor(wavenumber, Symmetry::None), settings);
  EXPECT_EQ(reduced.domain.figures.words.at("Symmetry"), symmetry);
  EXPECT_EQ(full.domain.figures.words.at("Symmetry"), "None");
  EXPECT_LT(relativeError(farField(full, 50), farField(reduced, 50)), tolerance);
  EXPECT_LT(relativeError(sweptEchoes(full), sweptEchoes(reduced)), tolerance);
}

TEST(Invariance, MovingTheBodyChangesOnlyThePhase) {
  const Vector3 shift(130, -47, 8.5);
  for (const Symmetry symmetry : bothPaths) {
    const domain::Settings mesh = meshFor(3, symmetry, Accuracy::Draft);
    Eigen::VectorXcd expected = farField(solve(tiltedCone(), mesh));
    const std::vector<Vector3> directions = farDirections();
    for (int i = 0; i < count(directions); ++i) {
      expected[i] *= std::polar(1.0, -3 * shift.dot(unitVector(30, 20) + directions[i]));
    }
    const geometry::Body moved = geometry::placed(tiltedCone(), {Vector3::Zero(), shift});
    EXPECT_LT(relativeError(farField(solve(moved, mesh)), expected), 1e-6);
  }
}

TEST(Invariance, TheEchoGrowsWithTheBodyAtFixedKa) {
  for (const Symmetry symmetry : bothPaths) {
    const auto at = [&](double scale) {
      return solve(tiltedCone(scale), meshFor(3 / scale, symmetry, Accuracy::Draft));
    };
    const helmholtz::Solution unit = at(1);
    for (const double scale : {2.0, 1e-5, 3e5}) {
      EXPECT_LT(relativeError(farField(at(scale)), scale * farField(unit)), 1e-6) << scale;
    }
    const auto strength = [](const helmholtz::Solution& solution) {
      return column(field::pattern(solution, {field::Mode::Monostatic}), "TargetStrength").at(0);
    };
    EXPECT_NEAR(strength(at(2)) - strength(unit), 6.0206, 1e-4);
  }
}

TEST(Invariance, SourceAndReceiverMayChangePlaces) {
  for (const Symmetry symmetry : bothPaths) {
    const auto domain =
        domain::makeDomain(geometry::placed(tiltedCone(), askew), meshFor(3, symmetry));
    helmholtz::Solver solver;
    const Complex forth = toward(solver.solve(domain, waveFrom(30, 20)), 255, -50);
    const Complex back = toward(solver.solve(domain, waveFrom(255, -50)), 30, 20);
    EXPECT_LT(noted(std::abs(forth / back - 1.0)), 1e-3);
  }
}

TEST(Paths, AgreeOnATiltedCappedCone) {
  expectPathsAgree(geometry::placed(cappedCone(0.6, 0.35, 1), askew), 5, "Axial", 3e-3);
}

TEST(Paths, AgreeOnATiltedCylinder) {
  expectPathsAgree(geometry::placed(cylinder(0.5, 1.2), askew), 3, "Axial", 3e-3);
}

TEST(Paths, MirrorPlanesChangeNothing) {
  expectPathsAgree(geometry::placed(ellipsoid({1, 0.6, 0.8}), askew), 3, "Mirror", 1e-4);
}

TEST(Paths, ANearlyRoundBodyIsNotRevolved) {
  const auto nearly = solve(ellipsoid({1, 1.01, 2}), meshFor(2));
  const auto round = solve(ellipsoid({1, 1, 2}), meshFor(2));
  EXPECT_FALSE(nearly.domain.axial);
  EXPECT_TRUE(round.domain.axial);
  EXPECT_GT(relativeError(farField(nearly), farField(round)), 6e-3);
}

} // namespace
} // namespace igapml::support
