#include "Helmholtz/Checkpoint/Records.h"

#include "Helmholtz/Reduction/Reduction.h"
#include "Helmholtz/Transfer.h"
#include "Linear/Mpi/Collectives.h"

namespace igapml {

template <class Stream>
void transfer(Stream& stream, helmholtz::Outcome& o) {
  auto backends = static_cast<int>(o.backends.to_ulong());
  transferAll(stream, o.response, o.residual, o.unknowns, backends, o.watched, o.check, o.other,
              o.ofSource.error, o.ofSource.byCell, o.echoError, o.ofSweep.error, o.ofSweep.byCell,
              o.failure);
  o.backends = backends;
}

template <class Stream>
void transfer(Stream& stream, helmholtz::TaskRecord& record) {
  transferAll(stream, record.outcome, record.shown.onBlocks, record.shown.onCells,
              record.shown.displacement);
}

template <class Stream>
void transfer(Stream& stream, linear::Expansion& expansion) {
  transferAll(stream, expansion.vectors, expansion.early);
}

template <class Stream>
void transfer(Stream& stream, helmholtz::PointRecord& record) {
  transferAll(stream, record.expansions, record.backend);
}

template <class Stream>
void transfer(Stream& stream, linear::ReducedSystem& system) {
  transferAll(stream, system.rows, system.basis, system.matrices, system.symmetric, system.backend);
}

} // namespace igapml

namespace igapml::helmholtz {
namespace {

template <class... Values>
Digest digestOfAll(Values... values) {
  Writer writer;
  transferAll(writer, values...);
  return Digest().with(writer.numbers);
}

/// A check that failed may succeed next time, with more memory.
bool worthKeeping(const TaskRecord& record) {
  return record.outcome.failure.empty();
}
bool worthKeeping(const auto& /*record*/) {
  return true;
}

} // namespace

Digest digestOf(const domain::Domain& domain) {
  domain::Domain bare = domain;
  // These have timings, and the names of files.
  bare.figures = {};
  bare.warnings.clear();
  for (geometry::Body& body : bare.bodies) {
    body.figures = {};
    body.warnings.clear();
  }
  return digestOfAll(std::move(bare));
}

Digest digestOf(const Settings& settings) {
  Settings bare;
  bare.excitation = settings.excitation;
  bare.absorption = settings.absorption;
  bare.linearSolver = settings.linearSolver;
  return digestOfAll(bare, settings.errorControl == ErrorControl::Off);
}

Digest digestOf(const Task& task) {
  return digestOfAll(task.frequency, task.sweep, task.tolerance, task.otherElevations, task.checked,
                     task.inSubband, task.heldAt,
                     task.reduction != nullptr ? task.reduction->interval().low : 0);
}

void shareOutcome(const linear::Cluster& cluster, bool owns, Outcome& outcome) {
  Writer writer;
  if (owns) {
    transfer(writer, outcome);
  }
  Eigen::VectorXcd shared = Eigen::VectorXd::Map(writer.numbers.data(), count(writer.numbers));
  linear::shareFromOwner(cluster, shared);
  const Eigen::VectorXd numbers = shared.real();
  Reader reader(std::span(numbers.data(), numbers.size()));
  transfer(reader, outcome);
}

template <class Record>
Record recall(Checkpoint* checkpoint, const Digest& name, const linear::Cluster& cluster,
              const std::function<Record()>& make) {
  if (checkpoint == nullptr) {
    return make();
  }
  std::vector<double> numbers;
  linear::onFirstRank(cluster, [&] { numbers = checkpoint->read(name).value_or(numbers); });
  numbers.resize(static_cast<std::size_t>(cluster.largest(static_cast<double>(numbers.size()))));
  Record record;
  if (!numbers.empty()) {
    cluster.broadcast(std::span(numbers));
    cluster.together([&] {
      Reader reader(numbers);
      transfer(reader, record);
    });
    return record;
  }
  record = make();
  linear::onFirstRank(cluster, [&] {
    Writer writer;
    transfer(writer, record);
    if (worthKeeping(record) &&
        std::ranges::all_of(writer.numbers, [](double number) { return std::isfinite(number); })) {
      checkpoint->write(name, writer.numbers);
    }
  });
  return record;
}

template TaskRecord recall(Checkpoint*, const Digest&, const linear::Cluster&,
                           const std::function<TaskRecord()>&);
template PointRecord recall(Checkpoint*, const Digest&, const linear::Cluster&,
                            const std::function<PointRecord()>&);
template linear::ReducedSystem recall(Checkpoint*, const Digest&, const linear::Cluster&,
                                      const std::function<linear::ReducedSystem()>&);

} // namespace igapml::helmholtz
