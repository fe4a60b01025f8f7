#include "Linear/Mpi/Leading.h"

#include <exception>

namespace igapml::linear {

void onFirstRank(const Cluster& cluster, const std::function<void()>& work) {
  cluster.together([&] {
    if (cluster.rank() == 0) {
      work();
    }
  });
}

void lead(const Cluster& cluster, const Substitution& substitute,
          const std::function<void(const Substitution&)>& work) {
  // Tells every rank whether rank 0 wants another substitution.
  const auto another = [&](bool wanted) {
    cluster.broadcast(std::span(&wanted, 1));
    return wanted;
  };
  std::exception_ptr failure;
  const auto attempt = [&](const auto& step) {
    try {
      step();
    } catch (...) {
      failure = std::current_exception();
    }
  };
  if (cluster.rank() == 0) {
    attempt([&] {
      work([&](const Columns& columns) {
        another(true);
        substitute(columns);
      });
    });
  }
  while (another(false)) {
    attempt([&] { substitute({nullptr, 0, 0}); });
  }
  cluster.together([&] {
    if (failure) {
      std::rethrow_exception(failure);
    }
  });
}

} // namespace igapml::linear
