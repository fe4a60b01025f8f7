#include "Domain/Frame.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Domain/Loft/Mirrors.h"
#include "Domain/Rounding.h"
#include "Domain/Scene/Scene.h"
#include "Geometry/Symmetry/Coaxial.h"
#include "Geometry/Symmetry/Revolution.h"

#include <Eigen/LU>

#include <algorithm>

namespace igapml::domain {
namespace {

using Parts = std::vector<geometry::NestedSurface>;

/// Points of the outermost patches and of all shells, with the areas that they stand for.
geometry::Samples outermostSamples(const Parts& parts) {
  std::vector<spline::Patch> patches;
  for (const geometry::NestedSurface& part : parts) {
    if (part.parent < 0) {
      patches.insert(patches.end(), part.body.patches.begin(), part.body.patches.end());
    }
  }
  geometry::Samples samples = geometry::gaussSamples(patches, count(patches) > 200 ? 1 : 4);
  for (const geometry::NestedSurface& part : parts) {
    for (const geometry::Shell& shell : part.body.shells) {
      const Index more = shell.facets.points.cols();
      samples.points.conservativeResize(3, samples.points.cols() + more);
      samples.points.rightCols(more) = shell.facets.points;
      samples.areas.conservativeResize(samples.points.cols());
      samples.areas.tail(more).setConstant(shell.area / static_cast<double>(more));
    }
  }
  return samples;
}

/// If the parts turn about one axis, takes that frame and makes their patches meridians.
bool revolve(Parts& parts, const Scene& scene, double tolerance, Domain& domain) {
  std::optional<geometry::Coaxial> found;
  const auto suits = [&] {
    return found &&
           scene.turnsAbout(Eigen::Translation3d(found->centre) * found->axes, found->meridians);
  };
  // Only a sphere has a choice of axes.
  const std::vector<Vector3> likely = scene.likelyAxes(domain.origin);
  if (count(parts) == 1 && !domain.reachesPlane && (likely.empty() || !domain.sphere)) {
    if (auto alone = geometry::findRevolution(parts[0].body, tolerance)) {
      found = geometry::Coaxial{alone->centre, alone->axes, {std::move(alone->meridian)}};
    }
  }
  found = found ? found : geometry::findCoaxial(parts, tolerance, likely);
  found = suits() ? found : std::nullopt;
  for (int p = 0; found && p < count(parts); ++p) {
    domain.origin = found->centre;
    domain.axes = found->axes;
    parts[p].body.patches = std::move(found->meridians[p]);
  }
  return found.has_value();
}

void shift(geometry::Body& body, const Vector3& by) {
  for (spline::Patch& patch : body.patches) {
    patch = spline::withPoints(patch, patch.points().colwise() + by);
  }
  for (geometry::Shell& shell : body.shells) {
    shell = geometry::transformed(std::move(shell), Eigen::Affine3d(Eigen::Translation3d(by)));
  }
}

void measure(const geometry::Body& body, Domain& domain) {
  const auto include = [&](const Eigen::Matrix3Xd& points) {
    domain.radius = std::max(domain.radius, points.colwise().norm().maxCoeff());
    domain.girth = std::max(domain.girth, points.bottomRows<2>().colwise().norm().maxCoeff());
  };
  for (const spline::Patch& patch : body.patches) {
    include(spline::positions(patch, geometry::spread(patch.bases, 16)));
  }
  for (const geometry::Shell& shell : body.shells) {
    include(shell.facets.points);
  }
}

/// Moves the origin to a local point, and measures the parts from there.
void centreOn(const Vector3& middle, Parts& parts, Domain& domain) {
  domain.origin += domain.axes * middle;
  domain.radius = domain.girth = 0;
  for (geometry::NestedSurface& part : parts) {
    shift(part.body, -middle);
    measure(part.body, domain);
  }
}

} // namespace

std::vector<spline::Patch> inLocalFrame(std::vector<spline::Patch> patches, const Domain& domain) {
  for (spline::Patch& patch : patches) {
    // In two steps, so that a distant origin costs no more digits than it must.
    patch = spline::withPoints(patch, domain.axes.transpose() *
                                          (patch.points().colwise() - domain.origin));
  }
  return patches;
}

Parts chooseFrame(Parts parts, const Scene& scene, bool mayRevolve, Domain& domain,
                  const Monitor& monitor) {
  const Settings& settings = domain.settings;
  const geometry::Samples samples = outermostSamples(parts);
  domain.origin = geometry::centroid(samples);
  const Vector3 centroid = domain.origin;
  const Eigen::VectorXd distances = (samples.points.colwise() - centroid).colwise().norm();
  const double size = distances.maxCoeff();
  const bool splines =
      std::all_of(parts.begin(), parts.end(), [](const geometry::NestedSurface& part) {
        return part.body.shells.empty() && !part.body.patches.empty();
      });
  const auto round = [&](const geometry::NestedSurface& part) {
    const Eigen::VectorXd radii =
        (outermostSamples({{part.body, -1}}).points.colwise() - centroid).colwise().norm();
    return radii.minCoeff() > (1 - 2e-5) * radii.maxCoeff();
  };
  domain.sphere = splines && std::all_of(parts.begin(), parts.end(), round);

  if (settings.symmetry == Symmetry::Automatic && splines) {
    // A bump of height h changes an echo by about 2 k h.
    const double tolerance = std::min(2e-5 * size, 0.05 * promisedError(settings.accuracy) /
                                                           domain.wavenumber(settings.frequency) +
                                                       4e-6 * size);
    domain.axial = mayRevolve && revolve(parts, scene, tolerance, domain);
    if (!domain.axial && !scene.reasonForCells()) {
      domain.axes = mirrorAxes(parts[0].body.patches, domain.origin);
    }
  } else if (settings.symmetry == Symmetry::Automatic) {
    domain.axial = mayRevolve && !scene.reasonForCells() && scene.bare() &&
                   roundFacets(parts, domain, monitor);
  }
  // Later stages turn a sphere, and compare it with its series.
  domain.sphere = domain.sphere && scene.plain();
  for (geometry::NestedSurface& part : parts) {
    if (!splines && !domain.axial) {
      shift(part.body, -domain.origin);
    } else if (!domain.axial) {
      part.body.patches = inLocalFrame(std::move(part.body.patches), domain);
    }
  }

  // The middle of the parts, and not their centroid, gives the narrowest band of angles.
  Vector3 middle =
      domain.sphere ? domain.toLocal(centroid) : Vector3(geometry::bounds(parts).center());
  middle.tail<2>() *= domain.axial ? 0 : 1;
  centreOn(middle, parts, domain);
  if (domain.sphere) {
    domain.radius = distances.dot(samples.areas) / samples.areas.sum();
  }
  return parts;
}

std::vector<int> alignFrame(const std::vector<meshing::Plane>& planes, Parts& parts,
                            Domain& domain) {
  Eigen::Matrix3d axes = Eigen::Matrix3d::Zero();
  Vector3 origin = Vector3::Zero();
  Vector3 unused = Vector3::Ones();
  std::vector<int> normals;
  const auto take = [&](const Vector3& direction) {
    int axis = 0;
    (direction.cwiseAbs() + 2 * unused).maxCoeff(&axis);
    axes.col(axis) = direction[axis] < 0 ? -direction : direction;
    unused[axis] = 0;
    return axis;
  };
  for (const meshing::Plane& plane : planes) {
    normals.push_back(take(plane.normal));
    origin += plane.offset * plane.normal;
  }
  for (int left = count(planes); left < 3; ++left) {
    const Eigen::Matrix3d rest = Eigen::Matrix3d::Identity() - axes * axes.transpose();
    int longest = 0;
    rest.colwise().norm().maxCoeff(&longest);
    take(rest.col(longest).normalized());
  }
  axes.col(2) *= axes.determinant() < 0 ? -1 : 1;

  Eigen::Affine3d toNew(axes.transpose());
  toNew.translate(-origin);
  for (geometry::NestedSurface& part : parts) {
    part.body = geometry::transformed(std::move(part.body), toNew);
  }
  Vector3 middle = geometry::bounds(parts).center();
  middle(normals).setZero();
  domain.origin += domain.axes * origin;
  domain.axes *= axes;
  centreOn(middle, parts, domain);
  return normals;
}

Eigen::Affine3d worldMap(const Domain& domain) {
  Eigen::Affine3d map(Eigen::Translation3d(domain.origin));
  map.linear() = domain.axes;
  return map;
}

} // namespace igapml::domain
