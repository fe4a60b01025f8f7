#pragma once

#include "Fem/Integrator.h"

#include <algorithm>
#include <map>

namespace igapml::fem {

/// What one pass of a kernel integrates: a sum of terms, in one power of the Fourier mode.
struct Integrand {
  struct Term {
    const Integrator* integrator = nullptr;
    Complex factor;
  };
  std::vector<Term> terms;
  int power = 0;

  /// Whether it is real on real geometry, which halves the work.
  [[nodiscard]] bool real() const {
    return std::ranges::all_of(terms, [](const Term& term) { return term.factor.imag() == 0; });
  }
  void evaluate(std::span<const PointGeometry> points, std::span<PointForm> forms) const {
    std::ranges::fill(forms, PointForm{});
    for (const Term& term : terms) {
      term.integrator->add(points, power, term.factor, forms);
    }
  }
};

/// By region.
using Integrands = std::map<int, Integrand>;

} // namespace igapml::fem
