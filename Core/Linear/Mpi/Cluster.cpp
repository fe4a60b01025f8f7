#include "Linear/Cluster.h"

#include "Base/Error.h"
#include "Base/Failure.h"

#include <mpi.h>

#include <algorithm>
#include <cstdlib>
#include <exception>
#include <limits>
#include <mutex>
#include <string>

namespace igapml::linear {
namespace {

/// MPI counts in ints.
constexpr std::size_t longestMessage = std::size_t{1} << 26;
/// Unlike the small numbers that ParaView gives its own messages.
constexpr int gatherTag = 29173;

/// The last exception that all ranks threw together, which so needs no second meeting.
std::exception_ptr agreedFailure; // NOLINT(bugprone-throw-keyword-missing)

[[noreturn]] void throwAnotherRanks(const Failure& failure) {
  failure.throwIfOurs();
  if (failure.kind == Failure::Kind::OutOfMemory) {
    throw SizeError(
        "Another rank ran out of memory. Use more machines, or a lower Frequency or Accuracy.");
  }
  const std::string message =
      failure.message.empty() ? "The work was stopped on another rank." : failure.message;
  if (failure.kind == Failure::Kind::Foreign) {
    throw ForeignError(message);
  }
  throw Error(message);
}

bool mpiStarted() {
  int flag = 0;
  MPI_Initialized(&flag);
  return flag != 0;
}

bool underLauncher() {
  return std::getenv("OMPI_COMM_WORLD_SIZE") != nullptr || std::getenv("PMIX_RANK") != nullptr ||
         std::getenv("PMI_RANK") != nullptr;
}

void startMpi() {
  static std::once_flag once;
  std::call_once(once, [] {
    if (mpiStarted()) {
      return;
    }
    if (!underLauncher()) {
      // Otherwise Open MPI starts a daemon, listens on every interface and probes for displays.
      setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
      setenv("OMPI_MCA_btl", "self", 0);
      setenv("OMPI_MCA_pml", "ob1", 0);
      setenv("HWLOC_COMPONENTS", "-gl,-opencl", 0);
    }
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
    std::atexit([] {
      if (!Cluster::finished()) {
        MPI_Finalize();
      }
    });
  });
  if (Cluster::finished()) {
    throw SolverError("The host program has shut MPI down, and MUMPS needs it; solve before that.");
  }
}

} // namespace

Cluster Cluster::world() {
  Cluster cluster;
  if (!finished() && (mpiStarted() || underLauncher())) {
    startMpi();
    MPI_Comm_rank(MPI_COMM_WORLD, &cluster.rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &cluster.size_);
  }
  return cluster;
}

bool Cluster::finished() {
  int flag = 0;
  MPI_Finalized(&flag);
  return flag != 0;
}

int Cluster::communicator() const {
  startMpi();
  return MPI_Comm_c2f(size_ > 1 ? MPI_COMM_WORLD : MPI_COMM_SELF);
}

double Cluster::total(double value) const {
  Complex all = value;
  sum(std::span(&all, 1));
  return all.real();
}

void Cluster::sum(std::span<Complex> values) const {
  meet();
  for (std::size_t at = 0; size_ > 1 && at < values.size(); at += longestMessage) {
    const auto length = static_cast<int>(std::min(longestMessage, values.size() - at));
    MPI_Allreduce(MPI_IN_PLACE, &values[at], 2 * length, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
  }
}

double Cluster::largest(double value) const {
  if (size_ == 1) {
    return value;
  }
  meet();
  // MPI's maximum may drop a NaN, so that travels as a flag.
  std::array<double, 2> pair{value, std::isnan(value) ? 1.0 : 0.0};
  MPI_Allreduce(MPI_IN_PLACE, pair.data(), 2, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
  return pair[1] > 0 ? std::numeric_limits<double>::quiet_NaN() : pair[0];
}

double Cluster::sumOnMachine(double value) const {
  meet();
  if (size_ > 1) {
    MPI_Comm machine = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_SUM, machine);
    MPI_Comm_free(&machine);
  }
  return value;
}

void Cluster::broadcastBytes(std::span<std::byte> bytes, int from) const {
  for (std::size_t at = 0; size_ > 1 && at < bytes.size(); at += longestMessage) {
    const auto length = static_cast<int>(std::min(longestMessage, bytes.size() - at));
    MPI_Bcast(&bytes[at], length, MPI_BYTE, from, MPI_COMM_WORLD);
  }
}

std::vector<std::vector<double>> Cluster::gather(std::vector<double> values) const {
  std::vector<std::vector<double>> all;
  std::vector<std::uint64_t> sizes(size_);
  const std::uint64_t own = values.size();
  meet();
  if (size_ > 1) {
    MPI_Gather(&own, 1, MPI_UINT64_T, sizes.data(), 1, MPI_UINT64_T, 0, MPI_COMM_WORLD);
  }
  together([&] {
    for (int from = 0; rank_ == 0 && from < size_; ++from) {
      all.emplace_back(from == 0 ? 0 : sizes[from]);
    }
  });
  for (std::size_t at = 0; rank_ > 0 && at < own; at += longestMessage) {
    MPI_Send(&values[at], static_cast<int>(std::min(longestMessage, own - at)), MPI_DOUBLE, 0,
             gatherTag, MPI_COMM_WORLD);
  }
  for (int from = 1; from < count(all); ++from) {
    for (std::size_t at = 0; at < sizes[from]; at += longestMessage) {
      MPI_Recv(&all[from][at], static_cast<int>(std::min(longestMessage, sizes[from] - at)),
               MPI_DOUBLE, from, gatherTag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    }
  }
  if (rank_ == 0) {
    all[0] = std::move(values);
  }
  return all;
}

void Cluster::together(const std::function<void()>& work) const {
  if (size_ == 1) {
    work();
    return;
  }
  std::exception_ptr failure;
  try {
    work();
  } catch (...) {
    failure = std::current_exception();
    if (failure == agreedFailure) {
      throw;
    }
  }
  agreeOn(failure);
}

void Cluster::meet() const {
  if (size_ > 1) {
    agreeOn(nullptr);
  }
}

void Cluster::agreeOn(const std::exception_ptr& failure) const {
  int firstFailed = failure ? rank_ : size_;
  MPI_Allreduce(MPI_IN_PLACE, &firstFailed, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
  if (firstFailed == size_) {
    return;
  }
  Failure first = rank_ == firstFailed ? Failure::of(failure) : Failure();
  int length = count(first.message);
  broadcastBytes(std::as_writable_bytes(std::span(&first.kind, 1)), firstFailed);
  broadcastBytes(std::as_writable_bytes(std::span(&length, 1)), firstFailed);
  first.message.resize(length);
  broadcastBytes(std::as_writable_bytes(std::span(first.message)), firstFailed);
  try {
    if (rank_ == firstFailed) {
      std::rethrow_exception(failure);
    }
    throwAnotherRanks(first);
  } catch (...) {
    agreedFailure = std::current_exception();
    throw;
  }
}

} // namespace igapml::linear
