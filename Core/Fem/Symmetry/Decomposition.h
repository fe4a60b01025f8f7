#pragma once

#include "Fem/Operator.h"

namespace igapml::fem {

/// A field that is zero but at a few dofs, such as a load.
struct SparseField {
  std::vector<int> dofs;
  /// Those dofs x modes.
  Eigen::MatrixXcd values;

  /// Adds another, which may have other modes. The dofs that are new follow its own.
  void add(const SparseField& other);
};

/// The fields of one parity, or of the modes m and -m, which share a matrix.
struct Subspace {
  int mode = 0;
  /// For each dof, its unknown, or -1 if these fields vanish there; and its sign.
  std::span<const int> unknowns;
  std::span<const double> signs;
  /// For each unknown, a label as for linear::Analysis.
  std::span<const int> groups;
  /// As for linear::Anchors.
  std::span<const int> anchors{};

  [[nodiscard]] int size() const { return count(groups); }
  /// Of right-hand sides, for one load.
  [[nodiscard]] int columns() const { return mode == 0 ? 1 : 2; }

  /// A load's part in it: unknowns x columns. The load must have its mode.
  [[nodiscard]] Eigen::MatrixXcd split(const SparseField& load) const;
  /// Adds a solution for that part to the whole field, dofs x modes.
  void recombine(const Eigen::Ref<const Eigen::MatrixXcd>& part, Eigen::MatrixXcd& field) const;
};

struct SystemMatrix {
  std::shared_ptr<const linear::Pattern> pattern;
  std::vector<Complex> values;
};

/// A space as a sum of subspaces that no symmetric operator couples, so that each has a linear
/// system of its own. Where the symmetry's shape is narrow, those of one size share a pattern, and
/// many threads may use it at once.
class Decomposition {
public:
  virtual ~Decomposition() = default;

  /// For each piece, how many times the operator must count it: once for each mirror image that it
  /// stands for, and not at all if another does.
  [[nodiscard]] virtual std::vector<int> copies() const = 0;

  /// How many systems fields with modes up to this one need.
  [[nodiscard]] virtual int systems(int highestMode) const = 0;
  [[nodiscard]] virtual Subspace subspace(int system) const = 0;
  /// Whether a load has a part in a system that matters to a solve with this relative tolerance.
  [[nodiscard]] virtual bool excites(int system, const SparseField& load,
                                     double tolerance) const = 0;

  /// If there can be no other system, it takes the values out of `whole`, to save a copy.
  [[nodiscard]] virtual SystemMatrix matrix(int system, ModalMatrix& whole) const = 0;
};

} // namespace igapml::fem
