#pragma once

#include "Helmholtz/Monopoles.h"

namespace igapml::helmholtz {

/// In local coordinates, the wave vector of a plane wave whose source stands at these angles.
Vector3 waveVector(const domain::Domain& domain, double wavenumber, double aspect,
                   double elevation);

/// The incident pressure at a point of the world, in the source's own fluid, which has this
/// wavenumber. It is zero for the excitations that only radiate.
Complex incidentPressure(const Excitation& excitation, double wavenumber, const Vector3& point);

/// The interior sources, or the point source, in a fluid of this wavenumber.
Monopoles monopolesOf(const Excitation& excitation, const domain::Domain& domain,
                      double wavenumber);

/// The highest Fourier mode that a plane wave with this wave vector excites on the axial path.
int highestMode(const domain::Domain& domain, const Vector3& vector);

/// The wave that the parts scatter, on a boundary in its own fluid. For interior sources that is
/// minus their field, whose scattered field, in turn, is their own.
SurfaceWave incidentWave(const Excitation& excitation, const domain::Domain& domain,
                         const Boundary& boundary, double wavenumber, bool withValue);

/// Whether a part's surface moves under a normal velocity.
inline bool vibrates(const domain::Part& part) {
  return part.material.kind == geometry::MaterialKind::Rigid ||
         part.material.kind == geometry::MaterialKind::Impedance;
}

/// What the far field's level is, for a chart's axis.
std::string levelMeaning(const Excitation& excitation, int host);

} // namespace igapml::helmholtz
