#pragma once

#include "Linear/Multifrontal/Panels.h"

// The halves of a substitution with the fronts' factor L. Each row of an array here is one
// right-hand side, and each column one unknown, in the fronts' numbering.

namespace igapml::linear {

/// Replaces x by L^-1 x on the fronts' own unknowns, and adds what they pass on to the shared ones.
void forwardThrough(const Fronts& fronts, Panels& panels, Eigen::MatrixXcf& x);
/// Replaces x by L^-T x on their own, given the solution on the shared ones.
void backwardThrough(const Fronts& fronts, Panels& panels, Eigen::MatrixXcf& x);

/// Loads B that reach few unknowns, each as a sum of shares of some `columns`.
struct SparseLoads {
  Eigen::MatrixXcf columns;
  struct Share {
    int number = 0;
    int column = 0;
    float share = 0;
  };
  std::vector<Share> shares;
};

struct HalfForms {
  /// Y^T Y, for Y = L^-1 B on the fronts' own unknowns.
  Eigen::MatrixXcd forms;
  /// What is left of the loads on the shared ones.
  Eigen::MatrixXcf shared;
  /// Real operations that it took.
  double operations = 0;
};

/// Y is never held whole, and fronts that no load reaches are passed over.
HalfForms halfForms(const Fronts& fronts, Panels& panels, const SparseLoads& loads);

} // namespace igapml::linear
