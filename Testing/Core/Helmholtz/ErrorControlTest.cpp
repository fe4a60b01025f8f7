#include "Base/Error.h"
#include "Base/Interrupt.h"
#include "Helmholtz/ErrorControl/Probes.h"
#include "Support/Layered.h"
#include "Support/Scenes.h"
#include "Support/Truth.h"

#include <random>

namespace igapml {
namespace {

using namespace support;
using helmholtz::ErrorControl;
using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;

const field::PatternSettings everyDegree{field::Mode::Monostatic, 0, 359, 1};

helmholtz::Settings controlled(helmholtz::Settings settings = waveFrom(), bool sweep = false,
                               ErrorControl control = ErrorControl::Refine) {
  settings.errorControl = control;
  settings.monostaticSweep = sweep;
  return settings;
}

double figure(const helmholtz::Solution& solution, const std::string& name) {
  return solution.figures.numbers.at(name);
}

/// The table's estimate is within a factor of 2, and few rows are further off than they admit.
void expectHonest(const Table& table, const Eigen::VectorXcd& truth) {
  const Eigen::VectorXcd values = amplitudes(table);
  EXPECT_THAT(noted(table.figures.numbers.at("EstimatedError") / relativeError(values, truth)),
              testing::AllOf(testing::Gt(0.5), testing::Lt(2)));
  const Eigen::ArrayXd levels = 20 * values.cwiseQuotient(truth).array().abs().log10().abs();
  const auto admitted = Eigen::ArrayXd::Map(column(table, "Uncertainty").data(), count(truth));
  EXPECT_LE((levels > 2 * admitted).count(), count(truth) / 20);
}

/// The same on the axial path, with far finer elements.
helmholtz::Solution farFiner(const geometry::Body& body, double k, helmholtz::Settings settings) {
  domain::Settings mesh = meshFor(k, Symmetry::Automatic, Accuracy::Fine);
  mesh.degree = 7;
  mesh.elementsPerWavelength = 7;
  settings.errorControl = ErrorControl::Off;
  return solve(body, mesh, settings);
}

/// Returns the refinements that it took.
double expectPromiseKept(const geometry::Body& body, double k, Symmetry symmetry, Accuracy accuracy,
                         const helmholtz::Settings& settings) {
  const helmholtz::Solution solution = solve(body, meshFor(k, symmetry, accuracy), settings);
  const helmholtz::Solution truth = farFiner(body, k, settings);
  EXPECT_THAT(solution.warnings, IsEmpty());
  for (const field::PatternSettings& view : {field::PatternSettings{}, everyDegree}) {
    EXPECT_LT(relativeError(amplitudes(field::pattern(solution, view)),
                            amplitudes(field::pattern(truth, view))),
              domain::promisedError(accuracy));
  }
  return figure(solution, "Refinements");
}

geometry::Body softSpike() {
  return madeOf(profile({-0.8, 0, -0.8, 0.5, -0.2, 0.5, -0.2, 0.15, 2, 0}, 1), soft);
}

TEST(ErrorControl, MeasuresEachMaterialAndSourceOnBothPaths) {
  constexpr double k = 5;
  const Vector3 position(-1.5, 1, 0.5);
  for (const Symmetry symmetry : bothPaths) {
    for (const geometry::Material& material :
         {rigid, soft, coating({1, 1}), fluid(1800, 2500, 1)}) {
      SCOPED_TRACE(testing::Message()
                   << static_cast<int>(material.kind) << " " << static_cast<int>(symmetry));
      const LayeredSphere spheres{{{1, material}}};
      domain::Settings coarse = meshFor(k, symmetry);
      coarse.degree = 2;
      coarse.elementsPerWavelength = 3;
      const domain::Domain mesh = domain::makeDomain(spheres.bodies(), coarse);
      helmholtz::Solver solver;
      const helmholtz::Solution plane = solver.solve(mesh, controlled(waveFrom(), true));
      // The solver has integrated the first of these patterns already.
      for (const double elevation : {20, -50}) {
        expectHonest(field::pattern(plane, {field::Mode::Bistatic, 0, 360, 5, elevation}),
                     spheres.farField(k, farDirections(elevation)));
      }
      expectHonest(field::pattern(plane, everyDegree),
                   spheres.farField(k, {unitVector(30, 20)}).replicate(360, 1));
      expectHonest(field::pattern(solver.solve(mesh, controlled(sourceAt(position))),
                                  {field::Mode::Bistatic, 0, 360, 5, 20}),
                   spheres.farFieldOfSource(k, farDirections(), position));
    }
  }
}

TEST(ErrorControl, MeasuresTetrahedraAtEdgesAndTheirGeometry) {
  // Nearly all the error of the faint ring is that of its faces.
  for (const auto& [body, k] :
       {std::pair(softSpike(), 1.5), {madeOf(torus(1, 0.35), fluid(1520, 1010)), 3}}) {
    const helmholtz::Settings settings = controlled(waveFrom(), true, ErrorControl::Warn);
    const helmholtz::Solution solution = solve(body, meshFor(k, Symmetry::None), settings);
    ASSERT_TRUE(solution.domain.meshed());
    const helmholtz::Solution truth = farFiner(body, k, settings);
    for (const field::PatternSettings& view : {field::PatternSettings{}, everyDegree}) {
      expectHonest(field::pattern(solution, view), amplitudes(field::pattern(truth, view)));
    }
  }
}

TEST(ErrorControl, MeasuresASoftBodyWhoseGapIsGradedTowardItsEdges) {
  const geometry::Body can = madeOf(cylinder(0.233, 2), soft);
  const helmholtz::Settings settings = controlled(waveFrom(260, 30));
  expectHonest(field::pattern(solve(can, meshFor(13.9, Symmetry::None), settings), {}),
               amplitudes(field::pattern(farFiner(can, 13.9, settings), {})));
}

TEST(ErrorControl, ChecksCellsOnCellsWhereAFixedMeshCouldBeLofted) {
  const geometry::Body dish = profile({0, 0, 0.276, 1, 0.286, 1, 0.01, 0}, 1);
  domain::Settings mesh = meshFor(7.06, Symmetry::Automatic, Accuracy::Fine);
  mesh.degree = 7;
  const helmholtz::Solution solution = solve(dish, mesh, controlled());
  ASSERT_TRUE(solution.domain.meshed());
  // A loft of so few elements errs by a hundred times this.
  EXPECT_LT(figure(solution, "EstimatedError"), 1e-5);
}

TEST(ErrorControl, SeesALayerThatReflectsAndABasisThatBendsTheBody) {
  const LayeredSphere spheres{{{1, rigid}}};
  for (const Symmetry symmetry : bothPaths) {
    helmholtz::Settings reflecting = controlled();
    reflecting.absorption = {helmholtz::AbsorptionKind::Polynomial, 2};
    domain::Settings bent = meshFor(2, symmetry, Accuracy::Draft);
    bent.basis = domain::BasisKind::Subparametric;
    bent.refinement = 1;
    for (const helmholtz::Solution& solution :
         {solve(sphere(), meshFor(2, symmetry, Accuracy::Draft), reflecting),
          solve(sphere(), bent, controlled())}) {
      expectHonest(field::pattern(solution, {field::Mode::Bistatic, 0, 360, 5, 20}),
                   spheres.farField(2, farDirections()));
      EXPECT_EQ(figure(solution, "Refinements"), 0);
    }
  }
}

TEST(ErrorControl, AnInteriorSourceNearTheSurfaceIsMeasuredOrWarnedOf) {
  constexpr double k = 2;
  const domain::Domain mesh = domain::makeDomain(sphere(), meshFor(k, Symmetry::None));
  helmholtz::Solver solver;
  helmholtz::Settings settings = controlled({}, false, ErrorControl::Warn);
  settings.excitation.kind = helmholtz::ExcitationKind::InteriorSources;
  const auto from = [&](double depth) {
    const Vector3 place = (1 - depth) * Vector3(0.48, 0.64, 0.6);
    settings.excitation.sources = {place.x(), place.y(), place.z(), 1};
    return solver.solve(mesh, settings);
  };
  const helmholtz::Solution deep = from(0.2);
  EXPECT_THAT(deep.warnings, IsEmpty());
  EXPECT_LT(relativeError(farField(deep),
                          sourcesFarField(settings.excitation.sources, k, farDirections())),
            3e-3);
  EXPECT_THAT(from(0.1).warnings, testing::ElementsAre(HasSubstr("is missed")));
  EXPECT_THAT(from(0.01).warnings, Contains(HasSubstr("far less than an element")));
}

TEST(ErrorControl, RefinesOnlyWhenAskedAndAllowed) {
  const LayeredSphere reactive{{{1, coating({0, 0.3})}}};
  constexpr double k = 1.117;
  const domain::Domain mesh = domain::makeDomain(reactive.bodies(), meshFor(k));
  const Eigen::VectorXcd truth = reactive.farField(k, farDirections());
  helmholtz::Solver solver;

  const helmholtz::Solution refined = solver.solve(mesh, controlled());
  EXPECT_LT(relativeError(farField(refined), truth), 3e-3);
  EXPECT_GT(figure(refined, "Refinements"), 0);
  EXPECT_THAT(refined.warnings, IsEmpty());
  EXPECT_EQ(figure(solver.solve(mesh, controlled()), "Factorisations"), 0);

  const helmholtz::Solution warned =
      solver.solve(mesh, controlled(waveFrom(), false, ErrorControl::Warn));
  EXPECT_EQ(warned.domain.blocks, mesh.blocks);
  EXPECT_EQ(warned.warnings.size(), figure(warned, "EstimatedError") > 3e-3 ? 1 : 0);
  expectHonest(field::pattern(warned, {field::Mode::Bistatic, 0, 360, 5, 20}), truth);

  const helmholtz::Solution unchecked = solver.solve(mesh, waveFrom());
  EXPECT_LT(relativeError(farField(unchecked), farField(warned)), 1e-9);
  EXPECT_FALSE(unchecked.figures.numbers.contains("EstimatedError"));
  EXPECT_EQ(std::ranges::count(field::pattern(unchecked, {}).columns, "Uncertainty",
                               &Table::Column::name),
            0);

  domain::Settings fixed = meshFor(k);
  fixed.degree = 2;
  const helmholtz::Solution kept = solve(reactive.bodies(), fixed, controlled());
  EXPECT_EQ(figure(kept, "Refinements"), 0);
  EXPECT_THAT(kept.warnings, Contains(HasSubstr("does not refine")));
}

TEST(ErrorControl, TunesSharpResonances) {
  for (const auto& [zeta, k, symmetry] :
       {std::tuple(0.2, 0.9721861046, Symmetry::Automatic), {0.3, 1.117, Symmetry::None}}) {
    const LayeredSphere reactive{{{1, coating({0, zeta})}}};
    const helmholtz::Solution solution =
        solve(reactive.bodies(), meshFor(k, symmetry), controlled());
    EXPECT_LT(relativeError(farField(solution), reactive.farField(k, farDirections())), 3e-3);
    EXPECT_THAT(solution.warnings, IsEmpty());
  }
  // The gas rings in Fourier mode 3, which only the sweep excites.
  expectPromiseKept(madeOf(cylinder(0.5, 1.5), gas), 1.9336, Symmetry::Automatic, Accuracy::Draft,
                    controlled(waveFrom(0, 0), true));
}

TEST(ErrorControl, KeepsThePromiseAtEveryFrequencyOfABand) {
  const LayeredSphere slow{{{1, fluid(1000, 1000)}}};
  const std::vector wavenumbers{3.0, 29.7, 29.7572, 29.7573, 29.8};
  helmholtz::Settings settings = controlled();
  std::ranges::transform(wavenumbers, std::back_inserter(settings.frequencies), frequencyOf);
  const helmholtz::Solution solution =
      solve(slow.bodies(), meshFor(30, Symmetry::Automatic, Accuracy::Draft), settings);
  const Eigen::MatrixXcd patterns =
      farField(solution).reshaped(Eigen::AutoSize, count(wavenumbers));
  for (int n = 0; n < count(wavenumbers); ++n) {
    EXPECT_LT(relativeError(patterns.col(n), slow.farField(wavenumbers[n], farDirections())), 3e-2);
  }
  EXPECT_THAT(solution.warnings, IsEmpty());
}

TEST(ErrorControl, FindsWeakEchoesBesideAStrongForwardLobe) {
  for (const auto& [material, width, k, elevation] :
       {std::tuple(coating(1), 0.08, 33.7, 83.0), {soft, 0.17, 8.4, 88}, {rigid, 0.18, 15.6, 68}}) {
    for (const Accuracy accuracy : {Accuracy::Standard, Accuracy::Fine}) {
      expectPromiseKept(madeOf(ellipsoid({width, width, 1}), material), k, Symmetry::Automatic,
                        accuracy, controlled(waveFrom(0, elevation), true));
    }
  }
  const LayeredSphere matched{{{1, fluid(2250, 666.67)}}};
  EXPECT_LT(relativeError(amplitudes(field::pattern(
                              solve(matched.bodies(), meshFor(10), controlled(waveFrom(), true)),
                              everyDegree)),
                          matched.farField(10, {unitVector(30, 20)}).replicate(360, 1)),
            3e-3);
}

TEST(ErrorControl, RefinesTetrahedraTowardATip) {
  expectPromiseKept(softSpike(), 1.5, Symmetry::None, Accuracy::Standard,
                    controlled(waveFrom(20, 0)));
}

TEST(ErrorControl, EndsWithAWarningWhereThereIsNoEcho) {
  const helmholtz::Solution solution =
      solve(madeOf(sphere(), fluid(1500 + 1e-11, 1000)), meshFor(1), controlled());
  EXPECT_THAT(solution.warnings, Contains(HasSubstr("rounding")));
  EXPECT_LE(figure(solution, "Refinements"), 2);
}

TEST(ErrorControl, NamesItsRoundsAndStopsWhenAsked) {
  const domain::Domain mesh =
      domain::makeDomain(madeOf(sphere(), coating({0, 0.2})), meshFor(0.9721861046));
  helmholtz::Solver solver;
  Monitor stopping;
  stopping.progress = [](double, const std::string& stage) {
    if (stage.starts_with("Finer mesh 1")) {
      throw Interrupted();
    }
  };
  EXPECT_THROW(solver.solve(mesh, controlled(), stopping), Interrupted);
  EXPECT_LT(figure(solver.solve(mesh, controlled()), "EstimatedError"), 3e-3);
}

TEST(Probes, EstimateTheNormOfASweepsErrorWithoutBias) {
  std::mt19937 random(7);
  std::normal_distribution<double> normal;
  constexpr int samples = 400;
  constexpr int trials = 200;
  double squares = 0;
  for (int trial = 0; trial < trials; ++trial) {
    // One strong lobe, with an error that goes partly with it.
    const double peak = 100 * std::abs(normal(random)) + 50;
    const auto echo = [&](double aspect) {
      return 1 + 30 * std::exp(-std::pow((aspect - peak) / 6, 2));
    };
    const auto size = [&](double aspect) { return 1 + 0.2 * echo(std::fmod(aspect + 360, 360)); };
    const Eigen::VectorXd aspects = Eigen::VectorXd::LinSpaced(samples, 0, 360 - 360.0 / samples);
    const helmholtz::Probes probes(aspects.unaryExpr(echo).cast<Complex>(), 16);
    const Eigen::VectorXcd errors =
        Eigen::VectorXcd::NullaryExpr(count(probes.aspects()), [&](Index n) {
          return size(probes.aspects()[n]) * normal(random);
        });
    squares += probes.envelope(errors).squaredNorm() / aspects.unaryExpr(size).squaredNorm();
  }
  EXPECT_NEAR(squares / trials, 1, 0.1);
}

} // namespace
} // namespace igapml
