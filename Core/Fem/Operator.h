#pragma once

#include "Fem/Form.h"
#include "Linear/Division.h"

namespace igapml::fem {

/// A matrix at one frequency, as a polynomial in the Fourier mode m.
struct ModalMatrix {
  std::shared_ptr<const linear::Pattern> pattern;
  /// For each power of m; empty where there is none.
  std::array<std::vector<Complex>, highestModePower + 1> byPower{};

  [[nodiscard]] std::vector<Complex> inMode(int mode) const;
};

/// A form's matrix on a space: A(f, m) = sum over terms i and powers j of theta_i(f) m^j A_ij.
/// Outside the layer the A_ij are real and do not depend on the frequency, so they may be kept.
class Operator {
public:
  /// One of the A_ij, on the rows that it fills.
  struct Part {
    Coefficient coefficient;
    int power = 0;
    std::vector<int> rows;
    /// Those whole rows of the pattern, one after another.
    std::vector<double> values;
  };

  /// The space must outlive it. Each piece counts `copies` times; with 0, it is left out. It has
  /// only the entries of the share.
  Operator(const Space& space, Form form, const std::vector<int>& copies, linear::Share share = {});

  [[nodiscard]] const linear::Pattern& pattern() const { return *pattern_; }

  /// Integrates each term outside the layer by itself, once. That takes longer than one `assemble`,
  /// which otherwise integrates their sum, and leaves later ones only the layer to do.
  const std::vector<Part>& keepParts();

  /// With the form's constraints applied. Unless `allModes`, it serves only the mode 0.
  [[nodiscard]] ModalMatrix assemble(double frequency, const Stretch& stretch,
                                     bool allModes = true) const;

private:
  /// Moves the rows that some pieces have filled out of `values`, which is then zero.
  [[nodiscard]] Part takeRows(std::span<const int> copies, std::span<Complex> values) const;
  [[nodiscard]] Part surfacePart(const Form::SurfaceTerm& term) const;

  const Space& space_;
  Form form_;
  std::vector<int> copies_;
  linear::Share share_;
  std::shared_ptr<const linear::Pattern> pattern_;
  Constraints held_;
  /// Those of the surfaces, and after keepParts those of the volumes too.
  std::vector<Part> parts_;
  bool volumesKept_ = false;
};

/// Calls `visit(row, entry, value)` for each of a part's values, with its place in the pattern.
template <class Visitor>
void forEachEntry(const Operator::Part& part, const linear::Pattern& pattern,
                  const Visitor& visit) {
  const double* value = part.values.data();
  for (const int row : part.rows) {
    for (auto entry = pattern.rowStart[row], end = pattern.rowStart[row + 1]; entry < end;
         ++entry) {
      visit(row, entry, *value++);
    }
  }
}

} // namespace igapml::fem
