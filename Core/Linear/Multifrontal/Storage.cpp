#include "Linear/Multifrontal/Storage.h"

#include "Base/Scratch.h"
#include "Base/Text.h"
#include "Linear/Mpi/Collectives.h"

namespace igapml::linear {

bool goesOnDisk(const FactorNeed& need, const Storage& storage, const Cluster& cluster) {
  const double all = need.inMemory + (storage.factors - 1) * need.onDisk;
  bool onDisk = storage.alwaysOnDisk;
  std::string start = "Factorising this matrix needs";
  if (!onDisk && largestShareOfMemory(cluster, all) > mostFactorShare) {
    const double written = cluster.sumOnMachine(need.onDisk);
    onDisk = cluster.largest(written < freeScratch() ? 0 : 1) == 0;
    if (!onDisk) {
      start = text("There is no room on a disk in ", scratchFolder(),
                   ", which TMPDIR can change. Without it, factorising this matrix needs");
    }
  }
  requireMemoryOn(cluster, onDisk ? need.beside : need.inMemory, start);
  return onDisk;
}

} // namespace igapml::linear
