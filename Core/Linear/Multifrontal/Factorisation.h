#pragma once

#include "Linear/Multifrontal/Panels.h"

namespace igapml::linear {

/// Eliminates the fronts of matrices with one pattern, in single precision. Pivots change places
/// only within a panel.
class Factorisation {
public:
  /// Both must outlive it.
  Factorisation(const Fronts& fronts, const Pattern& pattern);

  /// What eliminating a front and all below it adds to its border's entries, as panels.
  using Update = std::vector<Panel>;

  /// Gives the factor to `panels`. Returns the update of each front that has no parent, with empty
  /// ones for the others; or nothing if it meets a zero pivot.
  std::optional<std::vector<Update>> run(std::span<const Complex> values, Panels& panels) const;

private:
  /// A whole front, from its children's updates, which it frees as it goes.
  std::vector<Panel> gathered(int f, std::vector<Update>& updates, Pool& pool) const;
  void addEntries(int f, std::span<const Complex> values, std::span<const Panel> own) const;
  bool eliminate(int f, std::span<const Complex> values, std::vector<Update>& updates,
                 Panels& panels) const;

  const Fronts& fronts_;
  const Pattern& pattern_;
  /// For each front, the matrix's rows that have an entry in one of its pivots' columns.
  std::vector<std::vector<int>> rows_;
};

} // namespace igapml::linear
