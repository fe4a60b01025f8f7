#include "Helmholtz/Reduction/ExpansionPoints.h"

#include "Base/Error.h"
#include "Helmholtz/Band/Tolerances.h"
#include "Helmholtz/Checkpoint/Records.h"
#include "Linear/Mpi/Collectives.h"
#include "Linear/Solver.h"

namespace igapml::helmholtz {
namespace {

/// The first points reach this much further than halfway to their neighbours.
constexpr double reachOverlap = 1.3;
/// A short vector that was dropped may still carry energy, which the projection magnifies into an
/// excess of up to `floorExcess`. Down there, a point that does not halve the least excess so far
/// has stalled, as has any that adds nothing, and later ones take more care.
constexpr double floorExcess = 30;
constexpr double carePerStall = 10;
constexpr double mostCare = 100;
constexpr int mostStalls = 8;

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
    const auto solve = [&](Eigen::MatrixXcd& columns) {
      work.rightHandSides += static_cast<double>(columns.cols());
      if (shape == linear::Shape::Narrow) {
        solver->substitute(columns);
      } else {
        solver->solve(columns, residual);
      }
    };
    PointRecord record;
    for (int set = 0; set < count(family.loads); ++set) {
      // All of a sweep's loads are many, and between them soon span what further powers would add.
      const bool many = family.loads[set].coordinates.size() == 1 && point.mixtures.empty();
      record.expansions.push_back(linear::expand(
          family, set, point, many ? band::sweepOrder : band::orderOf(shape), solve));
    }
    record.backend = solver->backend();
    return record;
  };

  const double spacing = (family.high - family.low) / first;
  std::vector<linear::ExpansionPoint> points(first);
  for (int n = 0; n < first; ++n) {
    points[n] = {family.low + (n + 0.5) * spacing, reachOverlap * spacing / 2, {}, care};
  }
  linear::ReducedBasis basis(family);
  linear::Backend backend = linear::Backend::Band;
  double least = HUGE_VAL;
  for (int done = 0, stalls = 0;;) {
    const Index before = basis.size();
    std::vector<PointRecord> records(std::min(cluster.size(), count(points) - done));
    cluster.together([&] {
      if (const int n = done + cluster.rank(); n < count(points)) {
        records[cluster.rank()] = recall<PointRecord>(
            checkpoint, name.with({1.0 * n, points[n].centre, points[n].reach, points[n].care}), {},
            [&] { return solveAt(points[n], n); });
      }
    });
    for (PointRecord& record : records) {
      shareRecord(cluster, record, count(family.loads));
      cluster.together([&] {
        for (const linear::Expansion& expansion : record.expansions) {
          basis.add(expansion);
        }
      });
      backend = std::max(backend, record.backend);
    }
    done += count(records);
    if (done < count(points)) {
      continue;
    }
    // The first rank decides, and takes the next point.
    linear::ReducedBasis::Errors errors;
    linear::onFirstRank(cluster, [&] {
      errors = basis.errors(points);
      if (errors.excess <= 1) {
        errors.excess = 0;
      } else if (basis.size() > band::mostVectors || done >= most || stalls > mostStalls) {
        throw SolverError("The reduced model does not converge.");
      }
      const bool nearFloor = errors.excess < floorExcess || basis.size() == before;
      stalls += nearFloor && errors.excess > least / 2 ? 1 : 0;
      least = std::min(least, errors.excess);
      errors.next.care = std::min(mostCare, care * std::pow(carePerStall, stalls));
    });
    if (cluster.largest(errors.excess) == 0) {
      break;
    }
    points.push_back(std::move(errors.next));
  }
  solver.reset();
  linear::ReducedSystem system;
  cluster.together([&] { system = basis.reduced(); });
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
