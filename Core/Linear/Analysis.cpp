#include "Linear/Analysis.h"

#include "Base/Error.h"
#include "Base/Memory.h"
#include "Base/Text.h"
#include "Linear/Band/Skyline.h"
#include "Linear/Multifrontal/Branches.h"
#include "Linear/Multifrontal/Condensation.h"
#include "Linear/Trilinos/Factor.h"

#include <utility>

namespace igapml::linear {
namespace {

/// KLU2 uses no BLAS, and cannot be interrupted. A factor that takes so many operations in the
/// order of a nested dissection takes it some minutes.
constexpr double mostKlu2Operations = 3e11;
/// It keeps both triangles with their indices, and its own ordering fills up to twice as many.
constexpr double klu2BytesPerEntry = 80;
/// MUMPS's workspace comes in millions of entries.
constexpr double leastMumpsBytes = 2e7;

/// The ranks hand MUMPS dense blocks between the shared unknowns, unless those have over this times
/// the entries of the matrix itself, which then costs less.
constexpr double mostSharedEntries = 2;

bool choosesForItself(Method method) {
  return method == Method::Automatic || method == Method::OutOfCore;
}

Backend safestOf(Shape shape, Method method) {
  const bool klu2 = choosesForItself(method) ? shape == Shape::Narrow : method == Method::Klu2;
  return klu2 ? Backend::Klu2 : Backend::PivotedMumps;
}

Backend fastestOf(Shape shape, Method method) {
  if (!choosesForItself(method)) {
    return safestOf(shape, method);
  }
  return shape == Shape::Narrow ? Backend::Band : Backend::Multifrontal;
}

double sharedEntries(const Dissection& dissection) {
  double entries = 0;
  for (const Branch& branch : branchesOf(dissection)) {
    entries += branch.root ? branch.border * branch.border / 2 : 0;
  }
  return entries;
}

} // namespace

const char* nameOf(Backend backend) {
  switch (backend) {
  case Backend::Band:
    return "Band";
  case Backend::Multifrontal:
    return "Multifrontal in single precision";
  case Backend::SharedMultifrontal:
    return "Multifrontal with MUMPS in single precision";
  case Backend::SingleMumps:
    return "MUMPS in single precision";
  case Backend::PivotedMumps:
    return "MUMPS";
  case Backend::Klu2:
    break;
  }
  return "KLU2";
}

Analysis::Analysis(std::shared_ptr<const Pattern> pattern, std::span<const int> groups, Shape shape,
                   Method method)
    : pattern_(std::move(pattern)), distribution_(pattern_->size()), shape_(shape),
      fastest_(fastestOf(shape, method)),
      safest_(safestOf(shape, method)), storage_{shape == Shape::Wide &&
                                                 method == Method::OutOfCore} {
  if (fastest_ == Backend::Band) {
    requireValidPattern(*pattern_);
    band_ = std::make_unique<const BandLayout>(*pattern_, groups);
  } else {
    const Division division(*pattern_, groups);
    follow(division, division.groupOf, method);
  }
}

Analysis::Analysis(std::shared_ptr<const Pattern> share, std::span<const int> groups,
                   const Division& division, Method method, int factors)
    : pattern_(std::move(share)), distribution_(pattern_->size()), shape_(Shape::Wide),
      fastest_(fastestOf(shape_, method)),
      safest_(safestOf(shape_, method)), storage_{method == Method::OutOfCore, factors} {
  division.cluster.together([&] { follow(division, groups, method); });
}

void Analysis::distribute(const Division& division, std::span<const int> groups,
                          const std::vector<int>& held) {
  std::vector<int> owned;
  std::ranges::copy_if(held, std::back_inserter(owned),
                       [&](int unknown) { return division.owns(groups[unknown]); });
  std::vector<int> numberOf(groups.size(), -1);
  auto own = std::make_shared<Pattern>(Pattern{{0}, pattern_->columns});
  for (const int unknown : held) {
    numberOf[unknown] = own->size();
    own->rowStart.push_back(pattern_->rowStart[unknown + 1]);
  }
  for (int& column : own->columns) {
    column = numberOf[column];
  }
  pattern_ = std::move(own);
  distribution_ = Distribution(count(groups), held, std::move(owned), division.cluster);
}

void Analysis::follow(const Division& division, std::span<const int> groups, Method method) {
  holding_ = holdingOf(division, groups);
  // Nothing needs them after this call.
  const std::vector<int> held = std::exchange(holding_.unknowns, {});
  const Cluster& ranks = division.cluster;
  if (ranks.size() > 1) {
    distribute(division, groups, held);
  }
  if (fastest_ == Backend::Multifrontal && holding_.shared.all > 0) {
    const double entries = ranks.total(static_cast<double>(pattern_->columns.size()));
    fastest_ = ranks.total(sharedEntries(holding_.dissection)) > mostSharedEntries * entries
                   ? Backend::SingleMumps
                   : Backend::SharedMultifrontal;
  }
  if (const double operations =
          method == Method::Klu2 ? factorSize(holding_.dissection).operations : 0;
      operations > mostKlu2Operations) {
    throw SizeError(text("KLU2 is for small cases: this matrix of ", pattern_->size(),
                         " unknowns takes ", roughly(operations / mostKlu2Operations),
                         " times the most work that it is allowed. Set LinearSolver to MUMPS or "
                         "Automatic."));
  }
}

Analysis::~Analysis() = default;

double Analysis::bytes(Backend backend) const {
  const double matrix = sizeof(Complex) * static_cast<double>(pattern_->columns.size()) +
                        sizeof(double) * static_cast<double>(pattern_->size());
  const double entries = band_ ? band_->entries() : factorSize(holding_.dissection).entries;
  if (backend == Backend::Band) {
    return matrix + sizeof(Complex) * entries;
  }
  return backend == Backend::Klu2 ? 4 * matrix + klu2BytesPerEntry * entries
                                  : 2 * (matrix + sizeof(Complex) * entries) + leastMumpsBytes;
}

std::unique_ptr<Factor> Analysis::factor(Backend backend) const {
  std::unique_ptr<Elimination> elimination;
  switch (backend) {
  case Backend::Klu2:
    cluster().together([&] {
      requireFreeMemory(bytes(backend), "KLU2's factor needs",
                        "Set LinearSolver to MUMPS, or lower the Frequency or the Accuracy.");
    });
    return std::make_unique<Factor>(*pattern_, cluster());
  case Backend::Band:
    elimination = std::make_unique<Skyline>(*band_);
    break;
  case Backend::Multifrontal:
  case Backend::SharedMultifrontal:
    elimination = condensation(holding_.dissection, holding_.shared, storage_, cluster());
    break;
  case Backend::SingleMumps:
  case Backend::PivotedMumps:
    elimination = mumps(backend == Backend::SingleMumps ? Arithmetic::Single : Arithmetic::Double,
                        holding_.places, storage_, cluster());
  }
  return std::make_unique<Factor>(*pattern_, std::move(elimination));
}

} // namespace igapml::linear
