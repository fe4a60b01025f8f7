#include "Domain/Sizing/Weaknesses.h"

#include "Domain/Model.h"
#include "Domain/Sizing/Calibration.h"
#include "Domain/Sizing/Media.h"
#include "Domain/Sizing/Resolution.h"

namespace igapml::domain {

bool mayRing(const Domain& domain) {
  return domain.meshed() || Model(domain).interfaces()[0].inside;
}

double mistuning(const Domain& domain, double wavenumber) {
  const double needed = usualResolution(domain).elementsPerWavelength;
  // At low frequency the body's curvature sets the elements.
  const double resolved =
      std::max(domain.wavenumber(domain.settings.frequency),
               fitted::leastResolvedSize / (domain.radius * surfaceSlowness(domain)));
  const double waves = std::pow(wavenumber / resolved, 2 * domain.layerBasis.degree);
  // The edges of a cavity's mouth mistune it at any frequency.
  const double mouth = domain.axial ? fitted::planeMouthMistuning : fitted::volumeMouthMistuning;
  return fitted::mistuning * aimedError(domain) * std::max(waves, domain.meshed() ? mouth : 0) *
         std::pow(needed / domain.fineness, 2 * domain.layerBasis.degree);
}

bool hasMarginForGrazing(const Domain& domain, double wavenumber) {
  return domain.axial || wavenumber * domain.radius < fitted::grazingSize;
}

bool nearRounding(const Domain& domain, double wavenumber) {
  // The matrices of cells are worse conditioned, so there the body's size alone can do it.
  const double allowed =
      promisedError(domain.settings.accuracy) * std::pow(wavenumber * domain.radius, 2);
  return !allRigid(domain) && (echoStrength(domain, wavenumber) < fitted::weakestEcho ||
                               (domain.meshed() && allowed < fitted::weakestEchoOnCells));
}

double interiorClearance(const Domain& domain) {
  return domain.meshed() ? fitted::pointSourceClearance : fitted::loftedInteriorClearance;
}

} // namespace igapml::domain
