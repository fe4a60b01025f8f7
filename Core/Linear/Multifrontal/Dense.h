#pragma once

#include "Base/Types.h"

namespace igapml::linear {

// Dense steps of a complex symmetric factorisation A = L L^T in single precision, by BLAS.

using Single = std::complex<float>;
using SinglePanel = Eigen::Ref<Eigen::MatrixXcf>;
using ConstSinglePanel = Eigen::Ref<const Eigen::MatrixXcf>;

/// Replaces the leading columns of A, from the diagonal down, by those of L. There is no
/// pivoting; it returns false if a pivot is zero or not finite.
bool factorisePanel(SinglePanel panel);

/// Sets the lower triangle of `update` to -B B^T.
void negativeSquare(const ConstSinglePanel& b, SinglePanel update);

/// For right-hand sides as rows, a panel's step of the forward substitution, which changes both
/// parts, and of the backward one, which reads `onBorder`.
void substituteForward(const ConstSinglePanel& panel, SinglePanel onPivots, SinglePanel onBorder);
void substituteBackward(const ConstSinglePanel& panel, SinglePanel onPivots,
                        const ConstSinglePanel& onBorder);

} // namespace igapml::linear
