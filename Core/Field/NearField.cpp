#include "Field/NearField.h"

#include "Base/Error.h"
#include "Base/Memory.h"
#include "Base/Parallel.h"
#include "Base/Text.h"
#include "Domain/GivenSurface.h"
#include "Domain/Scene/Plane.h"
#include "Fem/Symmetry/Modes.h"
#include "Fem/Symmetry/Symmetry.h"
#include "Field/KirchhoffTree.h"
#include "Field/NearFieldReach.h"
#include "Field/Shown.h"

#include <mutex>

namespace igapml::field {
namespace {

/// Runs `work` on every `step`-th number below `size`, on all threads, and reports between rounds.
void inRounds(int size, int step, double from, double to, const Monitor& monitor,
              const std::function<void(int)>& work) {
  constexpr int batch = 16 * laneCount;
  constexpr int round = 256 * batch;
  for (int first = 0; first < size; first += round) {
    monitor.progress(std::lerp(from, to, 1.0 * first / size), "Evaluating the near field");
    parallelRuns(std::min(round, size - first), batch, [&](int start, int end) {
      for (int n = first + start; n < first + end; n += step) {
        work(n);
      }
    });
  }
}

Eigen::Matrix3Xd localPoints(const domain::Domain& domain, double wavenumber,
                             std::span<const double> points) {
  const auto world = Eigen::Matrix3Xd::Map(points.data(), 3, std::ssize(points) / 3);
  Eigen::Matrix3Xd local = domain.axes.transpose() * (world.colwise() - domain.origin);
  for (Index n = 0; n < local.cols(); ++n) {
    if (!(wavenumber * local.col(n).norm() < 1e11)) {
      throw InputError(text("Point ", n,
                            " of Points is not finite, or so far away that its phase is lost in "
                            "rounding. Remove it; Far Field gives the limit of great range."));
    }
  }
  return local;
}

/// Of the points that the mesh has inside its bodies, those on or outside the bodies as they were
/// given, each with the nearest site in the fluid.
std::vector<std::pair<int, domain::Site>>
outsideGivenSurface(const domain::Domain& domain, const Eigen::Matrix3Xd& local,
                    const std::vector<int>& numbers, double rounding, const Monitor& monitor) {
  const domain::Locator locator(domain, domain::strayOf(domain));
  std::vector<std::pair<int, domain::Site>> near;
  std::mutex mutex;
  inRounds(count(numbers), 1, 0.4, 0.4, monitor, [&](int i) {
    if (const auto site = locator.find(fem::symmetryOf(domain).toMesh(local.col(numbers[i])))) {
      const std::scoped_lock lock(mutex);
      near.emplace_back(numbers[i], *site);
    }
  });
  if (!near.empty()) {
    const domain::GivenSurface given(domain);
    std::erase_if(near, [&](const auto& entry) {
      const Vector3 point = local.col(entry.first);
      const Vector3 outward = fem::symmetryOf(domain).turnedTo(point, entry.second.point) - point;
      return given.heightOf(point, outward) < -rounding;
    });
  }
  return near;
}

constexpr int offMesh = -1;

/// The field at some points, as far as the mesh gives it.
struct MeshValues {
  Eigen::Matrix3Xd local;
  std::vector<int> regions;
  /// Not a number where the mesh has none.
  std::vector<Complex> values;
  /// The points in the open fluid beyond the mesh.
  std::vector<int> beyond;
  /// Made if any point is off the mesh.
  std::optional<KirchhoffTree> tree;
};

/// With `radiates`, the tree is made ready for the points beyond the mesh.
MeshValues meshValuesAt(const helmholtz::Solution& solution, std::span<const double> points,
                        bool radiates, const Monitor& monitor) {
  const domain::Domain& domain = solution.domain;
  requireRoomForPoints(static_cast<double>(points.size()) / 3);
  MeshValues found;
  found.local = localPoints(domain, domain.wavenumber(shownFrequency(solution)), points);
  const Eigen::Matrix3Xd& local = found.local;
  const int size = static_cast<int>(local.cols());
  std::vector<int>& regions = found.regions;
  regions.assign(size, offMesh);
  found.values.assign(size, {std::nan(""), std::nan("")});

  const double slack = surfaceSlack(domain);
  const domain::Locator locator(domain, slack);
  const fem::Function field = shownField(solution);
  const auto takeFrom = [&](const domain::Site& site, int n) {
    regions[n] = domain.regionOf(site.piece);
    found.values[n] =
        fem::sumOfModes(field.at(site), fem::symmetryOf(domain).azimuthOf(local.col(n)));
  };
  const std::optional<domain::Plane> plane = domain::planeOf(domain);
  inRounds(size, 1, 0, 0.1, monitor, [&](int n) {
    if (plane && plane->mirrors() &&
        plane->heightOf(Vector3::Map(&points[3L * n])) < -pointRounding(domain)) {
      regions[n] = meshing::openFluid;
    } else if (const auto site = locator.find(fem::symmetryOf(domain).toMesh(local.col(n)))) {
      takeFrom(*site, n);
    }
  });
  const auto missed = std::count(regions.begin(), regions.end(), offMesh);
  if (missed == 0) {
    return found;
  }

  const KirchhoffTree& tree = found.tree.emplace(solution, radiates ? missed : 1, monitor);
  std::vector<char> outside(size);
  inRounds(size, 1, 0.3, 0.4, monitor, [&](int n) {
    outside[n] = regions[n] == offMesh && !tree.encloses(local.col(n)) ? 1 : 0;
  });
  std::vector<int> inBodies;
  for (int n = 0; n < size; ++n) {
    if (regions[n] == offMesh) {
      (outside[n] == 1 ? found.beyond : inBodies).push_back(n);
    }
  }
  if (domain::strayOf(domain) > slack && !inBodies.empty()) {
    for (const auto& [n, site] :
         outsideGivenSurface(domain, local, inBodies, pointRounding(domain), monitor)) {
      takeFrom(site, n);
    }
  }
  return found;
}

bool overSeabed(const domain::Domain& domain) {
  const std::optional<domain::Plane> plane = domain::planeOf(domain);
  return plane && !plane->mirrors();
}

} // namespace

void requireRoomForPoints(double points) {
  if (const double most = std::min(mostNearPoints, freeMemory() / 300); points > most) {
    throw SizeError(text("Points has ", roughly(points), " points; the limit is ", roughly(most),
                         ". Use fewer."));
  }
}

std::vector<char> hasNearField(const helmholtz::Solution& solution, std::span<const double> points,
                               const Monitor& monitor) {
  const MeshValues found = meshValuesAt(solution, points, false, monitor);
  std::vector<char> has(found.values.size());
  std::transform(found.values.begin(), found.values.end(), has.begin(),
                 [](Complex value) { return std::isnan(value.real()) ? 0 : 1; });
  for (const int n : found.beyond) {
    has[n] = overSeabed(solution.domain) ? 0 : 1;
  }
  return has;
}

Pressures nearField(const helmholtz::Solution& solution, std::span<const double> points,
                    const Monitor& monitor) {
  MeshValues found = meshValuesAt(solution, points, true, monitor);
  std::vector<int>& order = found.beyond;
  if (!order.empty() && overSeabed(solution.domain)) {
    throw InputError(text("Point ", order[0],
                          " of Points is beyond the mesh. Over a fluid seabed "
                          "the near field there needs Sommerfeld integrals, which IGAPML does not "
                          "have. Keep the points near the body, or widen the PML Layer's Gap."));
  }
  sortSpatially(order, found.local);
  inRounds(count(order), laneCount, 0.4, 1, monitor, [&](int first) {
    const auto numberOf = [&](int lane) { return order[std::min(first + lane, count(order) - 1)]; };
    PointLanes lanes;
    for (int lane = 0; lane < laneCount; ++lane) {
      lanes.set(lane, found.local.col(numberOf(lane)));
    }
    const ComplexLanes radiated = found.tree->at(lanes);
    for (int lane = 0; lane < laneCount; ++lane) {
      found.values[numberOf(lane)] = radiated[lane];
    }
  });
  // As in the layer, these values need nothing more from a distant plane.
  std::replace(found.regions.begin(), found.regions.end(), offMesh, meshing::layerRegion);
  std::for_each(solution.warnings.begin(), solution.warnings.end(), monitor.warn);
  return pressuresAt(solution, points, std::move(found.values), found.regions);
}

} // namespace igapml::field
