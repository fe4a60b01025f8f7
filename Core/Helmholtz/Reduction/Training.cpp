#include "Helmholtz/Reduction/Training.h"

#include "Base/Error.h"
#include "Base/Interrupt.h"
#include "Base/Parallel.h"
#include "Domain/Sizing/Budget.h"
#include "Domain/Sizing/Media.h"
#include "Fem/Symmetry/Modes.h"
#include "Helmholtz/Band/Tolerances.h"
#include "Helmholtz/Reduction/Delays.h"
#include "Helmholtz/Reduction/Watch.h"
#include "Helmholtz/Sweep/Sweep.h"
#include "Linear/Reduced/Chebyshev.h"

namespace igapml::helmholtz {
namespace {

constexpr int mostSourcePoints = 200;
constexpr int wavesAtOnce = 16;
constexpr int mostWaves = 2000;
/// A system with less than this share of the loads has it only by rounding.
constexpr double roundingOfLoads = 1e-7;
/// However weak its loads, a system may ring, so it is solved at least to this.
constexpr double loosestSystem = 0.01;

/// Pressures count as their share of the energy does, and displacements as the pressure that they
/// would radiate.
Eigen::VectorXd pressureWeights(const physics::Scattering& scattering, double frequency) {
  const fem::Space& space = scattering.space;
  const domain::Settings& open = space.domain.settings;
  Eigen::VectorXd weights = Eigen::VectorXd::Ones(space.size());
  for (int piece = 0; piece < space.domain.pieces(); ++piece) {
    if (space.inSolid(piece)) {
      weights(space.displacementsAt(space.dofsOf(piece)))
          .setConstant(2 * pi * frequency * open.density * open.soundSpeed);
    } else if (const int region = space.domain.regionOf(piece);
               space.domain.hostOf(region) != meshing::openFluid) {
      weights(space.dofsOf(piece))
          .setConstant(std::sqrt(scattering.model.fluid(region, frequency).lightness));
    }
  }
  return weights;
}

double squaredLength(const std::vector<Eigen::MatrixXcd>& matrices) {
  double sum = 0;
  for (const Eigen::MatrixXcd& matrix : matrices) {
    sum += matrix.squaredNorm();
  }
  return sum;
}

} // namespace

Training::Training(physics::Scattering& scattering, const fem::Decomposition& decomposition,
                   const Interval& interval, physics::Source source,
                   const std::vector<double>& elevations, double tolerance, double echoTolerance)
    : scattering_(scattering), decomposition_(decomposition), interval_(interval),
      echoTolerance_(echoTolerance), dofs_(scattering.loadedDofs()),
      weights_(pressureWeights(scattering, interval.high)) {
  const domain::Domain& domain = scattering.space.domain;
  tolerance_ =
      tolerance *
      (scattering.lifted ? domain::echoStrength(domain, domain.wavenumber(interval.low)) : 1);
  byTurns_ = sweepsByTurns(domain);
  sweepTolerance_ = byTurns_ ? tolerance_ : std::pow(tolerance_, band::sweepExponent);
  std::vector<std::string> repeated;
  source = physics::makeBackground(domain, source, interval.high)->placed(repeated);
  source.modesFrom = interval.high;
  const Eigen::MatrixXi watched = watchedDofs(scattering);
  dofs_.insert(dofs_.end(), watched.data(), watched.data() + watched.size());
  gatherSource(source);
  if (!elevations.empty()) {
    gatherSweep(elevations);
  }
}

fem::SparseField Training::loadOf(const physics::Source& source, double frequency) {
  throwIfInterrupted();
  const auto background = physics::makeBackground(scattering_.space.domain, source, frequency);
  fem::SparseField load = scattering_.load(*background).vector;
  // A common factor does not change the span of the solutions.
  load.values *= std::polar(1.0, -2 * pi * frequency * delaysOf(*background).middle);
  return load;
}

bool Training::gather(const std::vector<fem::SparseField>& loads, Gathered Part::*kind,
                      double tolerance) {
  double whole = 0;
  int highest = 0;
  for (const fem::SparseField& load : loads) {
    whole = std::hypot(whole, load.values.norm());
    highest = std::max(highest, fem::highestOf(load.values.cols()));
  }
  while (systems() < decomposition_.systems(highest)) {
    const fem::Subspace subspace = decomposition_.subspace(systems());
    Part& part = parts_.emplace_back();
    std::ranges::transform(dofs_, std::back_inserter(part.rows),
                           [&](int dof) { return subspace.unknowns[dof]; });
    std::erase(part.rows, -1);
    std::ranges::sort(part.rows);
    part.rows.erase(std::unique(part.rows.begin(), part.rows.end()), part.rows.end());
    part.source.basis = part.sweep.basis = linear::Orthonormal(count(part.rows));
  }
  std::vector<int> grew(systems());
  parallelFor(systems(), [&](int system) {
    const fem::Subspace subspace = decomposition_.subspace(system);
    const Index each = subspace.columns();
    Part& part = parts_[system];
    Eigen::MatrixXcd columns = Eigen::MatrixXcd::Zero(count(part.rows), each * count(loads));
    for (int n = 0; n < count(loads); ++n) {
      if (subspace.mode <= fem::highestOf(loads[n].values.cols())) {
        columns.middleCols(n * each, each) = subspace.split(loads[n])(part.rows, Eigen::all);
      }
    }
    Gathered& own = part.*kind;
    const Index before = own.basis.size();
    const double allowed = std::min(tolerance * whole, 0.01 * loosestSystem * columns.norm());
    const Eigen::MatrixXcd coordinates =
        own.basis.extend(std::move(columns), std::max(allowed, 1e-3 * roundingOfLoads * whole));
    for (int n = 0; n < count(loads); ++n) {
      own.coordinates.emplace_back(coordinates.middleCols(n * each, each));
    }
    grew[system] = own.basis.size() > before ? 1 : 0;
  });
  return std::ranges::max(grew) > 0;
}

void Training::gatherSource(const physics::Source& source) {
  const auto background = physics::makeBackground(scattering_.space.domain, source, interval_.high);
  const double phase = interval_.phaseOf(delaysOf(*background).spread);
  if (phase > mostSourcePoints) {
    throw SolverError("The sources are too far apart for a reduced model.");
  }
  // Besides the delays, a load has a factor such as f or its square.
  const linear::Chebyshev grid{interval_.low, interval_.high,
                               domain::bandLimit(std::max(phase, 1.0), 1e-3 * tolerance_) + 4};
  std::vector<fem::SparseField> loads;
  loads.reserve(grid.size);
  for (const double frequency : grid.points()) {
    loads.push_back(loadOf(source, frequency));
  }
  dofs_.insert(dofs_.end(), loads[0].dofs.begin(), loads[0].dofs.end());
  gather(loads, &Part::source, 1e-4 * tolerance_);
}

void Training::gatherSweep(const std::vector<double>& elevations) {
  physics::Source wave{.excitation = {}, .modesFrom = interval_.high};
  // On the thin elements at an edge, a lifting's load is far larger than any echo.
  const double tolerance = (scattering_.lifted ? 1e-3 : 0.03) * sweepTolerance_;
  // Multiples of these fill a cube evenly.
  const Eigen::Array3d steps(0.8191725134, 0.6710436067, 0.5497004779);
  int needless = 0;
  for (int first = 0; needless < 2; first += wavesAtOnce) {
    if (first >= mostWaves) {
      throw SolverError("The sweep has too many loads for a reduced model.");
    }
    std::vector<fem::SparseField> loads;
    loads.reserve(wavesAtOnce);
    for (int n = first; n < first + wavesAtOnce; ++n) {
      const Eigen::Array3d place = n * steps - (n * steps).floor();
      wave.excitation.aspect = 360 * place[0];
      wave.excitation.elevation = elevations[static_cast<int>(place[1] * count(elevations))];
      loads.push_back(loadOf(wave, interval_.at(std::clamp(1.5 * place[2] - 0.1, 0.0, 1.0))));
    }
    needless = gather(loads, &Part::sweep, tolerance) ? 0 : needless + 1;
  }
}

double Training::shareOf(int system, Gathered Part::*kind) const {
  double whole = 1e-300;
  for (const Part& part : parts_) {
    whole += squaredLength((part.*kind).coordinates);
  }
  return std::sqrt(squaredLength((parts_[system].*kind).coordinates) / whole);
}

linear::Family Training::familyOf(int system) const {
  const Part& part = parts_[system];
  const fem::Subspace subspace = decomposition_.subspace(system);
  linear::Family family;
  family.low = interval_.low;
  family.high = interval_.high;
  family.rows = part.rows;
  family.weights.setOnes(subspace.size());
  for (int dof = 0; dof < count(subspace.unknowns); ++dof) {
    if (subspace.unknowns[dof] >= 0) {
      family.weights[subspace.unknowns[dof]] = weights_[dof];
    }
  }
  const auto add = [&](Gathered Part::*kind, std::vector<Eigen::MatrixXcd> coordinates,
                       double tolerance) {
    if (const double share = shareOf(system, kind); share > roundingOfLoads) {
      family.loads.push_back({(part.*kind).basis.vectors(), std::move(coordinates), tolerance,
                              std::max(1.0, std::min(1 / share, loosestSystem / tolerance))});
      if (kind == &Part::sweep && !byTurns_) {
        // An echo is a product over 4 pi, and the systems' errors add as squares.
        family.loads.back().productTolerance =
            4 * pi * echoTolerance_ * count(part.sweep.coordinates) / std::sqrt(systems());
      }
    }
  };
  add(&Part::source, part.source.coordinates, tolerance_);

  // The sweep's loads are taken as constant: each must be served at every frequency.
  const Index each = subspace.columns();
  const Index size = part.sweep.basis.size();
  Eigen::MatrixXcd all(size, each * count(part.sweep.coordinates));
  for (int n = 0; n < count(part.sweep.coordinates); ++n) {
    all.middleCols(n * each, each) = linear::padded(part.sweep.coordinates[n], size, each);
  }
  add(&Part::sweep, {linear::Orthonormal(size).newPart(all, 1e-9 * all.norm())}, sweepTolerance_);
  return family;
}

} // namespace igapml::helmholtz
