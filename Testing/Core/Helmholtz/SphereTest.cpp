#include "Base/Text.h"
#include "Formats/Reader.h"
#include "Support/Chain.h"
#include "Support/Truth.h"

namespace igapml::support {
namespace {

constexpr std::array listedSizes{0.01, 0.1, 1.0, pi, 5.075, 20.0};

double seriesError(const geometry::Body& unitSphere, double ka, Symmetry symmetry,
                   Accuracy accuracy) {
  const helmholtz::Solution solution = solve(unitSphere, meshFor(ka, symmetry, accuracy));
  EXPECT_EQ(solution.domain.axial, symmetry == Symmetry::Automatic);
  EXPECT_THAT(solution.warnings, testing::IsEmpty());
  return relativeError(farField(solution), RigidSphere{ka}.farField(farDirections()));
}

void expectPromisesKept(const geometry::Body& unitSphere, std::span<const double> sizes,
                        Symmetry symmetry) {
  for (const double ka : sizes) {
    SCOPED_TRACE(text("ka = ", ka));
    EXPECT_LT(seriesError(unitSphere, ka, symmetry, Accuracy::Draft), 3e-2);
    EXPECT_LT(seriesError(unitSphere, ka, symmetry, Accuracy::Standard), 3e-3);
    EXPECT_LT(seriesError(unitSphere, ka, symmetry, Accuracy::Fine), 3e-4);
  }
}

TEST(SphereSeries, HasRayleighsLimitAndObeysTheOpticalTheorem) {
  const Vector3 source = RigidSphere().source;
  EXPECT_NEAR(RigidSphere{1e-3}.farField({source})[0].real(), -5e-6 / 6, 1e-11);

  const RigidSphere series{3};
  constexpr int steps = 2000;
  double power = 0;
  for (int i = 0; i < steps; ++i) {
    const double cosine = (2 * i + 1.0) / steps - 1;
    const Vector3 way = cosine * source + std::sqrt(1 - cosine * cosine) * source.unitOrthogonal();
    power += 4 * pi / steps * std::norm(series.farField({way})[0]);
  }
  EXPECT_NEAR(4 * pi / 3 * series.farField({-source})[0].imag(), power, 1e-5);
}

TEST(Sphere, KeepsEachPromiseAsABodyOfRevolution) {
  expectPromisesKept(sphere(), listedSizes, Symmetry::Automatic);
}

TEST(Sphere, KeepsEachPromiseInThreeDimensions) {
  expectPromisesKept(sphere(), listedSizes, Symmetry::None);
}

TEST(Sphere, MatchesItsSeriesTwoHundredRadiansAcross) {
  EXPECT_LT(seriesError(sphere(), 200, Symmetry::Automatic, Accuracy::Standard), 3e-3);
}

TEST(Sphere, KeepsThePromiseAtTheLowestOfItsFrequencies) {
  const std::vector<double> sizes{0.001, 0.01, 0.3, 5};
  helmholtz::Settings settings = waveFrom();
  std::transform(sizes.rbegin(), sizes.rend(), std::back_inserter(settings.frequencies),
                 frequencyOf);
  const Index rows = count(farDirections());
  for (const Symmetry symmetry : bothPaths) {
    const Eigen::VectorXcd all = farField(solve(sphere(), meshFor(5, symmetry), settings));
    ASSERT_EQ(all.size(), rows * count(sizes));
    for (int n = 0; n < count(sizes); ++n) {
      const Eigen::VectorXcd series = RigidSphere{sizes[n]}.farField(farDirections());
      EXPECT_LT(relativeError(all.segment(n * rows, rows), series), 3e-3) << sizes[n];
    }
  }
}

class SphereData : public WithSharedData {
protected:
  static void expectFileKeepsPromises(const std::string& name) {
    const geometry::Body body = formats::readBody({sharedFile("geometry/" + name), {}, {}});
    expectPromisesKept(body, listedSizes, Symmetry::Automatic);
    for (const double ka : listedSizes) {
      EXPECT_LT(seriesError(body, ka, Symmetry::None, Accuracy::Draft), 3e-2) << ka;
      EXPECT_LT(seriesError(body, ka, Symmetry::None, Accuracy::Standard), 3e-3) << ka;
    }
  }
};

TEST_F(SphereData, OnePatchThatFacesInward) {
  expectFileKeepsPromises("splipy_sphere.g2");
}

TEST_F(SphereData, SixPatchesWithNoPole) {
  expectFileKeepsPromises("asiga_S1patched.g2");
}

TEST_F(SphereData, MatchesTheFisheriesBenchmark) {
  domain::Settings mesh;
  mesh.frequency = 400e3;
  mesh.soundSpeed = 1477.3;
  mesh.accuracy = Accuracy::Fine;
  helmholtz::Settings settings = waveFrom(90, 0);
  std::vector<double> published;
  const auto rows = referenceRows("jech-frequency");
  for (const int row : {0, 1, 13, 29, 54, 94, 140, 194}) {
    settings.frequencies.push_back(1000 * rows.at(row)[0]);
    published.push_back(rows[row][1]);
  }
  const Table table =
      field::pattern(solve(sphere(0.01), mesh, settings), {field::Mode::Monostatic});
  for (int n = 0; n < count(published); ++n) {
    EXPECT_LT(noted(std::abs(column(table, "TargetStrength").at(n) - published[n])), 0.05) << n;
  }
}

} // namespace
} // namespace igapml::support
