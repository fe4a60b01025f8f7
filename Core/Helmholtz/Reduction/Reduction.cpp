#include "Helmholtz/Reduction/Reduction.h"

#include "Base/Memory.h"
#include "Base/Parallel.h"
#include "Base/Text.h"
#include "Domain/Sizing/Budget.h"
#include "Helmholtz/Band/Tolerances.h"
#include "Helmholtz/Checkpoint/Records.h"
#include "Helmholtz/Reduction/ExpansionPoints.h"
#include "Helmholtz/Reduction/Training.h"

#include <array>

namespace igapml::helmholtz {

Reduction::Reduction(const domain::Domain& own, const Interval& interval, Task top, EchoSize echo,
                     int mostPoints, const linear::Cluster& cluster)
    : interval_(interval), top_(std::move(top)), mostPoints_(mostPoints),
      wantedError_(domain::wantedError(own)),
      tolerance_(band::reducedShare * wantedError_ *
                 std::clamp(echo.share, band::faintestEcho, band::faintEcho) / band::faintEcho),
      echoTolerance_(band::reducedShare * wantedError_ * echo.length), cluster_(cluster) {}

const ReducedModel& Reduction::modelOf(Problem& problem, bool plain, bool sweep,
                                       Statistics& statistics) {
  const domain::Domain* mesh = &problem.scattering().space.domain;
  const std::tuple key{mesh, plain, sweep || models_.contains({mesh, plain, true})};
  if (!models_.contains(key)) {
    models_.emplace(key, reduce(problem, plain, sweep, statistics));
  }
  return models_.at(key);
}

bool Reduction::paysOnRareMesh() {
  return ++rareSolves_ > band::solvesPerModel;
}

ReducedModel Reduction::reduce(Problem& problem, bool plain, bool sweep,
                               Statistics& statistics) const {
  const domain::Domain& domain = problem.scattering().space.domain;
  Factors& factors = problem.factors();
  const fem::Decomposition& decomposition = factors.decomposition();
  const bool dealt = factors.dealsSystems();
  // Each rank takes whole points, and so needs room for a whole factor.
  const double bytes =
      dealt || cluster_.size() == 1 ? 0 : cluster_.sumOnMachine(domain::needOf(domain).bytes);
  std::vector<double> elevations = top_.otherElevations;
  elevations.resize(sweep ? elevations.size() + 1 : 0, top_.source.excitation.elevation);

  ReducedModel model{FormSamples(problem.scattering().form, interval_), {}};
  std::optional<Training> training;
  std::vector<fem::ModalMatrix> matrices;
  cluster_.together([&] {
    requireFreeMemory(bytes, "The expansion points need", "Use fewer ranks on each machine.");
    statistics.start(Stage::Loads, 0, "Finding the loads of the reduced model");
    // A coarser mesh needs no better a model than it is itself.
    const double slack = std::max(1.0, domain::wantedError(domain) / wantedError_);
    training.emplace(problem.scattering(), decomposition, interval_, top_.source, elevations,
                     slack * tolerance_, slack * echoTolerance_);
    statistics.start(Stage::Assembly, 0, "Assembling the reduced model's matrices");
    Task sample = top_;
    sample.absorption = {};
    sample.inBand = false;
    for (const double frequency : model.form.frequencies()) {
      sample.frequency = frequency;
      matrices.push_back(factors.assemble(sample, dealt && training->systems() > 1));
    }
  });
  const auto familyOf = [&](int system) {
    linear::Family family = training->familyOf(system);
    family.coefficients = [&](double frequency) { return model.form.sharesAt(frequency); };
    for (int j = 0; j < count(matrices) && !family.loads.empty(); ++j) {
      fem::SystemMatrix own = decomposition.matrix(system, matrices[j]);
      family.pattern = std::move(own.pattern);
      family.matrices.push_back(std::move(own.values));
    }
    return family;
  };

  const Digest name = top_.checkpoint == nullptr
                          ? Digest()
                          : digestOf(domain)
                                .with(digestOf(top_))
                                .with({interval_.low, plain ? 1.0 : 0.0, sweep ? 1.0 : 0.0});
  const auto pointsOf = [&](int system) {
    return ExpansionPoints{
        .subspace = decomposition.subspace(system),
        .shape = dealt ? linear::Shape::Narrow : linear::Shape::Wide,
        .method = factors.method(),
        .first = band::firstPoints(domain, interval_),
        .most = mostPoints_,
        .care = problem.scattering().lifted ? band::careIfLifted(domain, interval_) : 1,
        .residual = std::min(1e-4, band::looserSolves * top_.tolerance),
        .checkpoint = top_.checkpoint,
        .name = name.with({1.0 * system})};
  };
  const auto systems = static_cast<int>(cluster_.largest(training->systems()));
  model.systems.resize(systems);
  std::vector<ExpansionPoints::Work> work(systems);
  if (dealt) {
    statistics.start(Stage::Factorisation, 0, text("Reducing ", systems, " Fourier modes"));
    cluster_.together([&] {
      parallelForIf(factors.method() != linear::Method::Mumps, training->systems(), [&](int n) {
        if (cluster_.owns(n)) {
          model.systems[n] = pointsOf(n).reduceAlone([&] { return familyOf(n); }, work[n]);
        }
      });
    });
  }
  for (int n = 0; n < systems && !dealt; ++n) {
    linear::Family family;
    cluster_.together([&] { family = familyOf(n); });
    model.systems[n] = pointsOf(n).reduce(family, cluster_, work[n], [&](Stage stage, int point) {
      statistics.start(stage, 0, text("Expansion point ", point + 1));
    });
  }
  std::array<Complex, 3> counts{};
  for (int n = 0; n < systems; ++n) {
    counts[0] += work[n].factorisations;
    counts[1] += work[n].operations;
    counts[2] += work[n].rightHandSides;
  }
  cluster_.sum(counts);
  statistics.factorisations += counts[0].real();
  statistics.operations += counts[1].real();
  statistics.rightHandSides += counts[2].real();
  return model;
}

} // namespace igapml::helmholtz
