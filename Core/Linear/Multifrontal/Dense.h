#pragma once

#include "Base/Types.h"

#include <array>
#include <optional>
#include <vector>

namespace igapml::linear {

// Dense steps of a complex symmetric factorisation A = L L^T in single precision, by BLAS. A panel
// is some columns of a lower triangle, from their first diagonal entry down. Idle threads help with
// large ones.

using Single = std::complex<float>;
using SinglePanel = Eigen::Ref<Eigen::MatrixXcf>;
using ConstSinglePanel = Eigen::Ref<const Eigen::MatrixXcf>;

/// The pairs of a panel's own unknowns that changed places, in turn, before it was factorised.
using Swaps = std::vector<std::array<int, 2>>;

/// Replaces a panel of A by that of L, with pivots chosen from its own diagonal. Nothing if one is
/// zero or not finite even so.
std::optional<Swaps> factorisePanel(SinglePanel panel);

/// Subtracts from a panel the same columns of B B^T. B has as many rows.
void subtractSquare(const ConstSinglePanel& b, SinglePanel panel);

/// A panel's step of the forward or the backward substitution. Each row of `x` is a right-hand
/// side, with a column for each row of the panel.
void substituteForward(const ConstSinglePanel& panel, const Swaps& swaps, SinglePanel x);
void substituteBackward(const ConstSinglePanel& panel, const Swaps& swaps, SinglePanel x);

} // namespace igapml::linear
