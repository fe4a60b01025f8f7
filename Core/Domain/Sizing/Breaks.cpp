#include "Domain/Sizing/Breaks.h"

#include <algorithm>

namespace igapml::domain {

std::vector<double> breaksAlong(const spline::Basis& own, const std::vector<double>& spans,
                                const SizeFunction* sizeFunction) {
  const std::vector<double> ends = spline::breaks(own);
  std::vector<double> all{0};
  for (int e = 0; e < count(spans); ++e) {
    const int elements = static_cast<int>(spans[e]);
    if (sizeFunction != nullptr) {
      const std::vector<double> cuts = sizeFunction->divide(ends[e], ends[e + 1], elements);
      all.insert(all.end(), cuts.begin(), cuts.end());
    }
    for (int i = 1; sizeFunction == nullptr && i < elements; ++i) {
      all.push_back(std::lerp(ends[e], ends[e + 1], static_cast<double>(i) / elements));
    }
    all.push_back(ends[e + 1]);
  }
  return all;
}

std::vector<double> separators(const std::vector<double>& breaks, int run) {
  const int elements = count(breaks) - 1;
  int runs = run == 0 ? 1 : std::max(1, (2 * elements + run) / (2 * run));
  runs += runs % 2 == 0 && elements % 2 == 1 ? (runs * run > elements ? -1 : 1) : 0;
  std::vector<double> chosen;
  for (int i = 0; i <= runs; ++i) {
    const int nearer = std::min(i, runs - i);
    const int offset = (2 * nearer * elements + runs) / (2 * runs);
    chosen.push_back(breaks[nearer == i ? offset : elements - offset]);
  }
  return chosen;
}

} // namespace igapml::domain
