#include "Helmholtz/Reduction/ExpansionPoints.h"

#include "Base/Error.h"
#include "Helmholtz/Band/Tolerances.h"
#include "Helmholtz/Checkpoint/Records.h"
#include "Linear/Mpi/Leading.h"
#include "Linear/Solver.h"

namespace igapml::helmholtz {
namespace {

/// The first points reach this much further than halfway to their neighbours.
constexpr double reachOverlap = 1.3;
/// If a new point adds nothing, the estimate is at its floor; up to this excess that will do.
constexpr double mostStalledExcess = 5;

linear::ExpansionPoint pointNear(double worst, const linear::Family& family,
                                 const std::vector<linear::ExpansionPoint>& points) {
  double distance = family.high - family.low;
  for (const linear::ExpansionPoint& point : points) {
    distance = std::min(distance, std::abs(point.centre - worst));
  }
  distance = std::max(distance, (family.high - family.low) / 64);
  return {std::min(std::max(worst, family.low + distance / 4), family.high - distance / 4),
          0.75 * distance};
}

/// Gives every rank the record that one of them has.
void shareRecord(const linear::Cluster& cluster, PointRecord& record, int sets) {
  record.expansions.resize(sets);
  for (linear::Expansion& expansion : record.expansions) {
    linear::shareFromOwner(cluster, expansion.vectors);
    expansion.early = static_cast<int>(cluster.largest(expansion.early));
  }
  record.backend = static_cast<linear::Backend>(cluster.largest(static_cast<int>(record.backend)));
}

} // namespace

linear::ReducedSystem ExpansionPoints::reduce(const linear::Family& family,
                                              const linear::Cluster& cluster, Work& work,
                                              const std::function<void(Stage, int)>& tell) const {
  if (cluster.largest(count(family.loads)) == 0) {
    return {};
  }
  std::optional<linear::Solver> solver;
  const auto solveAt = [&](const linear::ExpansionPoint& point, int number) {
    tell(Stage::Factorisation, number);
    if (solver) {
      solver->refactorise(family.matrixAt(point.centre));
    } else {
      solver.emplace(
          std::make_shared<const linear::Analysis>(family.pattern, subspace.groups, shape, method),
          family.matrixAt(point.centre), linear::Anchors(subspace.anchors));
    }
    ++work.factorisations;
    work.operations += solver->operations();
    tell(Stage::Solve, number);
    PointRecord record;
    for (const linear::LoadCurves& loads : family.loads) {
      record.expansions.push_back(
          linear::expand(family, loads, point, *solver, band::expansionOrder, residual));
      work.rightHandSides += static_cast<double>(record.expansions.back().vectors.cols());
    }
    record.backend = solver->backend();
    return record;
  };

  const double spacing = (family.high - family.low) / first;
  std::vector<linear::ExpansionPoint> points(first);
  for (int n = 0; n < first; ++n) {
    points[n] = {family.low + (n + 0.5) * spacing, reachOverlap * spacing / 2};
  }
  linear::Projection projection(family);
  linear::Backend backend = linear::Backend::Band;
  for (int done = 0;;) {
    const Index before = projection.size();
    std::vector<PointRecord> records(std::min(cluster.size(), count(points) - done));
    cluster.together([&] {
      if (const int n = done + cluster.rank(); n < count(points)) {
        records[cluster.rank()] =
            recall<PointRecord>(checkpoint, name.with({points[n].centre, points[n].reach}), {},
                                [&] { return solveAt(points[n], n); });
      }
    });
    for (PointRecord& record : records) {
      shareRecord(cluster, record, count(family.loads));
      cluster.together([&] {
        for (const linear::Expansion& expansion : record.expansions) {
          projection.add(expansion);
        }
      });
      backend = std::max(backend, record.backend);
    }
    done += count(records);
    if (done < count(points)) {
      continue;
    }
    linear::Projection::Worst worst;
    linear::onFirstRank(cluster, [&] {
      worst = projection.worst();
      const bool stalled = projection.size() == before;
      if (getenv("IGADEBUG"))
        fprintf(stderr, "  mode %d n %ld points %d size %ld excess %g at %g\n", subspace.mode,
                family.weights.size(), done, projection.size(), worst.excess, worst.f);
      if (worst.excess <= (stalled ? mostStalledExcess : 1)) {
        worst.excess = 0;
      } else if (stalled || projection.size() > band::mostVectors || done > band::mostPoints) {
        throw SolverError("The reduced model does not converge.");
      }
    });
    cluster.broadcast(std::span(&worst, 1));
    if (worst.excess == 0) {
      break;
    }
    points.push_back(pointNear(worst.f, family, points));
  }
  solver.reset();
  linear::ReducedSystem system;
  cluster.together([&] { system = projection.reduced(); });
  system.backend = backend;
  return system;
}

linear::ReducedSystem ExpansionPoints::reduceAlone(const std::function<linear::Family()>& family,
                                                   Work& work) const {
  ExpansionPoints unkept = *this;
  unkept.checkpoint = nullptr;
  return recall<linear::ReducedSystem>(
      checkpoint, name, {}, [&] { return unkept.reduce(family(), {}, work, [](Stage, int) {}); });
}

} // namespace igapml::helmholtz
