#include "Field/Verification/SolutionError.h"
#include "Support/Chain.h"
#include "Support/Truth.h"

namespace igapml::support {
namespace {

using domain::BasisKind;

/// The paper's sphere at k = 1, with a gap and a layer of a quarter of its radius.
double energyError(int refinement, int degree, BasisKind basis, Symmetry symmetry,
                   helmholtz::AbsorptionKind absorption = helmholtz::AbsorptionKind::Automatic) {
  constexpr double radius = 5.075;
  domain::Settings mesh = meshFor(1, symmetry);
  mesh.gap = mesh.thickness = radius / 4;
  mesh.refinement = refinement;
  mesh.degree = degree;
  mesh.basis = basis;
  helmholtz::Settings settings = waveFrom();
  settings.absorption.kind = absorption;
  return exactError(solve(sphere(radius), mesh, settings), "EnergyError");
}

helmholtz::Settings latticeOfSources() {
  helmholtz::Settings settings;
  settings.excitation.kind = helmholtz::ExcitationKind::InteriorSources;
  for (int n = 0; n < 27; ++n) {
    for (const int place : {n % 3, n / 3 % 3, n / 9}) {
      settings.excitation.sources.push_back((place - 1) / 4.0);
    }
    settings.excitation.sources.push_back(std::cos(n));
  }
  return settings;
}

TEST(Convergence, TheEnergyErrorFallsAtTheOptimalRateOnAMeridian) {
  const auto rateUpTo = [](int mesh, int degree, BasisKind basis) {
    return noted(std::log2(energyError(mesh - 1, degree, basis, Symmetry::Automatic) /
                           energyError(mesh, degree, basis, Symmetry::Automatic)));
  };
  for (const BasisKind basis :
       {BasisKind::Nurbs, BasisKind::Isoparametric, BasisKind::Subparametric}) {
    EXPECT_GT(rateUpTo(6, 2, basis), 1.8);
  }
  EXPECT_GT(rateUpTo(6, 4, BasisKind::Isoparametric), 3.7);
  // Smooth quartics need more than two elements across the gap to show their rate.
  EXPECT_GT(rateUpTo(7, 4, BasisKind::Nurbs), 3.6);
  // On finer meshes the quadratic geometry holds this basis back.
  EXPECT_GT(rateUpTo(5, 4, BasisKind::Subparametric), 3.5);
}

TEST(Convergence, TheEnergyErrorFallsAtTheOptimalRateInThreeDimensions) {
  const double rate = std::log2(energyError(4, 2, BasisKind::Nurbs, Symmetry::None) /
                                energyError(5, 2, BasisKind::Nurbs, Symmetry::None));
  EXPECT_GT(noted(rate), 1.8);
}

TEST(Convergence, ThePapersFunctionGivesAnIndependentSolversErrors) {
  struct Row {
    int refinement;
    int degree;
    double error;
  };
  for (const auto [refinement, degree, error] :
       {Row{3, 2, 1.2e-1}, Row{4, 2, 3.3e-2}, Row{5, 2, 8.5e-3}, Row{6, 2, 2.1e-3},
        Row{4, 4, 1.1e-3}, Row{5, 4, 4.2e-4}, Row{6, 4, 1.5e-4}}) {
    const double ours = energyError(refinement, degree, BasisKind::Nurbs, Symmetry::Automatic,
                                    helmholtz::AbsorptionKind::Unbounded);
    EXPECT_LT(std::abs(std::log2(ours / error)), 1) << refinement << ", degree " << degree;
  }
}

TEST(Convergence, AutomaticAbsorptionLiftsThePapersFloor) {
  const double papers = energyError(6, 4, BasisKind::Nurbs, Symmetry::Automatic,
                                    helmholtz::AbsorptionKind::Unbounded);
  EXPECT_GT(noted(papers / energyError(6, 4, BasisKind::Nurbs, Symmetry::Automatic)), 10);
}

TEST(ManufacturedCylinder, StaysNearTheBestApproximationThroughItsResonances) {
  const domain::Settings standard = meshFor(15 / pi);
  domain::Settings quadratic = standard;
  quadratic.corners = domain::Corners::Block;
  quadratic.degree = 2;
  quadratic.refinement = 3;
  quadratic.gap = 0.5;
  quadratic.layerElements = 16;
  for (const domain::Settings& mesh : {standard, quadratic}) {
    const domain::Domain domain = domain::makeDomain(cylinder(1, pi), mesh);
    helmholtz::Solver solver;
    helmholtz::Settings settings = latticeOfSources();
    for (const double kL : {0.5, pi, 5.784249, 2 * pi, 6.582336, 8.182137, 12.440854, 15.0}) {
      settings.frequencies = {frequencyOf(kL / pi)};
      const Table errors = field::solutionError(solver.solve(domain, settings));
      const double ratio =
          column(errors, "SurfaceError")[0] / column(errors, "BestSurfaceError")[0];
      EXPECT_THAT(noted(ratio), testing::AllOf(testing::Ge(1), testing::Lt(3))) << "kL = " << kL;
    }
  }
}

TEST(ManufacturedCylinder, BothCornerStrategiesGiveTheExactFarField) {
  const helmholtz::Settings settings = latticeOfSources();
  const Eigen::VectorXcd truth = sourcesFarField(settings.excitation.sources, 2, farDirections());
  for (const domain::Corners corners : bothCorners) {
    for (const auto& [symmetry, accuracy] : {std::pair(Symmetry::Automatic, Accuracy::Standard),
                                             std::pair(Symmetry::Automatic, Accuracy::Fine),
                                             std::pair(Symmetry::None, Accuracy::Draft)}) {
      domain::Settings mesh = meshFor(2, symmetry, accuracy);
      mesh.corners = corners;
      EXPECT_LT(relativeError(farField(solve(cylinder(1, pi), mesh, settings)), truth),
                domain::promisedError(accuracy));
    }
  }
}

} // namespace
} // namespace igapml::support
