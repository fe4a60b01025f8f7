#pragma once

#include "Domain/Sizing/SizeFunction.h"
#include "Spline/Basis.h"

namespace igapml::domain {

/// The ends of the elements when each span of `own` is cut into its number in `spans`: in
/// proportion to the `wanted` sizes, or evenly in the parameter if that is null.
std::vector<double> breaksAlong(const spline::Basis& own, const std::vector<double>& spans,
                                const SizeFunction* wanted);

/// The breaks that cut a chord into runs of about `separatorSpacing` elements, the same from either
/// end.
std::vector<double> separators(const std::vector<double>& breaks, int separatorSpacing);

} // namespace igapml::domain
