#include "Base/Parallel.h"
#include "Domain/Sizing/Budget.h"
#include "Fem/Symmetry/Modes.h"
#include "Fem/Symmetry/PlaneWaves.h"
#include "Helmholtz/Sweep/Harmonics.h"
#include "Helmholtz/Sweep/Sweep.h"

#include <map>

namespace igapml::helmholtz {
namespace {

/// One pass over a factor serves so many angles.
constexpr int anglesAtOnce = 4 * laneCount;
/// Angles to the axis [rad] that are this close are one.
constexpr double sameAngle = 1e-11;

/// The integrals of four angles' waves against the surfaces' dofs, [dof][system].
struct RingMoments {
  RingMoments(const physics::Scattering& scattering, fem::RingWaves rings,
              std::span<const System> systems)
      : derivatives(scattering.openSurface().dofs.size() * systems.size()),
        values(scattering.lifted ? derivatives.size() : 0), own(systems.size()) {
    const fem::SurfaceQuadrature& rule = scattering.openSurface().quadrature;
    // On a meridian each function is one dof's.
    const int* dofOf = scattering.openSurface().gather.innerIndexPtr();
    std::vector<int> modes;
    for (const System& system : systems) {
      modes.push_back(system.subspace.mode);
    }
    std::vector<ComplexLanes> here(modes.size());
    for (const fem::SurfaceQuadrature::Strip& strip : rule.strips) {
      const spline::Sampling& along = strip.grid.sampling(1);
      for (int i = 0, q = strip.firstPoint; i < strip.points; ++i, ++q) {
        const int top = rings.moveTo(rule.points.col(q), rule.areas.col(q), modes.back());
        int live = 0;
        for (; live < count(modes) && modes[live] <= top; ++live) {
          here[live] = rings.derivative(modes[live]);
          own[live] += here[live] * rings.value(modes[live]);
        }
        for (int j = 0; j < along.order; ++j) {
          const int function = strip.firstFunction + along.offset + along.first[i] + j;
          const double share = along.values(j, i) * rule.weights[function] * rule.inverseWeights[q];
          const std::size_t row = dofOf[function] * modes.size();
          for (int n = 0; n < live; ++n) {
            derivatives[row + n] += here[n] * share;
          }
          for (int n = 0; scattering.lifted && n < live; ++n) {
            values[row + n] += rings.value(modes[n]) * (share * rule.areas.col(q).norm());
          }
        }
      }
    }
  }

  std::vector<ComplexLanes> derivatives;
  /// Empty without a lifting.
  std::vector<ComplexLanes> values;
  /// For each system, the integral of the wave times its derivative.
  std::vector<ComplexLanes> own;
};

class ModalSweep final : public Sweep {
public:
  ModalSweep(const physics::Scattering& scattering, const Task& task)
      : scattering_(scattering), frequency_(task.frequency) {
    const domain::Domain& domain = scattering.space.domain;
    const double k = domain.wavenumber(task.frequency);
    const double elevation = task.source.excitation.elevation;
    const int samples = backscatterSamples(domain, task);
    std::map<double, std::vector<int>> aspectsAt;
    const std::vector<double> aspects = task.aspects.empty() ? evenAspects(samples) : task.aspects;
    for (int j = 0; j < count(aspects); ++j) {
      const double angle = angleBetween(physics::waveVectorFrom(domain, k, {aspects[j], elevation}),
                                        Vector3::UnitX());
      const auto near = aspectsAt.lower_bound(angle - sameAngle);
      (near != aspectsAt.end() && near->first < angle + sameAngle ? near->second : aspectsAt[angle])
          .push_back(j);
    }
    angleOf_.resize(aspects.size());
    for (const auto& [angle, sharers] : aspectsAt) {
      for (const int j : sharers) {
        angleOf_[j] = count(vectors_);
      }
      vectors_.emplace_back(k * std::cos(angle), k * std::sin(angle), 0);
      highestModes_.push_back(fem::highestModeOf(domain, vectors_.back()));
    }
    sums_.setZero(count(vectors_));
  }

  [[nodiscard]] int highestMode() const override { return std::ranges::max(highestModes_); }
  [[nodiscard]] bool needs(int system) const override { return system <= highestMode(); }

  void add(std::span<const System> systems, double done, Statistics& statistics) override {
    statistics.start(Stage::Sweep, done, "Solving the monostatic sweep");
    const int angles = count(vectors_);
    parallelForIf(systems[0].solver->concurrent(), (angles + anglesAtOnce - 1) / anglesAtOnce,
                  [&](int task) {
                    const int first = task * anglesAtOnce;
                    addAngles(first, std::min(anglesAtOnce, angles - first), systems);
                  });
  }

  [[nodiscard]] Eigen::VectorXcd backscatter() const override { return sums_(angleOf_) / (4 * pi); }
  [[nodiscard]] int rightHandSides() const override { return count(vectors_); }

private:
  void addAngles(int first, int size, std::span<const System> systems) {
    const int highest = std::ranges::max(std::span(highestModes_).subspan(first, size));
    while (!systems.empty() && systems.back().subspace.mode > highest) {
      systems = systems.first(systems.size() - 1);
    }
    std::vector<RingMoments> moments;
    for (int a = 0; a < size && !systems.empty(); a += laneCount) {
      moments.emplace_back(scattering_, fem::RingWaves(vectors_, first + a), systems);
    }
    const std::vector<int>& rows = scattering_.loadedDofs();
    for (int n = 0; n < count(systems); ++n) {
      const fem::Subspace& subspace = systems[n].subspace;
      // Rows x angles, from a list that is by row and then by system.
      const auto ofSystem = [&](std::vector<ComplexLanes> RingMoments::*list) -> Eigen::MatrixXcd {
        const Index length = count(moments[0].*list) / count(systems);
        return Eigen::MatrixXcd::NullaryExpr(length, size, [&](Index row, Index a) {
          return (moments[a / laneCount].*
                  list)[row * systems.size() + n][static_cast<int>(a % laneCount)];
        });
      };
      auto waves =
          scattering_.waveLoads(frequency_, subspace.mode, ofSystem(&RingMoments::derivatives),
                                ofSystem(&RingMoments::values));
      const Eigen::RowVectorXcd own =
          scattering_.lifted
              ? Eigen::MatrixXcd(-waves.moments.cwiseProduct(waves.liftings).colwise().sum())
              : ofSystem(&RingMoments::own);
      for (int row = 0; row < count(rows); ++row) {
        if (subspace.unknowns[rows[row]] < 0) {
          waves.loads.row(row).setZero();
        }
      }
      // The modes m and -m give the same, and the wave's factors c(m) c(-m) make (-1)^m.
      const double both = subspace.columns() * (subspace.mode % 2 == 0 ? 1 : -1);
      sums_.segment(first, size) +=
          both * (systems[n].solver->quadraticForms(rows, waves.loads) + own.transpose());
    }
  }

  const physics::Scattering& scattering_;
  double frequency_;
  /// For each distinct angle, a wave vector and its highest mode.
  std::vector<Vector3> vectors_;
  std::vector<int> highestModes_;
  /// For each aspect, the number of its angle.
  std::vector<int> angleOf_;
  Eigen::VectorXcd sums_;
};

} // namespace

int backscatterSamples(const domain::Domain& domain, const Task& task) {
  const double reach = 2 * domain.wavenumber(task.frequency) * domain.radius *
                       std::cos(task.source.excitation.elevation * radiansPerDegree);
  // A multiple of four, so that about a level axis each angle comes up twice.
  return (domain::bandLimit(reach, domain::modeTolerance(domain)) + 3) / 2 * 4;
}

std::unique_ptr<Sweep> modalSweep(const physics::Scattering& scattering, const Task& task) {
  return std::make_unique<ModalSweep>(scattering, task);
}

} // namespace igapml::helmholtz
