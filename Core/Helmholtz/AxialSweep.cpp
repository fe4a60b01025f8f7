#include "Helmholtz/AxialSweep.h"

#include "Base/Parallel.h"
#include "Domain/Budget.h"
#include "Helmholtz/Excitation.h"
#include "Helmholtz/Harmonics.h"
#include "Helmholtz/PlaneWaves.h"

#include <map>

namespace igapml::helmholtz {
namespace {

/// One pass over a factor serves so many angles.
constexpr int anglesAtOnce = 4 * laneCount;

/// The loads of four angles, [row][mode], and in `own` each mode's integral of wave times slope.
std::vector<ComplexLanes> ringLoads(const Boundary& boundary, const std::vector<int>& rowOf,
                                    int rows, RingWaves& rings, std::span<const ModeFactor> modes,
                                    std::vector<ComplexLanes>& own) {
  std::vector<ComplexLanes> loads(rows * modes.size());
  std::vector<ComplexLanes> slopes(modes.size());
  own.assign(modes.size(), {});
  for (const Boundary::Strip& strip : boundary.strips) {
    const spline::Sampling& along = strip.grid.sampling(1);
    for (int i = 0, q = strip.firstPoint; i < strip.points; ++i, ++q) {
      const int top =
          rings.moveTo(boundary.points.col(q), boundary.areas.col(q), modes.back().mode);
      int live = 0;
      for (; live < count(modes) && modes[live].mode <= top; ++live) {
        slopes[live] = rings.slope(modes[live].mode);
        own[live] += slopes[live] * rings.value(modes[live].mode);
      }
      for (int j = 0; j < along.order; ++j) {
        const int function = strip.firstFunction + along.offset + along.first[i] + j;
        const double value =
            along.values(j, i) * boundary.weights[function] * boundary.inverseWeights[q];
        ComplexLanes* row = &loads[rowOf[function] * modes.size()];
        for (int n = 0; n < live; ++n) {
          row[n] += slopes[n] * value;
        }
      }
    }
  }
  return loads;
}

} // namespace

AxialSweep::AxialSweep(const Problem& problem, const Job& job) : problem_(problem) {
  const domain::Domain& domain = problem.domain;
  const double k = job.wavenumber;
  const double reach =
      2 * k * domain.radius * std::cos(job.excitation.elevation * radiansPerDegree);
  // A multiple of four, so that about a level axis each angle comes up twice.
  const int samples =
      (domain::bandLimit(reach, domain::modeTolerance(domain.settings)) + 3) / 2 * 4;
  std::map<double, std::vector<int>> aspectsAt;
  const std::vector<double> aspects = evenAspects(samples);
  for (int j = 0; j < samples; ++j) {
    const Vector3 vector = waveVector(domain, k, aspects[j], job.excitation.elevation);
    const double angle = angleBetween(vector, Vector3::UnitX());
    const auto near = aspectsAt.lower_bound(angle - 1e-11);
    (near != aspectsAt.end() && near->first < angle + 1e-11 ? near->second : aspectsAt[angle])
        .push_back(j);
  }
  angleOf_.resize(samples);
  for (const auto& [angle, sharers] : aspectsAt) {
    for (const int j : sharers) {
      angleOf_[j] = count(vectors_);
    }
    vectors_.emplace_back(k * std::cos(angle), k * std::sin(angle), 0);
    highestMode_ = std::max(highestMode_, helmholtz::highestMode(domain, vectors_.back()));
  }
  sums_.setZero(count(vectors_));
  std::map<int, int> known;
  for (const int node : problem.boundaryNodes) {
    const auto [entry, added] = known.emplace(node, count(rows_));
    if (added) {
      rows_.push_back(node);
    }
    rowOf_.push_back(entry->second);
  }
}

void AxialSweep::add(std::span<const ModeFactor> modes) {
  parallelFor((angles() + anglesAtOnce - 1) / anglesAtOnce,
              [&](int task) { addAngles(task * anglesAtOnce, modes); });
}

void AxialSweep::addAngles(int first, std::span<const ModeFactor> modes) {
  const int size = std::min(anglesAtOnce, angles() - first);
  int highest = 0;
  for (int a = first; a < first + size; ++a) {
    highest = std::max(highest, helmholtz::highestMode(problem_.domain, vectors_[a]));
  }
  while (!modes.empty() && modes.back().mode > highest) {
    modes = modes.first(modes.size() - 1);
  }
  std::vector<std::vector<ComplexLanes>> loads;
  std::vector<std::vector<ComplexLanes>> own;
  for (int a = 0; a < size && !modes.empty(); a += laneCount) {
    RingWaves rings(vectors_, first + a);
    loads.push_back(
        ringLoads(problem_.boundary, rowOf_, count(rows_), rings, modes, own.emplace_back()));
  }
  Eigen::MatrixXcd columns(count(rows_), size);
  for (int n = 0; n < count(modes); ++n) {
    const int m = modes[n].mode;
    for (int row = 0; row < count(rows_); ++row) {
      const bool held = m > 0 && problem_.domain.onAxis(problem_.space.places.col(rows_[row]));
      for (int a = 0; a < size; ++a) {
        columns(row, a) = held ? 0 : loads[a / laneCount][row * modes.size() + n][a % laneCount];
      }
    }
    const Eigen::VectorXcd forms = modes[n].solver->quadraticForms(rows_, columns);
    const double both = m == 0 ? 1 : m % 2 == 0 ? 2 : -2;
    for (int a = 0; a < size; ++a) {
      sums_[first + a] += both * (forms[a] + own[a / laneCount][n][a % laneCount]);
    }
  }
}

} // namespace igapml::helmholtz
