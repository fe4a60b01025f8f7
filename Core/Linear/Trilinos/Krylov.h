#pragma once

#include "Base/Types.h"

#include <functional>

namespace igapml::linear {

/// Writes a linear map's value at each column of its first argument into its second.
using ColumnMap =
    std::function<void(const Eigen::Ref<const Eigen::MatrixXcd>&, Eigen::Ref<Eigen::MatrixXcd>)>;

/// One cycle of Belos's flexible GMRES from zero, of at most `steps` steps, toward residuals whose
/// squared lengths sum to `target`^2. The result may fall short: check its true residual.
/// It holds up to 2 `steps` + 5 arrays of the size of `loads`.
Eigen::MatrixXcd flexibleGmres(const ColumnMap& matrix, const ColumnMap& preconditioner,
                               const Eigen::MatrixXcd& loads, double target, int steps);

} // namespace igapml::linear
