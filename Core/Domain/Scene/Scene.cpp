#include "Domain/Scene/Scene.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Domain/Scene/Returning.h"
#include "Domain/Sizing/Calibration.h"
#include "Domain/Sizing/Resolution.h"
#include "Geometry/Materials/Conditions.h"
#include "Geometry/Seams.h"

#include <set>

namespace igapml::domain {

namespace {

using geometry::ConditionKind;

void checkConditions(const geometry::Body& body, int number) {
  for (const geometry::SurfaceCondition& condition : body.conditions) {
    geometry::check(condition);
  }
  if (body.material.fluid() && (geometry::hasCondition(body, ConditionKind::Velocity) ||
                                geometry::hasCondition(body, ConditionKind::Rigid))) {
    throw InputError(text("Body ", number + 1,
                          " is a Fluid, which cannot carry a Velocity or a Rigid patch. Make the "
                          "patch Soft or Impedance, or give it as a thin Rigid body of its own."));
  }
}

/// What a zone of a part acts as; nothing where sound passes.
std::optional<geometry::Material> actingAs(const Part& part, const meshing::Zones& zones,
                                           int zone) {
  if (zone >= 0) {
    return geometry::coverOf(zones.conditions[zone]);
  }
  if (part.material.penetrable()) {
    return std::nullopt;
  }
  return part.material.kind == geometry::MaterialKind::Impedance
             ? geometry::Material{.kind = part.material.kind,
                                  .impedance = part.material.impedance,
                                  .table = part.material.table}
             : geometry::Material{part.material.kind};
}

} // namespace

std::pair<double, double> heightsOf(const geometry::Body& body, const Plane& plane) {
  const Eigen::RowVectorXd levels = meshing::numberedFacets(body).points.row(2);
  return std::minmax({plane.up() * (levels.minCoeff() - plane.level),
                      plane.up() * (levels.maxCoeff() - plane.level)});
}

void checkScene(const Domain& domain) {
  const std::optional<Plane> plane = planeOf(domain);
  for (int b = 0; b < count(domain.bodies); ++b) {
    const geometry::Body& body = domain.bodies[b];
    checkConditions(body, b);
    if (plane && plane->mirrors()) {
      // A flat face may lie flush with the plane, as a piston in a baffle does.
      const double slack = geometry::joinTolerance * geometry::bounds(body).diagonal().norm();
      if (heightsOf(body, *plane).second < (body.material.penetrable() ? slack : -slack)) {
        throw GeometryError(text("Body ", b + 1, " lies wholly ", plane->beyond(), " the ",
                                 plane->name(), " at z = ", plane->level,
                                 " m, where there is no sound. Move it, or change ",
                                 plane->property(), "."));
      }
    }
  }
}

bool shouldReachPlane(const Domain& domain, const std::function<bool()>& uprightAxis) {
  const std::optional<Plane> plane = planeOf(domain);
  if (!plane) {
    return false;
  }
  Eigen::AlignedBox3d box;
  for (const geometry::Body& body : domain.bodies) {
    box.extend(geometry::bounds(body));
  }
  const double radius = box.diagonal().norm() / 2;
  const double clearance = std::min(plane->heightOf(box.min()), plane->heightOf(box.max()));
  Settings automatic = domain.settings;
  automatic.gap = 0;
  if (clearance < fitted::leastClearance * chooseGap(automatic, radius)) {
    return true;
  }
  const auto waves =
      returningWaves(domain.settings, domain.settings.frequency, {box, box.center()},
                     returningTolerance(domain.settings), fitted::mostReturningWaves);
  if (!waves) {
    return true;
  }
  // The water in between, over that of the bodies' own mesh, is about what it multiplies the cost
  // by.
  const double growth = 1 + clearance / box.sizes().z();
  const double cost = 1 + waves->size() / fitted::returningWavesPerSolve;
  return cost > fitted::volumeCostPerGrowth * growth || (cost > growth && uprightAxis());
}

Scene::Scene(const Domain& domain, const std::vector<geometry::NestedSurface>& parts)
    : domain_(domain) {
  for (const geometry::Body& body : domain.bodies) {
    zones_.emplace_back(body);
  }
  for (const geometry::NestedSurface& part : parts) {
    divisions_.touching.push_back(part.touching);
    const bool bare = part.source < 0 || zones_[part.source].conditions.empty();
    divisions_.zones.push_back(bare ? nullptr : &zones_[part.source]);
  }
}

std::optional<std::string> Scene::reasonForCells() const {
  if (const std::optional<Plane> plane = planeOf(domain_); plane && domain_.reachesPlane) {
    return text("The mesh reaches the ", plane->name(), ".");
  }
  if (!std::ranges::all_of(divisions_.touching, &std::vector<int>::empty)) {
    return "The bodies cannot be lofted: they touch.";
  }
  if (std::ranges::any_of(domain_.bodies, geometry::hasRims)) {
    return "The mesh follows the rims of the surface conditions.";
  }
  return std::nullopt;
}

bool Scene::bare() const {
  return std::ranges::count(divisions_.zones, nullptr) == count(divisions_.zones);
}

bool Scene::plain() const {
  return bare() && !planeOf(domain_) && !reasonForCells();
}

std::vector<Vector3> Scene::likelyAxes(const Vector3& centre) const {
  // A plane that the mesh does not reach leaves any axis free, but an upright one sweeps fastest.
  std::vector<Vector3> axes(domain_.reachesPlane ? 1 : 0, Vector3::UnitZ());
  for (const bool moving : {false, true}) {
    for (const meshing::Zones& zones : zones_) {
      for (const geometry::SurfaceCondition& condition : zones.conditions) {
        const geometry::Selection& selection = condition.selection;
        const Vector3 axis =
            selection.kind == geometry::Select::Ball ? selection.center - centre : selection.normal;
        if (meshing::isSpatial(selection) && axis.norm() > zones.slack &&
            (condition.kind == ConditionKind::Velocity) == moving) {
          axes.push_back(axis);
        }
      }
    }
  }
  axes.insert(axes.end(), planeOf(domain_) ? 1 : 0, Vector3::UnitZ());
  return axes;
}

bool Scene::turnsAbout(const Eigen::Affine3d& toWorld,
                       const std::vector<std::vector<spline::Patch>>& meridians) const {
  if (domain_.reachesPlane && toWorld.linear().col(0) != Vector3::UnitZ()) {
    return false;
  }
  for (int part = 0; part < count(meridians); ++part) {
    const meshing::Zones* zones = divisions_.zonesOf(part);
    for (int p = 0; zones != nullptr && p < count(meridians[part]); ++p) {
      const auto lawOf = [&](int zone) { return actingAs(domain_.parts[part], *zones, zone); };
      for (const meshing::Belt& belt : meshing::beltsAlong(meridians[part][p], *zones, toWorld)) {
        if (std::ranges::any_of(belt.zones,
                                [&](int zone) { return lawOf(zone) != lawOf(belt.zones[0]); })) {
          return false;
        }
      }
    }
  }
  return true;
}

meshing::Divisions Scene::divisions() const {
  meshing::Divisions all = divisions_;
  if (const std::optional<Plane> plane = planeOf(domain_); plane && domain_.reachesPlane) {
    all.plane = {plane->up() * domain_.axes.row(2), -plane->heightOf(domain_.origin),
                 plane->mirrors() ? meshing::noRegion : domain_.seabed(),
                 plane->kind == Plane::Kind::Soft};
  }
  return all;
}

Tag Scene::tagOf(const meshing::Sides& sides) const {
  const int last = sides.zones.back();
  // A condition needs a fluid outside it.
  if (domain_.solid(sides.outside) || last == meshing::bareZone) {
    return {sides.part, sides.outside};
  }
  return {sides.part, sides.outside, count(sides.zones) > 1 ? meshing::severalZones : last, true,
          geometry::coverOf(divisions_.zonesOf(sides.part)->conditions[last])};
}

std::vector<Tag> Scene::likelyTags() const {
  std::vector<Tag> tags;
  for (int part = 0; part < count(divisions_.zones) && (!bare() || reasonForCells()); ++part) {
    const meshing::Zones* zones = divisions_.zonesOf(part);
    const int last = zones == nullptr ? meshing::bareZone : count(zones->conditions) - 1;
    const bool rims =
        zones != nullptr && geometry::hasRims(domain_.bodies[domain_.parts[part].body]);
    for (int zone = rims ? meshing::bareZone : last; zone <= last; ++zone) {
      tags.push_back(tagOf({part, domain_.parts[part].outside, {zone}}));
      tags.back().closed = !reasonForCells();
    }
  }
  return tags;
}

void Scene::warnOfGrazes(const std::vector<meshing::Graze>& grazes,
                         std::vector<std::string>& warnings) const {
  const auto firm = [&](int region) {
    return region == meshing::noRegion
               ? domain_.settings.floor == Floor::Rigid
               : domain_.solid(region) ||
                     (region >= meshing::firstInterior &&
                      domain_.parts[region - meshing::firstInterior].material.kind ==
                          geometry::MaterialKind::Rigid);
  };
  for (const auto& [point, regions] : grazes) {
    if (firm(regions[0]) && firm(regions[1]) &&
        (domain_.solid(regions[0]) || domain_.solid(regions[1]))) {
      warnings.push_back(text(
          "An Elastic body only just touches something firm, near ", place(domain_.toWorld(point)),
          ". Its motion depends on the width of that contact, which the mesh has chosen. "
          "Overlap them to the true width, or leave a gap."));
      return;
    }
  }
}

std::vector<Tag> Scene::tagsOf(const meshing::Mesh& mesh,
                               std::vector<std::string>& warnings) const {
  warnOfGrazes(mesh.grazes, warnings);
  std::vector<Tag> tags;
  std::set<std::pair<int, int>> met;
  for (const meshing::Sides& sides : mesh.interfaces) {
    tags.push_back(tagOf(sides));
    for (const int zone : domain_.solid(sides.outside) ? std::vector<int>() : sides.zones) {
      met.emplace(domain_.parts[sides.part].body, zone);
    }
  }
  for (int b = 0; b < count(zones_); ++b) {
    for (int zone = 0; zone < count(zones_[b].conditions); ++zone) {
      if (!met.contains({b, zone})) {
        warnings.push_back(text("Surface condition ", zone + 1, " of body ", b + 1,
                                " holds nowhere: a later one, another body or a plane covers all "
                                "that it selects."));
      }
    }
  }
  return bare() && !reasonForCells() ? std::vector<Tag>() : tags;
}

} // namespace igapml::domain
