#pragma once

#include "Base/Types.h"

// Products of tall matrices by the BLAS, which is several times faster at them than Eigen.

namespace igapml::linear {

using MatrixView = Eigen::Ref<const Eigen::MatrixXcd>;

/// a b, a^T b and a^H b.
Eigen::MatrixXcd times(const MatrixView& a, const MatrixView& b);
Eigen::MatrixXcd transposedTimes(const MatrixView& a, const MatrixView& b);
Eigen::MatrixXcd adjointTimes(const MatrixView& a, const MatrixView& b);
/// The lower triangle of a a^H.
Eigen::MatrixXcd lowerGram(const MatrixView& a);
/// a^T b and a^H b for the price of one, where `a` and `b` are tall.
std::pair<Eigen::MatrixXcd, Eigen::MatrixXcd> transposedAndAdjointTimes(const MatrixView& a,
                                                                        const MatrixView& b);

/// A copy that is cut off or filled with zeros to have this size.
Eigen::MatrixXcd padded(const MatrixView& matrix, Index rows, Index columns);

} // namespace igapml::linear
