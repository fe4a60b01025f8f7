#pragma once

#include "Base/Types.h"

#include <span>
#include <vector>

namespace igapml::helmholtz {

/// So many aspects [degrees], evenly spaced from 0.
std::vector<double> evenAspects(int samples);

/// A band-limited function of aspect, from its values at evenAspects, at any aspects [degrees].
Eigen::VectorXcd interpolateAspects(const Eigen::VectorXcd& samples,
                                    std::span<const double> aspects);

/// The same as a matrix, samples x aspects, for an odd number of samples.
Eigen::MatrixXd aspectWeights(int samples, std::span<const double> aspects);

} // namespace igapml::helmholtz
