#include "Base/Error.h"
#include "Field/NearField.h"
#include "Support/Layered.h"
#include "Support/Scenes.h"

#include <random>

namespace igapml {
namespace {

using namespace support;

/// Each loses 1 dB a wavelength. The second is a weak scatterer, and the third has no other
/// contrast.
const std::array lossyFluids{fluid(1200, 1800, 1), fluid(1570, 1070, 1), fluid(1500, 1000, 1)};

TEST(Attenuation, ASphereMatchesItsSeriesOnBothPathsAndOverABand) {
  const std::array wavenumbers{0.3, 1.0, 2.0, 4.0};
  helmholtz::Settings band = waveFrom();
  for (const double k : wavenumbers) {
    band.frequencies.push_back(frequencyOf(k));
  }
  const int rows = count(farDirections());
  for (const Symmetry symmetry : bothPaths) {
    for (const geometry::Material& material : lossyFluids) {
      const LayeredSphere drop{{{1, material}}};
      const domain::Domain mesh = domain::makeDomain(drop.bodies(), meshFor(4, symmetry));
      helmholtz::Solver solver;
      // One frequency assembles the terms together, and a band keeps each apart.
      EXPECT_LT(relativeError(farField(solver.solve(mesh, waveFrom())),
                              drop.farField(4, farDirections())),
                5e-4);
      const helmholtz::Solution solution = solver.solve(mesh, band);
      const Eigen::VectorXcd all = farField(solution);
      for (int n = 0; n < count(wavenumbers); ++n) {
        EXPECT_LT(relativeError(all.segment(n * rows, rows),
                                drop.farField(wavenumbers[n], farDirections())),
                  5e-4)
            << material.soundSpeed << " " << wavenumbers[n];
      }
      EXPECT_THAT(solution.warnings, testing::IsEmpty());
      EXPECT_LT(exactError(solution, "SurfaceError"), 6e-4);
    }
  }
}

TEST(Attenuation, ChangesTheEchoByFarMoreThanThat) {
  const auto echoWith = [](double attenuation) {
    return LayeredSphere{{{1, fluid(1200, 1800, attenuation)}}}.farField(4, farDirections());
  };
  EXPECT_GT(relativeError(echoWith(1), echoWith(0)), 0.05);
}

TEST(Attenuation, ASourceInsideIsReciprocalToThePlaneWaveThere) {
  const LayeredSphere flesh{{{1, fluid(1200, 1800, 3)}, {0.3, coating({0.5, -1})}}};
  const Vector3 source(0.2, -0.5, 0.3);
  Eigen::VectorXcd truth(count(farDirections()));
  for (int d = 0; d < count(truth); ++d) {
    truth[d] = flesh.total(2, source, farDirections()[d]) / 1.8;
  }
  for (const Symmetry symmetry : bothPaths) {
    const domain::Domain mesh = domain::makeDomain(flesh.bodies(), meshFor(2, symmetry));
    helmholtz::Solver solver;
    const helmholtz::Solution radiating = solver.solve(mesh, sourceAt(source));
    EXPECT_LT(relativeError(farField(radiating), truth), 2.5e-5);
    const auto totalAt = [](const helmholtz::Solution& solution, const Vector3& point) {
      return Eigen::VectorXcd::Constant(
          1, field::nearField(solution, std::span(point.data(), 3)).total[0]);
    };
    EXPECT_LT(relativeError(totalAt(solver.solve(mesh, waveFrom()), source),
                            Eigen::VectorXcd::Constant(1, flesh.total(2, source))),
              2.5e-4);
    // Between two points inside, the incident wave is the damped one.
    const Vector3 other(-0.5, 0.1, 0.4);
    EXPECT_LT(relativeError(totalAt(radiating, other),
                            totalAt(solver.solve(mesh, sourceAt(other)), source)),
              1e-3);
  }
}

TEST(Attenuation, RandomSpheresMatchTheirSeriesFromFaintToOpaque) {
  std::mt19937 random(11);
  const auto between = [&](double low, double high) {
    return low * std::pow(high / low, std::uniform_real_distribution()(random));
  };
  for (int trial = 0; trial < 20; ++trial) {
    const double speed = between(700, 3000);
    const double density = between(100, 5000);
    const double attenuation = between(0.01, 1000);
    const LayeredSphere drop{{{1, fluid(speed, density, attenuation)}}};
    // The series is good to |k a| = 20 inside.
    const double k = between(0.05, 15) * speed / 1500 / std::hypot(1, attenuation / 54.575);
    EXPECT_LT(relativeError(farField(solve(drop.bodies(), meshFor(k))),
                            drop.farField(k, farDirections())),
              6e-5)
        << trial;
  }
}

TEST(Attenuation, AGainIsRefused) {
  for (const double attenuation : {-0.1, 2000.0, std::nan("")}) {
    EXPECT_TRUE(refuses<InputError>(
        [&] { domain::makeDomain(madeOf(sphere(), fluid(1500, 1000, attenuation)), meshFor(1)); },
        "Attenuation"));
  }
}

} // namespace
} // namespace igapml
