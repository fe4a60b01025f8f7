#pragma once

#include "Helmholtz/Outcome.h"

namespace igapml::helmholtz {

/// The whole field, as in Solution.
struct ShownField {
  Coefficients onBlocks;
  Coefficients onCells;
  Coefficients displacement;
};

Response responseOf(const physics::Scattering& scattering, const Task& task, const Answer& answer);

/// Solves a domain at one frequency after another. A low one may need another basis across the
/// layer; what belongs to the last basis is kept for the next task.
class Study {
public:
  /// The domain must outlive it. All ranks of the cluster make every call.
  Study(const domain::Domain& domain, LinearSolver choice, const linear::Cluster& cluster);

  /// The problems that a task took, each with its field: the model, and then, for a weak
  /// scatterer, the same with no contrast.
  struct SolvedProblem {
    Problem* problem = nullptr;
    physics::Scattering::Field field;
  };
  struct Solved {
    std::vector<SolvedProblem> problems;
    /// The share of a sweep's backscatter that has been to a distant plane and back, for an
    /// amplitude of 1; or empty.
    Eigen::VectorXcd returned;
  };

  /// `shown`, unless it is null, gets the whole field, and `solved` likewise those.
  Outcome solve(const Task& given, ShownField* shown, Statistics& statistics,
                Solved* solved = nullptr);

  /// That of the last task.
  [[nodiscard]] const physics::Scattering& scattering() const { return problem_->scattering(); }

private:
  void prepare(const Task& task, bool weak, Statistics& statistics);
  /// On a space that is prepared.
  Answer answerTo(const Task& task, const physics::Background& background, bool weak,
                  Statistics& statistics, Solved* solved = nullptr);

  const domain::Domain& domain_;
  domain::Model model_;
  linear::Method method_;
  linear::Cluster cluster_;
  std::optional<fem::Space> space_;
  std::unique_ptr<Problem> problem_;
  std::unique_ptr<Problem> plain_;
};

} // namespace igapml::helmholtz
