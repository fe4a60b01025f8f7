#include "Domain/Frame.h"

#include "Base/Error.h"
#include "Base/Text.h"
#include "Domain/Mirrors.h"
#include "Geometry/Revolution.h"

#include <algorithm>

namespace igapml::domain {
namespace {

void requireOnePart(const geometry::Body& body) {
  const geometry::Topology topology = geometry::findTopology(body.patches);
  if (!topology.open.empty()) {
    throw GeometryError("The body's surface is open; read or make it again.");
  }
  const std::vector<int> parts = geometry::components(count(body.patches), topology);
  const auto last = std::max_element(parts.begin(), parts.end());
  if (*last > 0) {
    throw GeometryError(text(
        "The body cannot be lofted: it is ", *last + 1, " separate surfaces, one of them through ",
        place(body.patches[last - parts.begin()].point(0)), ". Give one convex body at a time."));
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

std::vector<spline::Patch> chooseFrame(const geometry::Body& body, bool mayRevolve,
                                       Domain& domain) {
  requireOnePart(body);
  const Settings& settings = domain.settings;
  const geometry::Samples samples =
      geometry::gaussSamples(body.patches, count(body.patches) > 200 ? 1 : 4);
  domain.origin = geometry::centroid(samples);
  const Eigen::VectorXd distances = (samples.points.colwise() - domain.origin).colwise().norm();
  const double size = distances.maxCoeff();
  domain.sphere = distances.minCoeff() > (1 - 2e-5) * size;

  std::vector<spline::Patch> patches;
  if (settings.symmetry == Symmetry::Automatic) {
    // A bump of height h changes an echo by about 2 k h.
    const double tolerance = std::min(2e-5 * size, 0.05 * promisedError(settings.accuracy) /
                                                           domain.wavenumber(settings.frequency) +
                                                       4e-6 * size);
    if (auto found = mayRevolve ? geometry::findRevolution(body, tolerance) : std::nullopt) {
      domain.axial = true;
      domain.axes = found->axes;
      patches = std::move(found->meridian);
    } else {
      domain.axes = mirrorAxes(body.patches, domain.origin);
    }
  }
  if (!domain.axial) {
    patches = inLocalFrame(body.patches, domain);
  }
  // The middle of the body, and not its centroid, gives the narrowest band of angles.
  Vector3 middle = domain.sphere ? Vector3::Zero() : Vector3(spline::bounds(patches).center());
  middle.y() *= domain.axial ? 0 : 1;
  domain.origin += domain.axes * middle;
  for (spline::Patch& patch : patches) {
    patch = spline::withPoints(patch, patch.points().colwise() - middle);
    const Eigen::Matrix3Xd points = spline::positions(patch, geometry::spread(patch.bases, 16));
    domain.radius = std::max(domain.radius, points.colwise().norm().maxCoeff());
    domain.girth = std::max(domain.girth, points.bottomRows<2>().colwise().norm().maxCoeff());
  }
  if (domain.sphere) {
    domain.radius = distances.dot(samples.areas) / samples.areas.sum();
  }
  return patches;
}

} // namespace igapml::domain
