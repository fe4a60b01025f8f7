#include "Domain/Refinement/Refinement.h"

#include "Domain/Faces.h"
#include "Domain/Frame.h"
#include "Domain/Routes.h"
#include "Domain/Sizing/Calibration.h"
#include "Domain/Sizing/Resolution.h"
#include "Geometry/Shapes/Profile.h"

namespace igapml::domain {
namespace {

/// The first format kept no body, but its domain's surface is one.
std::vector<geometry::Body> bodiesOf(const Domain& domain) {
  if (!domain.bodies.empty()) {
    return domain.bodies;
  }
  std::vector<spline::Patch> patches;
  for (Face& face : outermostFaces(domain)) {
    patches.push_back(std::move(face.patch));
  }

  return {geometry::transformed(
      geometry::makeBody(domain.axial ? geometry::revolved(patches) : patches), worldMap(domain))};
}

Settings withoutAdvanced(Settings settings) {
  const Settings usual;
  settings.degree = settings.gapElements = settings.layerElements = settings.refinement = 0;
  settings.elementsPerWavelength = settings.gap = settings.thickness = 0;
  settings.basis = usual.basis;
  settings.offsetFit = usual.offsetFit;
  settings.corners = usual.corners;
  return settings;
}

Domain meshedAgain(const Domain& domain, const Settings& settings, const Tightening& tightening,
                   const Monitor& monitor) {
  // With other sizes a loft may just succeed, but these sizes are meant for cells.
  std::optional<std::string> reasonForCells;
  if (domain.meshed()) {
    reasonForCells = Report(domain.figures).words["RouteReason"];
  }
  Domain again = makeDomain(bodiesOf(domain), settings, tightening, reasonForCells, nullptr,
                            {monitor.progress});
  // The solver may have turned concentric spheres toward its source.
  if (domain.sphere && domain.axial && again.sphere && again.axial) {
    again.axes = domain.axes;
  }
  return again;
}

} // namespace

Domain remeshed(const Domain& domain, const Tightening& tightening, const Monitor& monitor) {
  return meshedAgain(domain, domain.settings, tightening, monitor);
}

Domain remeshedAt(const Domain& domain, double frequency, const Monitor& monitor) {
  Settings settings = domain.settings;
  settings.frequency = frequency;
  return meshedAgain(domain, settings, {}, monitor);
}

Domain independent(const Domain& domain, const Monitor& monitor) {
  const Settings& given = domain.settings;
  Domain automatic = domain;
  automatic.settings = withoutAdvanced(given);
  const Resolution usual = usualResolution(automatic);
  const int degree = domain.layerBasis.degree;
  Settings settings = automatic.settings;
  settings.degree = std::min(std::max(degree, usual.degree) + 1, 8);
  // A fine mesh of low degree is matched by a coarser one of high degree.
  const double matching = domain.fineness * degree / (settings.degree - 1);
  settings.elementsPerWavelength = (domain.meshed() ? fitted::richerCells : fitted::richerLoft) *
                                   std::max(usual.elementsPerWavelength, matching);
  return meshedAgain(domain, settings, domain.tightening, monitor);
}

} // namespace igapml::domain
