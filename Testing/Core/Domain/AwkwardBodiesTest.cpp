#include "Support/Chain.h"
#include "Support/Truth.h"

namespace igapml::support {
namespace {

/// The largest error of the far field over a band, against Fine meshes made for each wavenumber.
double errorOverBand(const geometry::Body& body, const domain::Settings& mesh,
                     const std::vector<double>& wavenumbers) {
  const domain::Domain domain = domain::makeDomain(body, mesh);
  double worst = 0;
  for (const double k : wavenumbers) {
    helmholtz::Settings settings = waveFrom();
    settings.frequencies = {frequencyOf(k)};
    const auto fine = solve(body, meshFor(k, Symmetry::Automatic, Accuracy::Fine));
    worst = std::max(worst, relativeError(farField(helmholtz::Solver().solve(domain, settings)),
                                          farField(fine)));
  }
  return worst;
}

/// A polygon in a semicircle, whose kinks are too slight to be given fans.
geometry::Body facetedBall(int facets = 14) {
  std::vector<double> pairs;
  for (int i = 0; i <= facets; ++i) {
    pairs.insert(pairs.end(), {std::cos(pi * i / facets), std::sin(pi * i / facets)});
  }
  return profile(pairs, 0);
}

TEST(AwkwardBodies, FlatFacetsKeepThePromiseAtLowFrequency) {
  for (const int facets : {14, 60}) {
    EXPECT_LT(errorOverBand(facetedBall(facets), meshFor(3), {0.003, 0.05, 3}), 3e-3);
  }
}

TEST(AwkwardBodies, AFacetedBallRadiatesASourcesFieldAtLowFrequency) {
  helmholtz::Settings settings;
  settings.excitation.kind = helmholtz::ExcitationKind::InteriorSources;
  settings.excitation.sources = {0.1, 0.2, 0, 1, -0.1, 0, 0.1, -1};
  EXPECT_LT(relativeError(farField(solve(facetedBall(), meshFor(0.01), settings)),
                          sourcesFarField(settings.excitation.sources, 0.01, farDirections())),
            3e-3);
}

TEST(AwkwardBodies, ThinAndHollowOnesKeepThePromise) {
  for (const geometry::Body& body :
       {cylinder(1, 0.002), cylinder(0.002, 2), ellipsoid({1, 0.01, 0.01}), ellipsoid({0.01, 1, 1}),
        profile({-1, 0.05, 1, 0}), profile({-1, 0, 0, 0.02, 1, 0}, 0),
        profile({-1, 0.5, 0, 0.45, 1, 0.5}, 0)}) {
    EXPECT_LT(errorOverBand(body, meshFor(8), {0.05, 8}), 3e-3);
  }
}

TEST(AwkwardBodies, AnyGapOrThicknessKeepsThePromise) {
  for (const auto& [gap, thickness] : {std::pair(0.0, 50.0), {0, 1e-4}, {20, 0}, {0.11, 10}}) {
    domain::Settings mesh = meshFor(0.05);
    mesh.gap = gap;
    mesh.thickness = thickness;
    EXPECT_LT(errorOverBand(cylinder(1, 2), mesh, {0.001, 0.05}), 3e-3) << gap << " " << thickness;
  }
}

TEST(AwkwardBodies, ALayerWavelengthsThickKeepsThePromise) {
  for (const auto& [k, gap] : {std::pair(3.0, 2.0), {3, 10 / 3.0}, {12, 0.8378}}) {
    domain::Settings mesh = meshFor(k);
    mesh.gap = gap;
    const Eigen::VectorXcd series = RigidSphere{k}.farField(farDirections());
    EXPECT_LT(relativeError(farField(solve(sphere(), mesh)), series), 3e-3) << gap;
  }
}

TEST(AwkwardBodies, ALayerFarThickerThanTheBodyIsDoubted) {
  domain::Settings mesh = meshFor(0.001);
  mesh.thickness = 500;
  EXPECT_THAT(domain::makeDomain(sphere(), mesh).warnings,
              testing::Contains(testing::HasSubstr("the layer is very thick")));
}

TEST(AwkwardBodies, ALeaningPyramidRadiatesASourcesField) {
  const std::array<Vector3, 4> base{Vector3(-0.5, -0.5, -0.3), Vector3(0.6, -0.5, -0.3),
                                    Vector3(0.5, 0.5, -0.3), Vector3(-0.5, 0.4, -0.3)};
  const Vector3 apex(0.2, -0.1, 0.7);
  std::vector<spline::Patch> faces{quadrilateral(base[0], base[1], base[2], base[3])};
  for (int i = 0; i < 4; ++i) {
    faces.push_back(quadrilateral(base[i], base[(i + 1) % 4], apex, apex));
  }
  helmholtz::Settings settings;
  settings.excitation.kind = helmholtz::ExcitationKind::InteriorSources;
  settings.excitation.sources = {0.05, 0, 0, 1};
  EXPECT_LT(relativeError(farField(solve(geometry::makeBody(faces), meshFor(3), settings)),
                          sourcesFarField(settings.excitation.sources, 3, farDirections())),
            3e-3);
}

} // namespace
} // namespace igapml::support
