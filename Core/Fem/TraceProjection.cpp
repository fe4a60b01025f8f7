#include "Fem/TraceProjection.h"

#include "Fem/Symmetry/Symmetry.h"

#include <numeric>

namespace igapml::fem {
namespace {

/// A narrow matrix's factor is in double precision, so its first answer is as good as can be.
constexpr double narrowTolerance = 1e-10;

} // namespace

TraceProjection::TraceProjection(const Space& space, const TraceSpace& trace, linear::Method method,
                                 const Constraints& held)
    : tolerance_(space.symmetry.shape() == linear::Shape::Narrow ? narrowTolerance
                                                                 : space.massTolerance()),
      rows_(trace.dofs.size()), held_(held.among(trace.dofs)),
      axis_(space.heldInMode(1).among(trace.dofs)) {
  std::iota(rows_.begin(), rows_.end(), 0);
  const SparseRows mass = trace.mass(trace.quadrature.sizes());
  const auto pattern = std::make_shared<linear::Pattern>();
  std::vector<Complex> values;
  for (int row = 0; row < mass.rows(); ++row) {
    for (SparseRows::InnerIterator entry(mass, row); entry; ++entry) {
      if (entry.index() >= row) {
        pattern->columns.push_back(entry.index());
        values.emplace_back(entry.value());
      }
    }
    pattern->rowStart.push_back(std::ssize(pattern->columns));
  }
  const auto analysis = std::make_shared<const linear::Analysis>(pattern, std::span<const int>(),
                                                                 space.symmetry.shape(), method);
  held_.cut(*pattern, values);
  if (!axis_.empty()) {
    std::vector<Complex> cut = values;
    axis_.cut(*pattern, cut);
    offAxis_ = std::make_unique<linear::Solver>(analysis, std::move(cut));
  }
  whole_ = std::make_unique<linear::Solver>(analysis, std::move(values));
}

Eigen::MatrixXcd TraceProjection::project(Eigen::MatrixXcd moments, int mode) const {
  held_.unload(rows_, moments);
  const bool held = mode != 0 && offAxis_;
  if (held) {
    axis_.unload(rows_, moments);
  }
  (held ? offAxis_ : whole_)->solve(moments, tolerance_);
  return moments;
}

} // namespace igapml::fem
