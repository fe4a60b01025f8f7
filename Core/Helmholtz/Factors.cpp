#include "Helmholtz/Factors.h"

#include "Base/Memory.h"
#include "Base/Parallel.h"
#include "Base/Text.h"
#include "Fem/Assembly/Assembly.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Linear/Mpi/Collectives.h"
#include "Physics/LayerStretch.h"

#include <algorithm>

namespace igapml::helmholtz {
namespace {

// Narrow factors are kept if they all fit in this [bytes], or else in mostKeptBytes and in that
// share of the free memory.
constexpr double alwaysKeptBytes = 1e8;
constexpr double mostKeptShare = 0.3;
/// A wide factor that takes more than this times the memory that is left makes way for the next.
constexpr double mostWideShare = 1;
/// All of them make way for another mesh's if they take more than this times it.
constexpr double mostIdleShare = 0.4;
/// The matrix of all parities is assembled again for each if it takes more than this times it.
constexpr double mostWholeShare = 0.1;

/// For each dof, the label that it has in any system where it does not vanish.
std::vector<int> labelsOfDofs(const fem::Decomposition& decomposition) {
  std::vector<int> labels;
  for (int system = 0; system < decomposition.systems(0); ++system) {
    const fem::Subspace subspace = decomposition.subspace(system);
    labels.resize(subspace.unknowns.size());
    for (int dof = 0; dof < count(labels); ++dof) {
      if (subspace.unknowns[dof] >= 0) {
        labels[dof] = subspace.groups[subspace.unknowns[dof]];
      }
    }
  }
  return labels;
}

} // namespace

Factors::Factors(const fem::Space& space, const fem::Form& form, linear::Method method,
                 const linear::Cluster& cluster)
    : space_(space), form_(form), method_(method), cluster_(cluster),
      narrow_(space.symmetry.shape() == linear::Shape::Narrow),
      decomposition_(space.symmetry.decompose(space)) {}

fem::Operator& Factors::whole() {
  if (!whole_) {
    whole_ = std::make_unique<fem::Operator>(space_, form_, decomposition_->copies());
  }
  return *whole_;
}

fem::ModalMatrix Factors::assemble(fem::Operator& terms, const Task& task, bool allModes) const {
  if (task.inBand) {
    terms.keepParts();
  }
  const domain::Domain& domain = space_.domain;
  return terms.assemble(task.frequency,
                        physics::LayerStretch(task.absorption, domain, space_.layerBasis,
                                              domain.wavenumber(task.layerFrequency())),
                        allModes);
}

fem::ModalMatrix Factors::assemble(const Task& task, bool allModes) {
  return assemble(whole(), task, allModes);
}

void Factors::divide() {
  const std::vector<int> labels = labelsOfDofs(*decomposition_);
  if (cluster_.size() == 1) {
    division_ = std::make_unique<linear::Division>(whole().pattern(), labels);
    return;
  }
  const std::vector<int> copies = decomposition_->copies();
  auto division = std::make_unique<linear::Division>(
      fem::sparsity(space_, copies, linear::Share::evenPart(space_.size(), cluster_)), labels,
      cluster_, method_ != linear::Method::Klu2);
  share_ = std::make_unique<fem::Operator>(space_, form_, copies, division->share());
  // If one rank has failed, none keeps the division.
  cluster_.meet();
  division_ = std::move(division);
}

std::shared_ptr<const linear::Analysis>
Factors::analysisOf(std::shared_ptr<const linear::Pattern> share, const fem::Subspace& subspace,
                    int factors) const {
  std::vector<int> groups(subspace.size());
  for (int dof = 0; dof < count(subspace.unknowns); ++dof) {
    if (subspace.unknowns[dof] >= 0) {
      groups[subspace.unknowns[dof]] = division_->groupOf[dof];
    }
  }
  return std::make_shared<const linear::Analysis>(std::move(share), groups, *division_, method_,
                                                  factors);
}

void Factors::visit(const Task& task, const Visit& visit, Statistics& statistics) {
  if (visit.systems.empty()) {
    return;
  }
  kept_.resize(std::max(count(kept_), visit.systems.back() + 1));
  if (!narrow_) {
    visitWide(task, visit, statistics);
    return;
  }
  const double before = statistics.factorisations;
  cluster_.together([&] { visitNarrow(task, visit, statistics); });
  statistics.factorisations = before + cluster_.total(statistics.factorisations - before);
}

void Factors::makeRoom() {
  double bytes = 0;
  for (const Kept& kept : kept_) {
    bytes += kept.solver && !narrow_ ? kept.solver->bytes() : 0;
  }
  if (!narrow_ && linear::largestShareOfMemory(cluster_, bytes) > mostIdleShare) {
    kept_.clear();
  }
}

void Factors::visitNarrow(const Task& task, const Visit& visit, Statistics& statistics) {
  for (Kept& kept : kept_) {
    kept = kept.serves(task) ? std::move(kept) : Kept();
  }
  std::vector<System> own;
  int missing = 0;
  for (const int number : visit.systems) {
    if (cluster_.owns(number)) {
      own.push_back({number, decomposition_->subspace(number)});
      missing += kept_[number].solver ? 0 : 1;
    }
  }
  if (own.empty()) {
    return;
  }
  fem::ModalMatrix whole;
  if (missing > 0) {
    statistics.start(Stage::Assembly, 0, "Assembling the matrices");
    whole = assemble(task, decomposition_->subspace(visit.systems.back()).mode > 0);
    statistics.factorisations += missing;
  }
  for (const System& system : own) {
    if (auto& analysis = analyses_[system.subspace.size()]; !analysis) {
      analysis = std::make_shared<const linear::Analysis>(
          decomposition_->matrix(system.number, whole).pattern, system.subspace.groups,
          linear::Shape::Narrow, method_);
    }
  }

  const linear::Analysis& largest = *analyses_.at(own.back().subspace.size());
  const double bytes = largest.bytes(largest.fastest());
  const double room = bytes * count(own) < alwaysKeptBytes
                          ? alwaysKeptBytes
                          : std::min(mostKeptBytes, mostKeptShare * freeMemory());
  const bool keep = !task.hasMoreSources() ? task.keepsFactors && bytes * count(own) <= room
                                           : bytes * missing <= mostKeptShare * freeMemory();
  // Work on batches repeats some for each, so they are then as large as may be.
  const int size =
      std::max(threadCount(), static_cast<int>((keep || visit.batch ? room : room / 8) / bytes));
  for (int first = 0; first < count(own); first += size) {
    const auto batch = std::span(own).subspan(first, std::min(size, count(own) - first));
    const double done = 0.1 + 0.9 * first / count(own);
    statistics.start(Stage::Factorisation, done,
                     text("Solving ", visit.systems.size(), " Fourier modes"));
    parallelForIf(largest.concurrent(), count(batch), [&](int n) {
      Kept& kept = kept_[batch[n].number];
      if (!kept.solver) {
        kept = {
            std::make_unique<linear::Solver>(analyses_.at(batch[n].subspace.size()),
                                             decomposition_->matrix(batch[n].number, whole).values),
            task.frequency, task.absorption, task.layerFrequency()};
      }
      batch[n].solver = kept.solver.get();
      visit.each(batch[n]);
    });
    if (visit.batch) {
      visit.batch(batch, done);
    }
    for (const System& system : keep ? batch.first(0) : batch) {
      kept_[system.number] = {};
    }
  }
}

void Factors::visitWide(const Task& task, const Visit& visit, Statistics& statistics) {
  fem::ModalMatrix whole;
  for (int turn = 0; const int number : visit.systems) {
    statistics.takeTurn(turn++, count(visit.systems));
    const fem::Subspace subspace = decomposition_->subspace(number);
    Kept& kept = kept_[number];
    if (!kept.serves(task)) {
      kept.frequency = 0;
      if (!division_) {
        statistics.start(Stage::Setup, 0.02, "Ordering the unknowns");
        cluster_.together([&] { divide(); });
      }
      statistics.start(Stage::Assembly, 0.05, "Assembling the matrix");
      fem::SystemMatrix matrix;
      cluster_.together([&] {
        if (!whole.pattern) {
          whole = assemble(share_ ? *share_ : *whole_, task, false);
        }
        matrix = decomposition_->matrix(number, whole);
      });
      const double wholeBytes = sizeof(Complex) * static_cast<double>(whole.byPower[0].size());
      if (number == visit.systems.back() ||
          linear::largestShareOfMemory(cluster_, wholeBytes) > mostWholeShare) {
        whole = {};
      }
      returnFreedMemory(sizeof(Complex) * static_cast<double>(matrix.values.size()));
      statistics.start(Stage::Factorisation, 0.2, "Factorising");
      if (kept.solver) {
        matrix.pattern.reset();
        kept.solver->refactorise(std::move(matrix.values));
      } else {
        kept.solver = std::make_unique<linear::Solver>(
            analysisOf(std::move(matrix.pattern), subspace, count(visit.systems) - turn + 1),
            std::move(matrix.values), linear::Anchors(subspace.anchors));
      }
      ++statistics.factorisations;
      statistics.operations += kept.solver->operations();
      kept.frequency = task.frequency;
      kept.absorption = task.absorption;
      kept.layerFrequency = task.layerFrequency();
    }
    const System system{number, subspace, kept.solver.get()};
    statistics.start(Stage::Solve, 0.7, "Solving");
    visit.each(system);
    if (visit.batch) {
      visit.batch(std::span(&system, 1), 0.7);
    }
    double written = 0;
    for (const Kept& other : kept_) {
      written += other.solver && other.frequency > 0 ? other.solver->diskBytes() : 0;
    }
    statistics.diskBytes = std::max(statistics.diskBytes, cluster_.total(written));
    if (decomposition_->systems(0) > 1 &&
        linear::largestShareOfMemory(cluster_, kept.solver->bytes()) > mostWideShare) {
      kept = {};
    }
  }
  statistics.takeTurn(0, 1);
}

} // namespace igapml::helmholtz
