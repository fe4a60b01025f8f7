#pragma once

#include "Helmholtz/Problem.h"

namespace igapml::helmholtz {

/// The echo of a nearly transparent body can drown in the mesh's error in the incident wave. The
/// same space with the open fluid everywhere scatters that error alone, so its field is taken off.
/// What is left of the error scales with the contrast, and the cost doubles.
class WeakScatterer {
public:
  static bool applies(const physics::Background& background);

  /// As for the Problem that it corrects.
  WeakScatterer(const fem::Space& space, const domain::Model& model, linear::Method method,
                const linear::Cluster& cluster)
      : plain_(space, model.withoutContrast(), method, cluster) {}

  /// For an answer whose first field is the background's. That is then the scattered pressure in
  /// every region.
  [[nodiscard]] Answer corrected(Answer answer, const Task& task,
                                 const physics::Background& background, Statistics& statistics);

private:
  Problem plain_;
};

} // namespace igapml::helmholtz
