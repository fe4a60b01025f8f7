#pragma once

#include "Helmholtz/Checkpoint/Checkpoint.h"
#include "Helmholtz/Study.h"
#include "Linear/Reduced/Expansion.h"
#include "Linear/Reduced/ReducedSystem.h"

// What a checkpoint keeps, and the digests that name it.

namespace igapml::helmholtz {

/// One frequency, with its whole field if that was wanted.
struct TaskRecord {
  Outcome outcome;
  ShownField shown;
};

/// One expansion point of a wide system.
struct PointRecord {
  std::vector<linear::Expansion> expansions;
  linear::Backend backend = linear::Backend::Band;
};

/// Of all that an answer depends on.
Digest digestOf(const domain::Domain& domain);
Digest digestOf(const Settings& settings);
Digest digestOf(const Task& task);

/// Gives every rank the outcome that the one which `owns` it has.
void shareOutcome(const linear::Cluster& cluster, bool owns, Outcome& outcome);

/// The record of that name if the checkpoint has it, and otherwise what `make` returns, which it
/// then keeps. The checkpoint may be null. All ranks of the cluster call it, and only the first
/// uses the folder. It serves those two records and a linear::ReducedSystem.
template <class Record>
Record recall(Checkpoint* checkpoint, const Digest& name, const linear::Cluster& cluster,
              const std::function<Record()>& make);

} // namespace igapml::helmholtz
