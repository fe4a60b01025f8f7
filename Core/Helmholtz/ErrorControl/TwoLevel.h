#pragma once

#include "Fem/MatrixFree/Action.h"
#include "Fem/MatrixFree/Prolongation.h"
#include "Helmholtz/Problem.h"

// A problem in 3D, solved on a space that holds its own, with no second factorisation.
//
// With u the problem's solution and P its prolongation, the residual r = b - A P u is orthogonal to
// the problem's space. So it varies within an element, and a few Krylov steps with a local
// preconditioner find the part e of the error that does too. What e radiates is smooth again, and
// one substitution with the problem's own factor finds that. The backscatter of any wave errs by
// its e . r, which takes fewer steps.

namespace igapml::helmholtz {

class TwoLevel {
public:
  /// All must outlive it. All ranks of the cluster make every call.
  TwoLevel(Problem& coarse, const fem::Space& rich, const fem::Prolongation& prolongation,
           const linear::Cluster& cluster);
  TwoLevel(const TwoLevel&) = delete;
  TwoLevel& operator=(const TwoLevel&) = delete;

  [[nodiscard]] const physics::Scattering& scattering() const { return scattering_; }

  /// Where the error arises: |e r| at each of the rich space's dofs.
  struct Origins {
    Eigen::VectorXd ofSource;
    /// For each probe, times its weight, summed.
    Eigen::VectorXd ofSweep;
  };
  /// The field for the task's source, which the problem has found as `own`, and the backscatter
  /// at the task's aspects.
  Answer solve(const Task& task, const physics::Scattering::Field& own,
               const Eigen::VectorXd& probeWeights, Origins& origins, Statistics& statistics);

  /// A dof on the radial line from one that is held, with its share of a change there.
  struct Follower {
    int dof = 0;
    int held = 0;
    double share = 0;
  };

private:
  /// The rich unknowns for the problem's own. With a lifting, `inHost` has them less that, and the
  /// rich `liftings` are on the first of the dofs that are `loaded`.
  [[nodiscard]] fem::Fields prolonged(const fem::Fields& unknowns, const fem::Fields& inHost,
                                      std::span<const int> loaded,
                                      const Eigen::MatrixXcd& liftings) const;
  /// The matrix, with the line factor split between its sides. So it stays symmetric, and is nearly
  /// definite. The result may replace the fields.
  void applyScaled(const fem::FieldsView& fields, Eigen::Ref<fem::Fields> result,
                   fem::Fields& work) const;
  /// Adds e to the source's field, and returns what is then left of the residual.
  fem::Fields smooth(fem::Fields load, fem::Fields& field, Eigen::VectorXd& origins);
  /// r . A^-1 r for each residual, which is its wave's error in backscatter. `origins` gains where
  /// that arises, times the weights.
  Eigen::VectorXcd errorsOf(fem::Fields residuals, const Eigen::VectorXd& weights,
                            Eigen::VectorXd& origins, fem::Fields& work) const;
  /// What the flux of a field in the open fluid lacks, for each function of its surfaces.
  [[nodiscard]] Eigen::MatrixXcd missingFlux(const Eigen::MatrixXcd& outside) const;
  Eigen::VectorXcd backscatter(const Task& task, std::span<const double> aspects,
                               const Eigen::VectorXd& weights, Eigen::VectorXd& origins);

  Problem& coarse_;
  const fem::Prolongation& prolongation_;
  linear::Cluster cluster_;
  fem::Action action_;
  physics::Scattering scattering_;
  std::optional<fem::LineFactor> lines_;
  std::vector<Follower> followers_;
  /// For each dof, the error that one more degree leaves there at edges and tips, over what it
  /// finds.
  Eigen::VectorXd unseen_;
  /// What stands for the inverse of the scaled matrix: on a residual, and on what a damped step
  /// leaves of it. Both are as they were for the source.
  double step_ = 1;
  double lastStep_ = 1;
};

} // namespace igapml::helmholtz
