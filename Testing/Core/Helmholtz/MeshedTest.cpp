#include "Field/Estimate.h"
#include "Field/NearField.h"
#include "Field/Verification/SolutionError.h"
#include "Support/Layered.h"
#include "Support/Scenes.h"
#include "Support/Truth.h"

namespace igapml {
namespace {

using namespace support;

constexpr double meshedWavenumber = 2;

/// A drop of water beside the spheres changes nothing, but leaves no way to loft them.
domain::Domain besideADrop(const LayeredSphere& spheres, Symmetry symmetry,
                           Accuracy accuracy = Accuracy::Standard) {
  std::vector<geometry::Body> bodies = spheres.bodies();
  bodies.push_back(madeOf(moved(sphere(0.3), {0.8, 0.9, 0.9}), fluid(1500, 1000)));
  domain::Domain mesh = domain::makeDomain(bodies, meshFor(meshedWavenumber, symmetry, accuracy));
  EXPECT_TRUE(mesh.meshed());
  EXPECT_EQ(mesh.axial, symmetry == Symmetry::Automatic);
  return mesh;
}

void expectEverySourceRight(const LayeredSphere& spheres, Symmetry symmetry) {
  const domain::Domain mesh = besideADrop(spheres, symmetry);
  helmholtz::Solver solver;
  const double k = meshedWavenumber;
  // Triangles are far finer than tetrahedra.
  const double limit = symmetry == Symmetry::None ? 8e-4 : 1e-4;
  helmholtz::Settings settings = waveFrom();
  settings.monostaticSweep = true;
  const helmholtz::Solution plane = solver.solve(mesh, settings);
  EXPECT_LT(relativeError(farField(plane), spheres.farField(k, farDirections())), limit / 5);
  EXPECT_LT(relativeError(amplitudes(field::pattern(plane, {field::Mode::Monostatic, 0, 350, 10})),
                          spheres.farField(k, {unitVector(30, 20)}).replicate(36, 1)),
            limit);

  std::vector<double> points;
  Eigen::VectorXcd truth(120);
  for (int n = 0; n < count(truth); ++n) {
    const Vector3 point = (1.001 + 3e-4 * n * n) * unitVector(137.5 * n, 80 * std::sin(n));
    points.insert(points.end(), point.begin(), point.end());
    truth[n] = spheres.total(k, point);
  }
  const field::Pressures near = field::nearField(plane, points);
  EXPECT_LT(relativeError(Eigen::VectorXcd::Map(near.total.data(), truth.size()), truth),
            2 * limit);

  // The second is within the drop.
  for (const Vector3& position : {Vector3(-1, 1, 0.5), Vector3(0.8, 0.9, 0.95)}) {
    Eigen::VectorXcd far = spheres.farFieldOfSource(k, farDirections(), position);
    for (int d = 0; d < count(far) && position.x() > 0; ++d) {
      far[d] += std::polar(1.0, -k * farDirections()[d].dot(position));
    }
    EXPECT_LT(relativeError(farField(solver.solve(mesh, sourceAt(position))), far), limit / 2);
  }
}

TEST(CellSolutions, EverySourceMatchesTheSeries) {
  for (const Symmetry symmetry : bothPaths) {
    for (const geometry::Material& material :
         {rigid, soft, coating({1, 1}), fluid(1200, 1500, 1), faint}) {
      SCOPED_TRACE(testing::Message() << static_cast<int>(material.kind) << material.soundSpeed);
      expectEverySourceRight({{{1, material}}}, symmetry);
    }
  }
}

TEST(CellSolutions, TheEstimateFollowsTheTrueError) {
  const LayeredSphere spheres{{{1, soft}}};
  for (const Symmetry symmetry : bothPaths) {
    helmholtz::Solution solution =
        helmholtz::Solver().solve(besideADrop(spheres, symmetry, Accuracy::Draft), waveFrom());
    solution = field::withEstimatedError(std::move(solution));
    const double truth =
        relativeError(farField(solution), spheres.farField(meshedWavenumber, farDirections()));
    EXPECT_THAT(noted(solution.figures.numbers.at("EstimatedError") / truth),
                testing::AllOf(testing::Gt(1.0 / 3), testing::Lt(3)));
  }
}

TEST(CellSolutions, SourcesInsideATorusGiveTheirOwnField) {
  helmholtz::Settings settings;
  settings.excitation.kind = helmholtz::ExcitationKind::InteriorSources;
  settings.excitation.sources = {1, 0, 0, 1, 0, -1, 0.02, -0.5};
  for (const Symmetry symmetry : bothPaths) {
    const helmholtz::Solution solution = solve(torus(1, 0.5), meshFor(1.5, symmetry), settings);
    EXPECT_LT(relativeError(farField(solution),
                            sourcesFarField(settings.excitation.sources, 1.5, farDirections())),
              3e-3);
    EXPECT_LT(exactError(solution, "SurfaceError"), 1e-2);

    // The best fit belongs to the mesh, so a layer that reflects must not change it.
    helmholtz::Settings reflecting = settings;
    reflecting.absorption = {helmholtz::AbsorptionKind::Polynomial,
                             symmetry == Symmetry::None ? 2.0 : 11.0};
    const helmholtz::Solution poor = helmholtz::Solver().solve(solution.domain, reflecting);
    const Table good = field::solutionError(solution);
    const Table bad = field::solutionError(poor);
    const double best = column(good, "BestVolumeError")[0];
    EXPECT_GT(noted(column(bad, "VolumeError")[0] / column(good, "VolumeError")[0]), 10);
    EXPECT_NEAR(noted(column(bad, "BestVolumeError")[0] / best), 1, 0.02);
    // In 3D the cells limit the error, not the layer, so it comes near the best.
    EXPECT_TRUE(symmetry != Symmetry::None || column(good, "VolumeError")[0] < 3 * best);
  }
}

} // namespace
} // namespace igapml
