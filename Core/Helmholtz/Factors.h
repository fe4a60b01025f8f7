#pragma once

#include "Fem/Symmetry/Decomposition.h"
#include "Helmholtz/Statistics.h"
#include "Helmholtz/Task.h"
#include "Linear/Solver.h"

#include <map>
#include <optional>

namespace igapml::helmholtz {

/// Narrow factors that take more than this are made in batches, and not kept.
inline constexpr double mostKeptBytes = 6e8;

/// One of a decomposition's systems, factorised.
struct System {
  int number = 0;
  fem::Subspace subspace;
  const linear::Inverse* solver = nullptr;
};

/// Factorises the systems of a form, and keeps as many factors as is worthwhile for the next task.
/// They need not all fit in memory, so whatever needs a factor is done while it is visited.
class Factors {
public:
  /// The space and the form must outlive it. All ranks of the cluster make every call.
  Factors(const fem::Space& space, const fem::Form& form, linear::Method method,
          const linear::Cluster& cluster);

  [[nodiscard]] const fem::Decomposition& decomposition() const { return *decomposition_; }
  /// Narrow systems are many and small, so each goes whole to one thread of one rank. All threads
  /// and ranks share each wide one.
  [[nodiscard]] bool dealsSystems() const { return narrow_; }

  struct Visit {
    /// Their numbers, rising.
    std::vector<int> systems;
    /// Gets each of this rank's systems; several at once if they are dealt.
    std::function<void(const System&)> each;
    /// May be empty. It then gets the same systems on the main thread, as many at a time as fit,
    /// and the share of the task that is done.
    std::function<void(std::span<const System>, double)> batch;
  };
  void visit(const Task& task, const Visit& visit, Statistics& statistics);
  /// Frees the wide factors if they take much of the memory that another mesh's will need.
  void makeRoom();

  /// The whole matrix, on every rank. Unless `allModes`, it serves only the mode 0.
  fem::ModalMatrix assemble(const Task& task, bool allModes);
  [[nodiscard]] linear::Method method() const { return method_; }

private:
  /// A factor, and what it was made for; the frequency is 0 while it is not good.
  struct Kept {
    std::unique_ptr<linear::Solver> solver;
    double frequency = 0;
    Absorption absorption;
    double layerFrequency = 0;

    [[nodiscard]] bool serves(const Task& task) const {
      return frequency == task.frequency && absorption == task.absorption &&
             layerFrequency == task.layerFrequency();
    }
  };

  fem::Operator& whole();
  /// Orders the wide systems, and makes the operator of this rank's share.
  void divide();
  fem::ModalMatrix assemble(fem::Operator& terms, const Task& task, bool allModes) const;
  /// For a wide system, if so many `factors` are still to be made.
  [[nodiscard]] std::shared_ptr<const linear::Analysis>
  analysisOf(std::shared_ptr<const linear::Pattern> share, const fem::Subspace& subspace,
             int factors) const;
  void visitNarrow(const Task& task, const Visit& visit, Statistics& statistics);
  void visitWide(const Task& task, const Visit& visit, Statistics& statistics);

  const fem::Space& space_;
  const fem::Form& form_;
  linear::Method method_;
  linear::Cluster cluster_;
  bool narrow_;
  std::unique_ptr<fem::Decomposition> decomposition_;
  /// Each is made when first needed. The second has this rank's share, if that is not the whole.
  std::unique_ptr<fem::Operator> whole_;
  std::unique_ptr<fem::Operator> share_;
  /// Of the dofs.
  std::unique_ptr<linear::Division> division_;
  /// Those of the narrow systems, by their size.
  std::map<int, std::shared_ptr<const linear::Analysis>> analyses_;
  /// By system.
  std::vector<Kept> kept_;
};

} // namespace igapml::helmholtz
