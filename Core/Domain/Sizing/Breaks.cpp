#include "Domain/Sizing/Breaks.h"

#include <algorithm>

namespace igapml::domain {

std::vector<double> breaksAlong(const spline::Basis& own, const std::vector<double>& spans,
                                const SizeFunction* wanted) {
  const std::vector<double> ends = spline::breaks(own);
  std::vector<double> all{0};
  for (int e = 0; e < count(spans); ++e) {
    const int elements = static_cast<int>(spans[e]);
    if (wanted != nullptr) {
      const std::vector<double> cuts = wanted->divide(ends[e], ends[e + 1], elements);
      all.insert(all.end(), cuts.begin(), cuts.end());
    }
    for (int i = 1; wanted == nullptr && i < elements; ++i) {
      all.push_back(std::lerp(ends[e], ends[e + 1], static_cast<double>(i) / elements));
    }
    all.push_back(ends[e + 1]);
  }
  return all;
}

std::vector<double> separators(const std::vector<double>& breaks, int separatorSpacing) {
  const int elements = count(breaks) - 1;
  int stretches = separatorSpacing == 0
                      ? 1
                      : std::max(1, (2 * elements + separatorSpacing) / (2 * separatorSpacing));
  stretches += stretches % 2 == 0 && elements % 2 == 1
                   ? (stretches * separatorSpacing > elements ? -1 : 1)
                   : 0;
  std::vector<double> chosen;
  for (int i = 0; i <= stretches; ++i) {
    const int nearer = std::min(i, stretches - i);
    const int offset = (2 * nearer * elements + stretches) / (2 * stretches);
    chosen.push_back(breaks[nearer == i ? offset : elements - offset]);
  }
  return chosen;
}

} // namespace igapml::domain
