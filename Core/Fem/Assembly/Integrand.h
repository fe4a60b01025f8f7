#pragma once

#include "Fem/Form.h"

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

/// A form's volume terms at one frequency. They point into the form.
inline Integrands integrandsOf(const Form& form, double frequency, int power) {
  Integrands integrands;
  for (const Form::VolumeTerm& term : form.volumeTerms) {
    if (term.integrator->has(power)) {
      integrands[term.region].power = power;
      integrands[term.region].terms.push_back({term.integrator.get(), term.coefficient(frequency)});
    }
  }
  return integrands;
}

} // namespace igapml::fem
