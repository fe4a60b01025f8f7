#pragma once

#include "Fem/MatrixFree/Fields.h"
#include "Helmholtz/Factors.h"
#include "Physics/Scattering.h"

#include <bitset>

namespace igapml::helmholtz {

struct ReducedModel;

/// A bit for each linear::Backend.
using Backends = std::bitset<static_cast<int>(linear::Backend::Klu2) + 1>;

struct Answer {
  physics::Scattering::Field field;
  /// As in Response, but for an amplitude of 1; empty without a sweep.
  Eigen::VectorXcd backscatter;
  /// Of all the systems that were solved.
  double unknowns = 0;
  double residual = 0;
  Backends backends;
};

/// A model on one space. It keeps its last factors for the next task.
class Problem {
public:
  /// The space must outlive it. All ranks of the cluster make every call.
  Problem(const fem::Space& space, const domain::Model& model, linear::Method method,
          const linear::Cluster& cluster);
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;

  [[nodiscard]] const physics::Scattering& scattering() const { return scattering_; }
  physics::Scattering& scattering() { return scattering_; }
  Factors& factors() { return factors_; }

  /// For the task's source, whose background this is, and for its sweep. With a `reduced` model,
  /// the field is known only on the surfaces and at the watched dofs.
  Answer solve(const Task& task, const physics::Background& background, const ReducedModel* reduced,
               Statistics& statistics);
  /// In 3D, replaces any loads by their solutions at the task's frequency.
  void solveLoads(const Task& task, fem::Fields& loads, double tolerance);
  void makeRoom() { factors_.makeRoom(); }

private:
  /// Returns the load's solution, and sets the rest of the answer.
  Eigen::MatrixXcd solveSystems(const Task& task, const fem::SparseField& load,
                                const ReducedModel* reduced, Answer& answer,
                                Statistics& statistics);

  linear::Cluster cluster_;
  physics::Scattering scattering_;
  Factors factors_;
};

/// Gives every rank the back ends that any has used.
Backends unionOver(const linear::Cluster& cluster, Backends backends);

} // namespace igapml::helmholtz
