#include "Linear/Mpi/Collectives.h"

#include "Base/Error.h"
#include "Base/Failure.h"
#include "Base/Memory.h"
#include "Base/Text.h"

namespace igapml::linear {

void onFirstRank(const Cluster& cluster, const std::function<void()>& work) {
  cluster.together([&] {
    if (cluster.rank() == 0) {
      work();
    }
  });
}

std::string failureOn(const Cluster& cluster, const std::function<void()>& work) {
  return failureOf([&] { cluster.together(work); });
}

double largestShareOfMemory(const Cluster& cluster, double bytes) {
  // Finding out what is free reads several files, which small steps cannot afford.
  const double needed = cluster.sumOnMachine(bytes);
  return cluster.largest(needed > 1e7 ? needed / freeMemory() : 0);
}

void requireMemoryOn(const Cluster& cluster, double bytes, const std::string& need) {
  const double needed = cluster.sumOnMachine(bytes);
  cluster.together([&] {
    if (needed > 1e7 && needed > freeMemory()) {
      throw SizeError(
          text(need, " ", roughly(1e-9 * needed), " GB, but ", roughly(1e-9 * freeMemory()),
               " GB are free. Lower the Frequency or the Accuracy, or use more machines."));
    }
  });
}

} // namespace igapml::linear
