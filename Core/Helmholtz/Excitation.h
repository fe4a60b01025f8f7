#pragma once

#include "Helmholtz/Boundary.h"

namespace igapml::helmholtz {

/// In local coordinates, the wave vector of a plane wave whose source stands at these angles.
Vector3 waveVector(const domain::Domain& domain, double wavenumber, double aspect,
                   double elevation);

/// The incident pressure at a point of the world; zero for interior sources, which only radiate.
Complex incidentPressure(const Excitation& excitation, double wavenumber, const Vector3& point);

/// A pressure and its gradient.
struct Pressure {
  Complex value = 0;
  ComplexVector3 gradient = ComplexVector3::Zero();
};

/// The field of the interior sources at a point, in local coordinates.
Pressure sourcesField(const Excitation& excitation, const domain::Domain& domain, double wavenumber,
                      const Vector3& point);

/// Throws InputError unless each interior source is inside the body. Returns a warning if one is
/// too near the surface for the mesh.
std::vector<std::string> checkSources(const Excitation& excitation, const domain::Domain& domain,
                                      const Boundary& boundary);

/// The highest Fourier mode that a plane wave with this wave vector excites on the axial path.
int highestMode(const domain::Domain& domain, const Vector3& vector);

/// Minus the scattered pressure's normal derivative, times area, at the boundary's points: a row
/// for each Fourier mode from -M to M, or one row in 3D.
Eigen::MatrixXcd surfaceFlux(const Excitation& excitation, const domain::Domain& domain,
                             const Boundary& boundary, double wavenumber);

/// The same for interior sources on the axial path.
Eigen::MatrixXcd ringFlux(const Excitation& excitation, const domain::Domain& domain,
                          const Boundary& boundary, double wavenumber);

} // namespace igapml::helmholtz
