#include "Support/Layered.h"

#include "Base/Error.h"
#include "Field/NearField.h"
#include "Geometry/Facets/Faceted.h"
#include "Support/Scenes.h"

namespace igapml {
namespace {

using namespace support;

helmholtz::Settings pulsating(double velocity) {
  helmholtz::Settings settings;
  settings.excitation.kind = helmholtz::ExcitationKind::NormalVelocity;
  settings.excitation.velocity = velocity;
  return settings;
}

TEST(PointSource, MatchesTheSeriesFromTheGapToFarAway) {
  const double k = 3;
  for (const Symmetry symmetry : bothPaths) {
    for (const geometry::Material& material : {rigid, soft, fluid(1200, 1500)}) {
      const LayeredSphere spheres{{{1, material}}};
      const domain::Domain mesh = domain::makeDomain(spheres.bodies(), meshFor(k, symmetry));
      helmholtz::Solver solver;
      for (const double range :
           {1.02, 1 + mesh.gap / 2, 1 + mesh.gap + mesh.thickness / 2, 3.0, 1e3}) {
        const Vector3 position = range * unitVector(50, -25);
        EXPECT_LT(relativeError(farField(solver.solve(mesh, sourceAt(position))),
                                spheres.farFieldOfSource(k, farDirections(), position)),
                  3e-3)
            << range;
      }
    }
  }
}

TEST(PointSource, InsideAFluidBodyIsReciprocalToAPlaneWave) {
  const double k = 2;
  const LayeredSphere spheres{{{1, fluid(1200, 1500)}, {0.3, soft}}};
  const Vector3 position = 0.65 * unitVector(100, 40);
  Eigen::VectorXcd truth(farDirections().size());
  for (int d = 0; d < count(truth); ++d) {
    truth[d] = spheres.total(k, position, farDirections()[d]) * 1000.0 / 1500.0;
  }
  for (const Symmetry symmetry : bothPaths) {
    const helmholtz::Solution solution =
        solve(spheres.bodies(), meshFor(k, symmetry), sourceAt(position));
    EXPECT_LT(relativeError(farField(solution), truth), 3e-5);
    EXPECT_THAT(solution.figures.words.at("LevelMeaning"), testing::HasSubstr("Radiated"));
  }
}

TEST(PointSource, InABodyOfWaterIsAFreeSourceEverywhere) {
  const Vector3 position(0.2, -0.1, 0.3);
  const std::vector<double> points{0.5, 0.2, 0.1, 1.1, 0, 0.2, 0, -7, 3};
  const helmholtz::Solution solution =
      solve(madeOf(sphere(), fluid(1500, 1000)), meshFor(2), sourceAt(position));
  const field::Pressures near = field::nearField(solution, points);
  for (int n = 0; n < 3; ++n) {
    const double r = (Vector3::Map(&points[3 * n]) - position).norm();
    EXPECT_LT(std::abs(near.total[n] - std::polar(1 / r, 2 * r)) * r, 3e-3);
  }
}

TEST(PointSource, KeepsItsSideOfFacetsThatTheMeshSmooths) {
  const double k = 1;
  const geometry::Body body = geometry::makeFacetedBody(soupOf(sphere(), 6));
  const geometry::Shell& shell = body.shells[0];
  const LayeredSphere alike{{{std::cbrt(0.75 * shell.volume / pi), rigid}}};
  const domain::Domain mesh = domain::makeDomain(body, meshFor(k, Symmetry::None, Accuracy::Draft));
  const double height = 1e-3;
  ASSERT_GT(mesh.slack, 3 * height);
  helmholtz::Solver solver;
  const auto solving = [&](const Vector3& position) {
    return solver.solve(mesh, sourceAt(position));
  };
  for (const int t : {3, 40, 111, 290}) {
    // The middle of a facet lies inside the mesh, and its corners outside.
    const Eigen::Matrix3d corners = shell.facets.points(Eigen::all, shell.facets.triangles.col(t));
    for (const Vector3& on : {Vector3(corners.rowwise().mean()), Vector3(corners.col(0))}) {
      const Vector3 up = on.normalized();
      const helmholtz::Solution solution = solving(on + height * up);
      EXPECT_LT(relativeError(farField(solution),
                              alike.farFieldOfSource(k, farDirections(),
                                                     (alike.layers[0].first + height) * up)),
                3e-2);
      EXPECT_THAT(solution.warnings, testing::Contains(testing::HasSubstr("m from a surface")));
      EXPECT_TRUE(
          refuses<InputError>([&] { solving(on - height * up); }, "inside an impenetrable"));
      EXPECT_TRUE(refuses<InputError>([&] { solving(on); }, "on a body's surface"));
    }
  }
}

TEST(NormalVelocity, APulsatingSphereIsAMonopole) {
  for (const Symmetry symmetry : bothPaths) {
    for (const double k : {0.01, 4.0}) {
      for (const geometry::Material& material : {rigid, coating({2, -1})}) {
        const Complex admittance = material == rigid ? 0 : imaginaryUnit * k / material.impedance;
        const Complex truth =
            imaginaryUnit * k * 1.5e6 * 0.003 * std::polar(1.0, -k) / (Complex(-1, k) + admittance);
        const helmholtz::Solution solution =
            solve(madeOf(sphere(), material), meshFor(k, symmetry), pulsating(0.003));
        EXPECT_LT(relativeError(farField(solution),
                                Eigen::VectorXcd::Constant(count(farDirections()), truth)),
                  5e-5);
        EXPECT_LT(exactError(solution, "SurfaceError"), 1.3e-4);
      }
    }
  }
}

TEST(InteriorSources, OneBeyondASharpRimIsRefused) {
  const domain::Domain mesh = domain::makeDomain(profile({0, 1, 0.15, 0}), meshFor(1.7));
  helmholtz::Settings settings;
  settings.excitation.kind = helmholtz::ExcitationKind::InteriorSources;
  for (int angle = 60; angle <= 120; angle += 5) {
    const Vector3 outside = Vector3::UnitY() + 0.5 * unitVector(angle, 0);
    settings.excitation.sources = {outside.x(), outside.y(), 0, 1};
    EXPECT_TRUE(
        refuses<InputError>([&] { helmholtz::Solver().solve(mesh, settings); }, "not inside"))
        << angle;
  }
}

TEST(Excitations, ThoseThatCannotSoundAreRefused) {
  for (const Symmetry symmetry : bothPaths) {
    const auto solving = [&](const LayeredSphere& spheres, const helmholtz::Settings& settings) {
      return [=] { solve(spheres.bodies(), meshFor(1, symmetry, Accuracy::Draft), settings); };
    };
    for (const Vector3& inside : {Vector3(0, 0, 0), Vector3(0.999 * unitVector(12, 34))}) {
      EXPECT_TRUE(
          refuses<InputError>(solving({{{1, rigid}}}, sourceAt(inside)), "inside an impenetrable"));
    }
    EXPECT_TRUE(refuses<InputError>(solving({{{1, faint}, {0.5, soft}}}, sourceAt({0.1, 0.2, 0.3})),
                                    "inside an impenetrable"));
    EXPECT_TRUE(refuses<InputError>(solving({{{1, faint}}}, sourceAt(unitVector(12, 34))),
                                    "on a body's surface"));
    EXPECT_TRUE(refuses<InputError>(solving({{{1, soft}}}, pulsating(1)), "Rigid or Impedance"));
    EXPECT_TRUE(refuses<InputError>(solving({{{1, rigid}}}, pulsating(0)), "Velocity"));
  }
}

} // namespace
} // namespace igapml
