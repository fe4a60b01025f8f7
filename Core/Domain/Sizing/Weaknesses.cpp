#include "Domain/Sizing/Weaknesses.h"

#include "Domain/Sizing/Calibration.h"
#include "Domain/Sizing/Media.h"

namespace igapml::domain {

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
