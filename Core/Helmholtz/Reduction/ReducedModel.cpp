#include "Helmholtz/Reduction/ReducedModel.h"

#include "Base/Parallel.h"

namespace igapml::helmholtz {

void ReducedModel::visit(double frequency, const Factors& factors, const linear::Cluster& cluster,
                         const Factors::Visit& visit) const {
  const bool dealt = factors.dealsSystems();
  std::vector<System> own;
  for (const int number : visit.systems) {
    if (!dealt || cluster.owns(number)) {
      own.push_back({number, factors.decomposition().subspace(number)});
    }
  }
  const Eigen::VectorXcd shares = form.sharesAt(frequency);
  // It stands for a system that no load of the subband was found to reach.
  linear::ReducedSystem silent;
  silent.backend = systems.at(0).backend;
  std::vector<std::optional<linear::ReducedInverse>> inverses(own.size());
  const auto visitAll = [&] {
    parallelForIf(dealt, count(own), [&](int n) {
      const int number = own[n].number;
      own[n].solver =
          &inverses[n].emplace(number < count(systems) ? systems[number] : silent, shares);
      visit.each(own[n]);
    });
    if (visit.batch && !own.empty()) {
      visit.batch(own, 0.5);
    }
  };
  cluster.together(visitAll);
}

} // namespace igapml::helmholtz
