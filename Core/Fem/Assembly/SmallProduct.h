#pragma once

#include "Base/Lanes.h"

#include <span>

namespace igapml::fem {

/// C += A B for small matrices. The rows of A and C are contiguous, and come in whole lanes.
struct SmallProduct {
  int rows = 0;
  int inner = 0;
  /// Column m of A starts at a + m aStride.
  const double* a = nullptr;
  Index aStride = 0;
  /// Row m of B starts at b + m bStride.
  const double* b = nullptr;
  Index bStride = 0;
  /// Column n of C starts at c + columns[n].
  double* c = nullptr;
  std::span<const Index> columns;
};

void addProduct(const SmallProduct& product);

/// C = A^T B for small matrices. The rows of A and B come in whole lanes.
void setInnerProducts(const Eigen::Ref<const Eigen::MatrixXd>& a,
                      const Eigen::Ref<const Eigen::MatrixXd>& b, Eigen::Ref<Eigen::MatrixXd> c);

} // namespace igapml::fem
