#include "Helmholtz/Assembler.h"

#include "Helmholtz/Traces.h"
#include "Linear/Hardware.h"

namespace igapml::helmholtz {

std::vector<bool> softNodes(const domain::Domain& domain, const domain::Space& space) {
  std::vector<bool> soft(space.size());
  for (int part = 0; part < count(domain.parts); ++part) {
    if (domain.parts[part].material.kind == geometry::MaterialKind::Soft) {
      const Traces traces(domain, space, Boundary::ofPart(domain, part));
      for (const int node : traces.nodes) {
        soft[node] = true;
      }
    }
  }
  return soft;
}

Assembler::Assembler(const domain::Domain& domain, const domain::Space& space,
                     std::vector<int> copies)
    : domain_(domain), space_(space), fluidCopies_(copies), layerCopies_(std::move(copies)),
      pattern_(sparsity(domain, space, fluidCopies_)),
      softCouplings_(couplingsOf(pattern_, softNodes(domain, space))) {
  for (int piece = 0; piece < domain.pieces(); ++piece) {
    (domain.absorbs(piece) ? fluidCopies_ : layerCopies_)[piece] = 0;
  }
  for (int part = 0; part < count(domain.parts); ++part) {
    if (domain.parts[part].material.kind == geometry::MaterialKind::Impedance) {
      addImpedance(part);
    }
  }
}

void Assembler::addImpedance(int part) {
  const Boundary boundary = Boundary::ofPart(domain_, part);
  const Traces traces(domain_, space_, boundary);
  const SparseRows mass =
      traces.mass(boundary, domain_.meshed() ? std::span<const int>() : fluidCopies_);
  const domain::Medium outside = domain_.medium(domain_.parts[part].outside);
  const Complex factor = -imaginaryUnit * outside.lightness * outside.slowness /
                         domain_.parts[part].material.impedance;
  std::vector<std::int64_t> placeOf(space_.size());
  for (int i = 0; i < count(traces.nodes); ++i) {
    const int row = traces.nodes[i];
    for (auto n = pattern_.rowStart[row]; n < pattern_.rowStart[row + 1]; ++n) {
      placeOf[pattern_.columns[n]] = n;
    }
    for (SparseRows::InnerIterator entry(mass, i); entry; ++entry) {
      if (const int column = traces.nodes[entry.index()]; column >= row) {
        admittances_.emplace_back(placeOf[column], factor * entry.value());
      }
    }
  }
}

void Assembler::add(const std::vector<int>& copies, const Stretch& stretch, const Form& form,
                    std::vector<Complex>& values) const {
  values.resize(pattern_.columns.size());
  assemble(domain_, space_, copies, stretch, form, pattern_, values);
  for (const std::int64_t entry : softCouplings_) {
    values[entry] = 0;
  }
}

std::vector<Complex> Assembler::helmholtz(double wavenumber, const Stretch& stretch, bool again) {
  const double square = wavenumber * wavenumber;
  if (again && fluid_.empty()) {
    add(fluidCopies_, stretch, {1, imaginaryUnit}, fluid_);
  }
  auto values = linear::hugeVector<Complex>(pattern_.columns.size());
  values.resize(pattern_.columns.size());
  if (fluid_.empty()) {
    add(fluidCopies_, stretch, {1, -square}, values);
  }
  std::transform(fluid_.begin(), fluid_.end(), values.begin(),
                 [&](Complex both) { return both.real() - square * both.imag(); });
  add(layerCopies_, stretch, {1, -square}, values);
  for (const auto& [entry, admittance] : admittances_) {
    values[entry] += wavenumber * admittance;
  }
  return values;
}

std::vector<Complex> Assembler::azimuthal(const Stretch& stretch) {
  if (fluidAzimuthal_.empty()) {
    add(fluidCopies_, stretch, {0, 0, 1}, fluidAzimuthal_);
  }
  std::vector<Complex> values = fluidAzimuthal_;
  add(layerCopies_, stretch, {0, 0, 1}, values);
  return values;
}

} // namespace igapml::helmholtz
