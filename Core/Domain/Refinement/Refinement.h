#pragma once

#include "Domain/Domain.h"

// Finer domains around the same bodies, to measure an error or to lower it.

namespace igapml::domain {

/// The same blocks and cells with one more degree, so that its functions hold the domain's. The
/// faces of tetrahedra follow the true surface better.
Domain nested(Domain domain);
/// What that does to a basis across the layer.
spline::Basis richerAcrossLayer(const spline::Basis& basis);

/// For each node at a corner of tetrahedra, the most that a surface's normal jumps there [rad]. The
/// field is singular at such an edge or tip, and more degrees gain little there. The rim of a
/// condition counts as the edge that is as singular.
Eigen::VectorXd bendsAtNodes(const Domain& domain);

/// Whether the user has fixed the mesh, by an advanced setting or a boundary of their own.
bool isFixed(const Domain& domain);

/// The tightening that should divide the domain's error by `reduction`. `byCell` says how much of
/// the error arises in each cell, or is empty.
Tightening tightened(const Domain& domain, double reduction, const Eigen::VectorXd& byCell = {});

/// The bodies meshed again, with the domain's settings and this tightening.
Domain remeshed(const Domain& domain, const Tightening& tightening, const Monitor& monitor = {});

/// The first mesh that its settings give at a lower frequency [Hz], on the same route.
Domain remeshedAt(const Domain& domain, double frequency, const Monitor& monitor = {});

/// A mesh whose error is several times smaller: of a higher degree, and finer than both this one
/// and the automatic mesh, whatever advanced settings this one has.
Domain independent(const Domain& domain, const Monitor& monitor = {});

} // namespace igapml::domain
