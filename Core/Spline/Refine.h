#pragma once

#include "Spline/Grid.h"

namespace igapml::spline {

/// The coefficients of the spline that takes `values` at the Greville abscissae.
Eigen::MatrixXd interpolate(const Bases& bases, Eigen::MatrixXd values);
/// The same in a patch's rational basis.
Eigen::Matrix3Xd interpolate(const Patch& patch, const Eigen::Matrix3Xd& values);

/// The same patch in bases that hold its own: knot insertion and degree elevation in one.
Patch refined(const Patch& patch, const Bases& bases);
/// The polynomial patch that meets this one at the Greville abscissae of `bases`.
Patch approximated(const Patch& patch, const Bases& bases);

/// The part of a patch between two knots of one direction, which become 0 and 1. Its outer knots
/// may lie beyond those.
Patch between(const Patch& patch, int direction, double start, double end);

/// With such knots moved to 0 and 1.
Bases clamped(Bases bases);

/// The part of a patch between any two parameters of one direction, as a patch of its own.
Patch restricted(const Patch& patch, int direction, double start, double end);

/// The pieces between the knots of one direction at which the basis is only continuous.
std::vector<Patch> splitAtKinks(const Patch& patch, int direction);

} // namespace igapml::spline
