#pragma once

#include <complex>
#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

namespace igapml::linear {

/// Tpetra's maps of the unknowns that each rank of MPI's world holds and owns, and its plan for
/// moving values between them. All ranks make every call, from the main thread.
class Exchange {
public:
  Exchange(const std::vector<int>& held, const std::vector<int>& owned);
  ~Exchange();
  Exchange(const Exchange&) = delete;
  Exchange& operator=(const Exchange&) = delete;

  /// The first goes from the owned to the held, and the others back.
  enum Kind { Copy, Sum, Largest };
  /// The columns of `from` are `stride` apart, and those of `to` follow each other. It calls
  /// `ready` once it has its memory, before it communicates.
  void run(Kind kind, const std::complex<double>* from, std::ptrdiff_t stride,
           std::complex<double>* to, std::ptrdiff_t columns,
           const std::function<void()>& ready) const;

private:
  struct Plan;
  std::unique_ptr<const Plan> plan_;
};

} // namespace igapml::linear
