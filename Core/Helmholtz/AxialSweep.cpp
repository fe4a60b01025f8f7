#include "Helmholtz/AxialSweep.h"

#include "Base/Parallel.h"
#include "Domain/Sizing/Budget.h"
#include "Helmholtz/Excitation.h"
#include "Helmholtz/Harmonics.h"
#include "Helmholtz/PlaneWaves.h"

#include <map>

namespace igapml::helmholtz {
namespace {

/// One pass over a factor serves so many angles.
constexpr int anglesAtOnce = 4 * laneCount;

/// The integrals of four angles' waves against the skin's nodes, [node][mode].
struct RingMoments {
  RingMoments(const Problem& problem, RingWaves rings, std::span<const ModeFactor> modes)
      : slopes(problem.skin.traces.nodes.size() * modes.size()),
        values(problem.lifted ? slopes.size() : 0), own(modes.size()) {
    const Boundary& boundary = problem.skin.boundary;
    // On a meridian each function is one node's.
    const int* nodeOf = problem.skin.traces.gather.innerIndexPtr();
    std::vector<ComplexLanes> here(modes.size());
    for (const Boundary::Strip& strip : boundary.strips) {
      const spline::Sampling& along = strip.grid.sampling(1);
      for (int i = 0, q = strip.firstPoint; i < strip.points; ++i, ++q) {
        const int top =
            rings.moveTo(boundary.points.col(q), boundary.areas.col(q), modes.back().mode);
        int live = 0;
        for (; live < count(modes) && modes[live].mode <= top; ++live) {
          here[live] = rings.slope(modes[live].mode);
          own[live] += here[live] * rings.value(modes[live].mode);
        }
        for (int j = 0; j < along.order; ++j) {
          const int function = strip.firstFunction + along.offset + along.first[i] + j;
          const double share =
              along.values(j, i) * boundary.weights[function] * boundary.inverseWeights[q];
          const std::size_t row = nodeOf[function] * modes.size();
          for (int n = 0; n < live; ++n) {
            slopes[row + n] += here[n] * share;
          }
          for (int n = 0; problem.lifted && n < live; ++n) {
            values[row + n] += rings.value(modes[n].mode) * (share * boundary.areas.col(q).norm());
          }
        }
      }
    }
  }

  std::vector<ComplexLanes> slopes;
  std::vector<ComplexLanes> values;
  /// For each mode, the integral of the wave times its slope.
  std::vector<ComplexLanes> own;
};

} // namespace

AxialSweep::AxialSweep(const Problem& problem, const Job& job)
    : problem_(problem), wavenumber_(job.wavenumber), rows_(problem.loadedNodes()) {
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
}

void AxialSweep::add(std::span<const ModeFactor> modes) {
  parallelRuns(angles(), anglesAtOnce,
               [&](int first, int end) { addAngles(first, end - first, modes); });
}

void AxialSweep::addAngles(int first, int size, std::span<const ModeFactor> modes) {
  int highest = 0;
  for (int a = first; a < first + size; ++a) {
    highest = std::max(highest, helmholtz::highestMode(problem_.domain, vectors_[a]));
  }
  while (!modes.empty() && modes.back().mode > highest) {
    modes = modes.first(modes.size() - 1);
  }
  std::vector<RingMoments> moments;
  for (int a = 0; a < size && !modes.empty(); a += laneCount) {
    moments.emplace_back(problem_, RingWaves(vectors_, first + a), modes);
  }
  const Skin& skin = problem_.skin;
  const int nodes = count(skin.traces.nodes);
  Eigen::MatrixXcd columns(count(rows_), size);
  Eigen::VectorXcd own(size);
  for (int n = 0; n < count(modes); ++n) {
    const int m = modes[n].mode;
    const auto ofMode = [&](std::vector<ComplexLanes> RingMoments::*list) {
      return Eigen::MatrixXcd::NullaryExpr(nodes, size, [&, list](Index node, Index a) {
        return (moments[a / laneCount].*
                list)[node * modes.size() + n][static_cast<int>(a % laneCount)];
      });
    };
    if (problem_.lifted) {
      const Eigen::MatrixXcd lifts = skin.project(ofMode(&RingMoments::values), m);
      columns = skin.coupling(wavenumber_, m) * lifts;
      columns.topRows(nodes) += ofMode(&RingMoments::slopes);
      own = -columns.topRows(nodes).cwiseProduct(lifts).colwise().sum();
    } else {
      columns = ofMode(&RingMoments::slopes);
      for (int a = 0; a < size; ++a) {
        own[a] = moments[a / laneCount].own[n][a % laneCount];
      }
    }
    for (int row = 0; row < count(rows_); ++row) {
      if (problem_.soft[rows_[row]] ||
          (m > 0 && problem_.domain.onAxis(problem_.space.places.col(rows_[row])))) {
        columns.row(row).setZero();
      }
    }
    const double both = m == 0 ? 1 : m % 2 == 0 ? 2 : -2;
    sums_.segment(first, size) += both * (modes[n].solver->quadraticForms(rows_, columns) + own);
  }
}

} // namespace igapml::helmholtz
