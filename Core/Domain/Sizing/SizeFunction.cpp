#include "Domain/Sizing/SizeFunction.h"

#include <algorithm>
#include <numeric>

namespace igapml::domain {

double SizeFunction::length() const {
  return std::accumulate(lengths.begin(), lengths.end(), 0.0);
}

void SizeFunction::splitEnds() {
  constexpr double kept = 0.7;
  for (int level = 0; level < 36; ++level) {
    marks.insert(marks.begin() + 1, kept * marks[1]);
    lengths.insert(lengths.begin(), kept * lengths.front());
    lengths[1] *= 1 - kept;
    sizes.insert(sizes.begin(), sizes.front());

    marks.insert(marks.end() - 1, 1 - kept * (1 - marks[marks.size() - 2]));
    lengths.push_back(kept * lengths.back());
    lengths[lengths.size() - 2] *= 1 - kept;
    sizes.push_back(sizes.back());
  }
}

void SizeFunction::gradeFrom(int end, double size, double growth) {
  for (int step = 0; step < count(sizes); ++step) {
    const int i = end == 0 ? step : count(sizes) - 1 - step;
    sizes[i] = std::min(sizes[i], size + growth * lengths[i] / 2);
    size += growth * lengths[i];
  }
}

void SizeFunction::limitGrowth(double growth) {
  const auto limit = [&](int i, int from) {
    sizes[i] = std::min(sizes[i], sizes[from] + growth * (lengths[i] + lengths[from]) / 2);
  };
  for (int i = 1; i < count(sizes); ++i) {
    limit(i, i - 1);
  }
  for (int i = count(sizes) - 2; i >= 0; --i) {
    limit(i, i + 1);
  }
}

void SizeFunction::follow(const SizeFunction& other) {
  for (int i = 0, j = 0; i < count(sizes); ++i) {
    double elements = 0;
    for (j = std::max(0, j - 1); j < count(other.sizes) && other.marks[j] < marks[i + 1]; ++j) {
      const double shared =
          std::min(marks[i + 1], other.marks[j + 1]) - std::max(marks[i], other.marks[j]);
      elements += std::max(0.0, shared) / (other.marks[j + 1] - other.marks[j]) * other.lengths[j] /
                  other.sizes[j];
    }
    sizes[i] = std::min(sizes[i], lengths[i] / elements);
  }
}

double SizeFunction::elementsBetween(double from, double to) const {
  double elements = 0;
  for (auto i = std::lower_bound(marks.begin(), marks.end(), from) - marks.begin(); marks[i] < to;
       ++i) {
    elements += lengths[i] / sizes[i];
  }
  return elements;
}

std::vector<double> SizeFunction::divide(double from, double to, int elements) const {
  const double share = elementsBetween(from, to) / elements;
  std::vector<double> cuts;
  double passed = 0;
  for (auto i = std::lower_bound(marks.begin(), marks.end(), from) - marks.begin(); marks[i] < to;
       ++i) {
    const double here = lengths[i] / sizes[i];
    while (count(cuts) + 1 < elements && (count(cuts) + 1) * share <= passed + here) {
      cuts.push_back(
          std::lerp(marks[i], marks[i + 1], ((count(cuts) + 1) * share - passed) / here));
    }
    passed += here;
  }
  return cuts;
}

} // namespace igapml::domain
