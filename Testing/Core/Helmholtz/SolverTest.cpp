#include "Base/Error.h"
#include "Support/Chain.h"

namespace igapml::support {
namespace {

domain::Domain smallDomain(Symmetry symmetry) {
  return domain::makeDomain(geometry::placed(cappedCone(0.6, 0.35, 1), askew),
                            meshFor(3, symmetry, Accuracy::Draft));
}

double factorisations(const helmholtz::Solution& solution) {
  return solution.figures.numbers.at("Factorisations");
}

TEST(Solver, ANewSourceReusesTheFactorisation) {
  for (const Symmetry symmetry : bothPaths) {
    const domain::Domain domain = smallDomain(symmetry);
    helmholtz::Solver solver;
    // The first source is nearer to broadside, so the second needs no new Fourier mode.
    EXPECT_GT(factorisations(solver.solve(domain, waveFrom(100, -5))), 0);
    const helmholtz::Solution again = solver.solve(domain, waveFrom(30, 20));
    EXPECT_EQ(factorisations(again), 0);
    const helmholtz::Solution fresh = helmholtz::Solver().solve(domain, waveFrom(30, 20));
    EXPECT_LT(relativeError(farField(again), farField(fresh)), 1e-6);
  }
}

TEST(Solver, RemembersNothingStale) {
  using Change = std::function<void(helmholtz::Settings&)>;
  const std::vector<Change> changes{
      [](auto& s) { s.monostaticSweep = true; },
      [](auto& s) { s.excitation.aspect = 111; },
      [](auto& s) { s.excitation.amplitude = -2.5; },
      [](auto& s) { s.excitation.elevation = -60; },
      [](auto& s) {
        s.frequencies = {frequencyOf(0.05), frequencyOf(3)};
      },
      [](auto& s) { s.shownFrequency = 1; },
      [](auto& s) { s.absorption.kind = helmholtz::AbsorptionKind::Polynomial; },
      [](auto& s) { s.frequencies = {frequencyOf(2)}; }};
  for (const Symmetry symmetry : bothPaths) {
    const domain::Domain domain = smallDomain(symmetry);
    helmholtz::Solver solver;
    helmholtz::Settings settings = waveFrom();
    solver.solve(domain, settings);
    for (const Change& change : changes) {
      change(settings);
      const helmholtz::Solution kept = solver.solve(domain, settings);
      const helmholtz::Solution fresh = helmholtz::Solver().solve(domain, settings);
      EXPECT_LT(relativeError(farField(kept), farField(fresh)), 1e-6);
      EXPECT_LT(relativeError(kept.field[0].reshaped(), fresh.field[0].reshaped()), 1e-6);
      EXPECT_LT(relativeError(kept.responses[0].backscatter, fresh.responses[0].backscatter), 1e-4);
    }
  }
}

TEST(Solver, AnotherShownFrequencySolvesOnlyThatOne) {
  const domain::Domain domain = smallDomain(Symmetry::None);
  helmholtz::Settings settings = waveFrom();
  settings.frequencies = {700, 300, 500, 300};
  helmholtz::Solver solver;
  const helmholtz::Solution highest = solver.solve(domain, settings);
  EXPECT_EQ(factorisations(highest), 3);
  EXPECT_EQ(highest.responses.at(highest.shown).frequency, 700);
  EXPECT_EQ(factorisations(solver.solve(domain, settings)), 0);
  settings.shownFrequency = 460;
  const helmholtz::Solution middle = solver.solve(domain, settings);
  EXPECT_EQ(factorisations(middle), 1);
  EXPECT_EQ(middle.responses.at(middle.shown).frequency, 500);
  EXPECT_LT(relativeError(farField(middle), farField(highest)), 1e-6);
}

TEST(Solver, AMonostaticSweepEqualsSingleSolves) {
  const auto mirrored = domain::makeDomain(geometry::placed(ellipsoid({1, 0.6, 0.8}), askew),
                                           meshFor(3, Symmetry::Automatic, Accuracy::Draft));
  for (const auto& domain :
       {smallDomain(Symmetry::Automatic), smallDomain(Symmetry::None), mirrored}) {
    helmholtz::Solver solver;
    helmholtz::Settings settings = waveFrom(0, 35);
    settings.excitation.amplitude = 3;
    settings.monostaticSweep = true;
    const Table swept =
        field::pattern(solver.solve(domain, settings), {field::Mode::Monostatic, 3.3, 350, 71.7});
    settings.monostaticSweep = false;
    Eigen::VectorXcd singles(count(column(swept, "Aspect")));
    for (Index i = 0; i < singles.size(); ++i) {
      settings.excitation.aspect = column(swept, "Aspect")[i];
      singles[i] =
          amplitudes(field::pattern(solver.solve(domain, settings), {field::Mode::Monostatic}))[0];
    }
    EXPECT_LT(relativeError(amplitudes(swept), singles), 1e-3);
  }
}

TEST(Solver, RefusesBadSettingsByName) {
  const domain::Domain domain = domain::makeDomain(sphere(), {});
  const auto refused = [&](const std::function<void(helmholtz::Settings&)>& spoil,
                           const std::string& words) {
    helmholtz::Settings settings;
    spoil(settings);
    return refuses<InputError>([&] { helmholtz::Solver().solve(domain, settings); }, words);
  };
  for (const double bad : {-1.0, 0.0, std::nan(""), HUGE_VAL}) {
    EXPECT_TRUE(refused([&](auto& s) { s.frequencies = {500, bad}; }, "Frequencies"));
  }
  EXPECT_TRUE(refused([](auto& s) { s.frequencies = {1001}; }, "up to 1000 Hz"));
  EXPECT_TRUE(refused([](auto& s) { s.frequencies = {1e-9}; }, "rounding"));
  EXPECT_TRUE(refused([](auto& s) { s.excitation.aspect = std::nan(""); }, "SourceAspect"));
  EXPECT_TRUE(refused([](auto& s) { s.excitation.elevation = 91; }, "SourceElevation"));
  EXPECT_TRUE(refused([](auto& s) { s.excitation.amplitude = 0; }, "Amplitude"));
  const auto sources = [](const std::vector<double>& list) {
    return [list](helmholtz::Settings& s) {
      s.excitation.kind = helmholtz::ExcitationKind::InteriorSources;
      s.excitation.sources = list;
    };
  };
  EXPECT_TRUE(refused(sources({0, 0, 0}), "Sources has 3 numbers"));
  EXPECT_TRUE(refused(sources({0, 0, 0, 1, 0, 1.2, 0, 1}), "Source 2 at (0, 1.2, 0)"));
}

} // namespace
} // namespace igapml::support
