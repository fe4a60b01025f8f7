#include "Linear/Analysis.h"

#include "Base/Error.h"
#include "Base/Memory.h"
#include "Base/Text.h"
#include "Linear/Band/Skyline.h"
#include "Linear/Multifrontal/Condensation.h"
#include "Linear/Multifrontal/Fronts.h"
#include "Linear/Multifrontal/Mumps.h"
#include "Linear/Trilinos/Factor.h"

namespace igapml::linear {
namespace {

/// KLU2 uses no BLAS, and cannot be interrupted. A factor that takes so many operations in the
/// order of a nested dissection takes it some minutes.
constexpr double mostKlu2Operations = 3e11;
/// It keeps both triangles with their indices, and its own ordering fills up to twice as many.
constexpr double klu2BytesPerEntry = 80;
/// MUMPS's workspace comes in millions of entries.
constexpr double leastMumpsBytes = 2e7;

Backend safestOf(Shape shape, Method method) {
  const bool klu2 = method == Method::Automatic ? shape == Shape::Narrow : method == Method::Klu2;
  return klu2 ? Backend::Klu2 : Backend::PivotedMumps;
}

Backend fastestOf(Shape shape, Method method, const Cluster& cluster) {
  if (method != Method::Automatic) {
    return safestOf(shape, method);
  }
  if (shape == Shape::Narrow) {
    return Backend::Band;
  }
  return cluster.size() == 1 ? Backend::Multifrontal : Backend::SingleMumps;
}

} // namespace

const char* nameOf(Backend backend) {
  switch (backend) {
  case Backend::Band:
    return "Band";
  case Backend::Multifrontal:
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
                   Method method, const Cluster& cluster)
    : pattern_(cluster.rank() == 0 ? std::move(pattern) : std::make_shared<const Pattern>()),
      cluster_(cluster), shape_(shape), fastest_(fastestOf(shape, method, cluster)),
      safest_(safestOf(shape, method)) {
  cluster_.together([&] {
    if (cluster_.rank() > 0) {
      return;
    }
    requireValidPattern(*pattern_);
    if (fastest_ == Backend::Band) {
      band_ = std::make_unique<const BandLayout>(*pattern_, groups);
      return;
    }
    dissection_ = nestedDissection(*pattern_, groups);
    if (const double operations = method == Method::Klu2 ? factorSize(dissection_).operations : 0;
        operations > mostKlu2Operations) {
      throw SizeError(text("KLU2 is for small cases: this matrix of ", pattern_->size(),
                           " unknowns takes ", roughly(operations / mostKlu2Operations),
                           " times the most work that it is allowed. Set LinearSolver to MUMPS or "
                           "Automatic."));
    }
  });
}

Analysis::~Analysis() = default;

double Analysis::bytes(Backend backend) const {
  const double matrix = sizeof(Complex) * static_cast<double>(pattern_->columns.size()) +
                        sizeof(double) * static_cast<double>(pattern_->size());
  const double entries = band_ ? band_->entries() : factorSize(dissection_).entries;
  if (backend == Backend::Band) {
    return matrix + sizeof(Complex) * entries;
  }
  return backend == Backend::Klu2 ? 4 * matrix + klu2BytesPerEntry * entries
                                  : 2 * (matrix + sizeof(Complex) * entries) + leastMumpsBytes;
}

std::unique_ptr<Factor> Analysis::factor(Backend backend) const {
  if (backend == Backend::Klu2) {
    cluster_.together([&] {
      requireFreeMemory(bytes(backend), "KLU2's factor needs",
                        "Set LinearSolver to MUMPS, or lower the Frequency or the Accuracy.");
    });
    return std::make_unique<Factor>(*pattern_, cluster_);
  }
  const Arithmetic arithmetic =
      backend == Backend::PivotedMumps ? Arithmetic::PivotedDouble : Arithmetic::Single;
  return std::make_unique<Factor>(*pattern_, backend == Backend::Band
                                                 ? std::make_unique<Skyline>(*band_)
                                             : backend == Backend::Multifrontal
                                                 ? condensedMumps(dissection_)
                                                 : mumps(arithmetic, dissection_.places, cluster_));
}

} // namespace igapml::linear
