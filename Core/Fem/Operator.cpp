#include "Fem/Operator.h"

#include "Fem/Assembly/Assembly.h"
#include "Fem/Assembly/SolidAssembly.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Fem/TraceSpace.h"
#include "Linear/Hardware.h"

#include <algorithm>
#include <utility>

namespace igapml::fem {
namespace {

/// `copies`, but 0 for the pieces that are not wanted.
std::vector<int> onlyPieces(std::vector<int> copies, const std::function<bool(int)>& wanted) {
  for (int piece = 0; piece < count(copies); ++piece) {
    copies[piece] = wanted(piece) ? copies[piece] : 0;
  }
  return copies;
}

} // namespace

std::vector<Complex> ModalMatrix::inMode(int mode) const {
  std::vector<Complex> values = byPower[0];
  for (int power = 1; power <= highestModePower; ++power) {
    const double factor = std::pow(mode, power);
    std::transform(byPower[power].begin(), byPower[power].end(), values.begin(), values.begin(),
                   [&](Complex part, Complex sum) { return sum + factor * part; });
  }
  return values;
}

Operator::Operator(const Space& space, Form form, const std::vector<int>& copies,
                   linear::Share share)
    : space_(space), form_(std::move(form)), copies_(copies), share_(std::move(share)),
      pattern_(std::make_shared<const linear::Pattern>(sparsity(space, copies, share_))),
      held_(constraintsOf(space, form_)) {
  for (const Form::SurfaceTerm& term : form_.surfaceTerms) {
    parts_.push_back(surfacePart(term));
  }
}

Operator::Part Operator::surfacePart(const Form::SurfaceTerm& term) const {
  const TraceSpace trace(space_, SurfaceQuadrature::onInterface(space_.domain, term.tag));
  const auto [dofs, matrix] = term.integrator->integrate(space_, trace, copies_);
  Part part{term.coefficient, 0, dofs, {}};
  Eigen::VectorXd dense = Eigen::VectorXd::Zero(space_.size());
  for (int i = 0; i < count(dofs); ++i) {
    for (SparseRows::InnerIterator entry(matrix, i); entry; ++entry) {
      dense[dofs[entry.index()]] = entry.value();
    }
    const int row = dofs[i];
    for (auto entry = pattern_->rowStart[row]; entry < pattern_->rowStart[row + 1]; ++entry) {
      part.values.push_back(dense[pattern_->columns[entry]]);
    }
    for (SparseRows::InnerIterator entry(matrix, i); entry; ++entry) {
      dense[dofs[entry.index()]] = 0;
    }
  }
  return part;
}

Operator::Part Operator::takeRows(std::span<const int> copies, std::span<Complex> values) const {
  std::vector<bool> filled(space_.size());
  for (int piece = 0; piece < count(copies); ++piece) {
    const std::span<const int> nodes =
        copies[piece] > 0 ? space_.dofsOf(piece) : std::span<const int>();
    for (const int dof : space_.inSolid(piece) ? space_.displacementsAt(nodes)
                                               : std::vector(nodes.begin(), nodes.end())) {
      filled[dof] = true;
    }
  }
  Part part;
  std::size_t entries = 0;
  for (int row = 0; row < space_.size(); ++row) {
    if (filled[row]) {
      part.rows.push_back(row);
      entries += pattern_->rowStart[row + 1] - pattern_->rowStart[row];
    }
  }
  part.values = linear::hugeVector<double>(entries);
  for (const int row : part.rows) {
    for (auto entry = pattern_->rowStart[row]; entry < pattern_->rowStart[row + 1]; ++entry) {
      part.values.push_back(std::exchange(values[entry], 0).real());
    }
  }
  return part;
}

const std::vector<Operator::Part>& Operator::keepParts() {
  if (volumesKept_) {
    return parts_;
  }
  const domain::Domain& domain = space_.domain;
  auto scratch = linear::hugeVector<Complex>(pattern_->columns.size());
  scratch.resize(pattern_->columns.size());
  std::vector<Part> kept;
  // `integrate` fills the scratch with a term's part in one power, and returns whether it has any.
  const auto keep = [&](const auto& term, const auto& integrate) {
    const std::vector<int> copies = onlyPieces(copies_, [&](int piece) {
      return !domain.absorbs(piece) && domain.regionOf(piece) == term.region;
    });
    for (int power = 0; power <= space_.symmetry.highestPower(); ++power) {
      if (integrate(copies, power)) {
        kept.push_back(takeRows(copies, scratch));
        kept.back().coefficient = term.coefficient;
        kept.back().power = power;
      }
    }
  };
  for (const Form::VolumeTerm& term : form_.volumeTerms) {
    keep(term, [&](const std::vector<int>& copies, int power) {
      if (term.integrator->has(power)) {
        const Integrand integrand{{{term.integrator.get(), 1}}, power};
        addIntegrals(space_, copies, {{term.region, integrand}}, {}, {*pattern_, scratch, share_});
      }
      return term.integrator->has(power);
    });
  }
  for (const Form::SolidTerm& term : form_.solidTerms) {
    keep(term, [&](const std::vector<int>& copies, int power) {
      SolidIntegrand integrand;
      integrand.add(term.integrator, space_.symmetry.vectors(), power, 1);
      if (!integrand.empty()) {
        addSolidIntegrals(space_, copies, {{term.region, integrand}}, {*pattern_, scratch, share_});
      }
      return !integrand.empty();
    });
  }
  std::ranges::move(kept, std::back_inserter(parts_));
  volumesKept_ = true;
  return parts_;
}

ModalMatrix Operator::assemble(double frequency, const Stretch& stretch, bool allModes) const {
  const std::vector<int> copies =
      onlyPieces(copies_, [&](int piece) { return !volumesKept_ || space_.domain.absorbs(piece); });
  ModalMatrix matrix{pattern_};
  for (int power = 0; power <= (allModes ? space_.symmetry.highestPower() : 0); ++power) {
    const Integrands integrands = integrandsOf(form_, frequency, power);
    SolidIntegrands solids;
    for (const Form::SolidTerm& term : form_.solidTerms) {
      solids[term.region].add(term.integrator, space_.symmetry.vectors(), power,
                              term.coefficient(frequency));
    }
    if (integrands.empty() && solids.empty()) {
      continue;
    }
    std::vector<Complex>& values = matrix.byPower[power];
    values = linear::hugeVector<Complex>(pattern_->columns.size());
    values.resize(pattern_->columns.size());
    addIntegrals(space_, copies, integrands, stretch, {*pattern_, values, share_});
    addSolidIntegrals(space_, copies, solids, {*pattern_, values, share_});
    for (const Part& part : parts_) {
      if (part.power == power) {
        const Complex factor = part.coefficient(frequency);
        forEachEntry(part, *pattern_, [&](int, std::int64_t entry, double value) {
          values[entry] += factor * value;
        });
      }
    }
    held_.cut(*pattern_, values);
  }
  return matrix;
}

} // namespace igapml::fem
