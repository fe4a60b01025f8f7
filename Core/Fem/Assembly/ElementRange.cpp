#include "Fem/Assembly/ElementRange.h"

namespace igapml::fem {

ElementRange::ElementRange(const spline::Basis& basis, const std::vector<double>& breaks,
                           int pointsPerElement, bool dropLast)
    : rule(spline::gaussRule(breaks, pointsPerElement)), sampling(basis, rule.points),
      perElement(pointsPerElement), elements(count(breaks) - 1),
      functions(sampling.functions - (dropLast && breaks.back() == 1 ? 1 : 0)),
      lowest(functions, functions), highest(functions, 0), pairStart{0} {
  for (int e = 0; e < elements; ++e) {
    const auto [first, end] = functionsOn(e);
    for (int i = first; i < end; ++i) {
      lowest[i] = std::min(lowest[i], first);
      highest[i] = end - 1;
    }
  }
  for (int i = 0; i < functions; ++i) {
    pairStart.push_back(pairStart.back() + highest[i] - lowest[i] + 1);
  }
}

} // namespace igapml::fem
