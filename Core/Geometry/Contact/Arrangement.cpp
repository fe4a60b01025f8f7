#include "Geometry/Contact/Arrangement.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Geometry/Contact/Contact.h"
#include "Geometry/Materials/Properties.h"
#include "Geometry/Measures.h"

#include <algorithm>
#include <numeric>

namespace igapml::geometry {
namespace {

struct ClosedSurface {
  Body body;
  /// The number of the body that it is from.
  int source = 0;
  Eigen::AlignedBox3d box{};
  /// Every surface that holds it.
  std::vector<int> holders{};
  std::vector<int> touching{};
};

std::vector<ClosedSurface> closedSurfaces(const std::vector<Body>& bodies) {
  std::vector<ClosedSurface> surfaces;
  for (int b = 0; b < count(bodies); ++b) {
    const Body& body = bodies[b];
    if (body.patches.empty() && body.shells.empty()) {
      throw GeometryError(text("Body ", b + 1, " has no surface."));
    }
    std::vector<Body> own = separate(body, findTopology(body.patches));
    const int total = count(surfaces) + count(own);
    if (total > mostSurfaces) {
      throw SizeError(text("The bodies have at least ", total, " separate surfaces; the limit is ",
                           mostSurfaces, ". Remove the small ones, as with Connectivity."));
    }
    for (Body& surface : own) {
      const Eigen::AlignedBox3d box = bounds(surface);
      surfaces.push_back({std::move(surface), b, box});
    }
  }
  return surfaces;
}

bool meet(const ClosedSurface& a, const ClosedSurface& b, double tolerance,
          const Monitor& monitor) {
  const std::optional<Vector3> where = findContact(a.body, b.body, tolerance, monitor);
  if (where && a.source == b.source) {
    throw GeometryError(text("Two surfaces of body ", a.source + 1, " touch or cross at ",
                             place(*where),
                             ". Move them apart, give them as separate bodies, or remove one that "
                             "is repeated."));
  }
  if (where &&
      (a.box.min() - b.box.min()).norm() + (a.box.max() - b.box.max()).norm() < tolerance &&
      std::abs(measuresOf(a.body).volume / measuresOf(b.body).volume - 1) < joinTolerance) {
    throw GeometryError(text("Bodies ", a.source + 1, " and ", b.source + 1,
                             " fill the same place, around ", place(a.box.center().eval()),
                             ". Remove one that is repeated."));
  }
  return where.has_value();
}

void findHolders(std::vector<ClosedSurface>& surfaces, const Monitor& monitor) {
  for (int j = 1; j < count(surfaces); ++j) {
    for (int i = 0; i < j; ++i) {
      ClosedSurface& a = surfaces[i];
      ClosedSurface& b = surfaces[j];
      const double tolerance =
          joinTolerance * std::min(a.box.diagonal().norm(), b.box.diagonal().norm());
      if (a.box.exteriorDistance(b.box) > tolerance) {
        continue;
      }
      monitor.progress(0, "Checking that the bodies are apart");
      if (meet(a, b, tolerance, monitor)) {
        a.touching.push_back(j);
        b.touching.push_back(i);
      } else if (encloses(a.body, b.body)) {
        b.holders.push_back(i);
      } else if (encloses(b.body, a.body)) {
        a.holders.push_back(j);
      }
    }
  }
}

/// Each after those that hold it, and after the larger ones that it may displace.
std::vector<int> orderOf(const std::vector<ClosedSurface>& surfaces) {
  const bool apart = std::ranges::all_of(surfaces, [](auto& s) { return s.touching.empty(); });
  std::vector<double> volumes;
  volumes.reserve(surfaces.size());
  for (const ClosedSurface& surface : surfaces) {
    // In single precision, so that rounding does not choose between equal bodies.
    volumes.push_back(apart ? 0 : static_cast<float>(measuresOf(surface.body).volume));
  }
  std::vector<int> order(surfaces.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int s) {
    // A cavity ranks with the surface around it.
    int around = s;
    int own = 0;
    for (const int holder : surfaces[s].holders) {
      if (surfaces[holder].source == surfaces[s].source) {
        around = ++own == 1 || volumes[holder] < volumes[around] ? holder : around;
      }
    }
    return std::pair(-volumes[own % 2 == 1 ? around : s], count(surfaces[s].holders));
  });
  return order;
}

void warnOfInnerSurfaces(const std::vector<Vector3>& centres, const std::string& fate,
                         const Monitor& monitor) {
  if (count(centres) == 1) {
    monitor.warn(text("An inner surface, around ", place(centres[0]), ", was ", fate));
  } else if (!centres.empty()) {
    monitor.warn(text(count(centres), " inner surfaces, the first around ", place(centres[0]),
                      ", were ", fate));
  }
}

} // namespace

std::vector<NestedSurface> arrange(const std::vector<Body>& bodies, const Material& surrounding,
                                   const Monitor& monitor) {
  std::vector<ClosedSurface> surfaces = closedSurfaces(bodies);
  findHolders(surfaces, monitor);
  const std::vector<int> order = orderOf(surfaces);

  std::vector<NestedSurface> parts;
  // For each surface, its part, or the impenetrable part that hides it.
  std::vector<int> partOf(surfaces.size());
  std::vector<int> kept;
  std::vector<Vector3> hidden;
  std::vector<Vector3> flooded;
  for (const int s : order) {
    ClosedSurface& surface = surfaces[s];
    const std::vector<int>& holders = surface.holders;
    int parent = -1;
    for (const int holder : holders) {
      parent = std::max(parent, partOf[holder]);
    }
    // Another body may open an impenetrable one.
    const bool sealed = std::ranges::all_of(holders, [&](int holder) {
      return partOf[holder] != parent || surfaces[holder].touching.empty();
    });
    const auto own = std::ranges::count(holders, surface.source,
                                        [&](int holder) { return surfaces[holder].source; });
    if (parent >= 0 && !parts[parent].body.material.penetrable() &&
        (sealed || parts[parent].source == surface.source)) {
      if (parts[parent].source != surface.source) {
        throw GeometryError(text("Body ", surface.source + 1, ", around ",
                                 place(surface.box.center().eval()), ", lies inside body ",
                                 parts[parent].source + 1,
                                 ", which no sound enters. Remove it, or make the outer body a "
                                 "Fluid or Elastic with Acoustic Material."));
      }
      partOf[s] = parent;
      hidden.emplace_back(surface.box.center());
      continue;
    }
    if (const Material material = surface.body.material; own % 2 == 1 && material.solid()) {
      if (material.thickness > 0) {
        throw InputError(text("Thickness is ", material.thickness, ", but body ",
                              surface.source + 1, " has an inner surface of its own, around ",
                              place(surface.box.center().eval()), ". Set Thickness to 0."));
      }
      surface.body.material = fillingOf(material);
    } else if (own % 2 == 1) {
      surface.body.material = surrounding;
      surface.body.material.kind = MaterialKind::Fluid;
      flooded.emplace_back(surface.box.center());
    }
    partOf[s] = count(parts);
    kept.push_back(s);
    parts.push_back({std::move(surface.body), parent, false, surface.source});
  }
  for (const int s : kept) {
    for (const int other : surfaces[s].touching) {
      if (kept[partOf[other]] == other) {
        parts[partOf[s]].touching.push_back(partOf[other]);
      }
    }
  }
  warnOfInnerSurfaces(hidden, "left out, since no sound enters the body.", monitor);
  warnOfInnerSurfaces(flooded,
                      "filled with the surrounding fluid. For another material there, such as a "
                      "swimbladder's gas, give it as a body of its own, with Acoustic Material.",
                      monitor);
  return parts;
}

} // namespace igapml::geometry
