#include "Linear/Multifrontal/Mumps.h"

#include "Base/Error.h"
#include "Base/Memory.h"
#include "Base/Text.h"
#include "Linear/Hardware.h"

#include <cmumps_c.h>
#include <zmumps_c.h>

#include <algorithm>
#include <array>

namespace igapml::linear {
namespace {

enum Phase { Start = -1, End = -2, Analyse = 1, Factorise = 2, Substitute = 3 };

/// Values of INFOG(1), from the MUMPS users' guide.
constexpr std::array singularCodes{-6, -10};
constexpr std::array workspaceCodes{-8, -9, -11, -14, -17, -20};
constexpr std::array allocationCodes{-5, -7, -13, -19};

constexpr const char* sizeRemedy = "Lower the Frequency or the Accuracy, or use more machines.";

template <class Data, class Real, void (*Call)(Data*)>
class MumpsInstance final : public Elimination {
public:
  MumpsInstance(std::span<const int> places, const Cluster& cluster)
      : places_(places), cluster_(cluster) {
    data_.comm_fortran = cluster.communicator();
    data_.par = 1; // Rank 0 works too.
    data_.sym = 2; // Symmetric, not definite.
    run(Start);
    requireSuccess();
    control(1) = control(2) = control(3) = control(4) = 0; // No printing.
    control(6) = control(8) = 0;                           // No matching or scaling of its own.
    control(7) = control(12) = 1;                          // The ordering as given.
    control(13) = 1; // ScaLAPACK would factorise the root as if it were not symmetric.
    control(14) = pivoted || cluster.size() > 1 ? 25 : 3; // Spare workspace [%].
    control(27) = 64;                                     // Right-hand sides at a time.
    control(58) = 2;                                      // Fill from column counts.
    data_.cntl[0] = pivoted ? 0.01 : 0;                   // The pivot threshold.
  }

  ~MumpsInstance() override {
    if (!Cluster::finished()) {
      run(End);
    }
  }

  void analyse(const Pattern& pattern) override {
    data_.n = pattern.size();
    data_.nnz = std::ssize(pattern.columns);
    // Two indices an entry here, and two in MUMPS's graph.
    requireMemory(16.0 * data_.nnz + 100.0 * data_.n);
    std::vector<int> order;
    cluster_.together([&] {
      rows_ = hugeArray<int>(data_.nnz);
      columns_ = hugeArray<int>(data_.nnz);
      order.resize(places_.size());
    });
    std::ranges::transform(places_, order.begin(), [](int place) { return place + 1; });
#pragma omp parallel for
    for (int row = 0; row < pattern.size(); ++row) {
      for (auto entry = pattern.rowStart[row]; entry < pattern.rowStart[row + 1]; ++entry) {
        rows_[entry] = row + 1;
        columns_[entry] = pattern.columns[entry] + 1;
      }
    }
    data_.irn = rows_.get();
    data_.jcn = columns_.get();
    data_.perm_in = order.data();
    run(Analyse);
    data_.perm_in = nullptr;
    requireSuccess();
  }

  bool factorise(const Pattern& /*analysed*/, std::span<const Complex> given) override {
    const FlushDenormals flush;
    for (int attempt = 0; attempt < 6; ++attempt) {
      reserveWorkspace();
      HugeArray<Value> values;
      cluster_.together([&] { values = hugeArray<Value>(given.size()); });
#pragma omp parallel for
      for (std::size_t entry = 0; entry < given.size(); ++entry) {
        values[entry] = Value(given[entry]);
      }
      data_.a = reinterpret_cast<Entry*>(values.get());
      run(Factorise);
      data_.a = nullptr;
      if (!failedWith(workspaceCodes)) {
        break;
      }
      // Pivoting has delayed more columns than the analysis allowed for.
      growth_ *= 2;
      control(14) = 2 * control(14) + 100;
      workspace_.reset();
    }
    if (failedWith(singularCodes)) {
      return false;
    }
    requireSuccess();
    return true;
  }

  void substitute(Columns loads) override {
    const FlushDenormals flush;
    HugeArray<Value> storage;
    cluster_.together([&] { storage = hugeArray<Value>(loads.size()); });
    Eigen::Map<Eigen::MatrixX<Value>> columns(storage.get(), loads.rows(), loads.cols());
#pragma omp parallel for
    for (Index j = 0; j < loads.cols(); ++j) {
      columns.col(j) = loads.col(j).template cast<Value>();
    }
    data_.rhs = reinterpret_cast<Entry*>(storage.get());
    data_.nrhs = static_cast<int>(loads.cols());
    data_.lrhs = static_cast<int>(loads.rows());
    run(Substitute);
    data_.rhs = nullptr;
    requireSuccess();
#pragma omp parallel for
    for (Index j = 0; j < loads.cols(); ++j) {
      loads.col(j) = columns.col(j).template cast<Complex>();
    }
  }

  /// RINFOG(3) counts complex operations.
  [[nodiscard]] double operations() const override {
    return 4.0 * data_.rinfog[2];
  }
  /// INFOG(22) is in megabytes, rounded down.
  [[nodiscard]] double bytes() const override {
    return 1e6 * (data_.infog[21] + 1);
  }

private:
  using Value = std::complex<Real>;
  using Entry = std::remove_pointer_t<decltype(Data::a)>;
  static constexpr bool pivoted = std::is_same_v<Real, double>;

  int& control(int number) {
    return data_.icntl[number - 1];
  }

  void run(Phase phase) {
    data_.job = phase;
    Call(&data_);
  }

  [[nodiscard]] bool failedWith(std::span<const int> codes) const {
    return std::ranges::find(codes, data_.infog[0]) != codes.end();
  }

  void requireSuccess() const {
    if (failedWith(allocationCodes) || failedWith(workspaceCodes)) {
      throw SizeError(text("MUMPS ran out of memory (error ", data_.infog[0], "). ", sizeRemedy));
    }
    if (data_.infog[0] < 0) {
      throw SolverError(text("MUMPS failed with INFOG(1) = ", data_.infog[0], " and INFOG(2) = ",
                             data_.infog[1], "; its users' guide explains these codes."));
    }
  }

  void requireMemory(double bytes) const {
    const double needed = cluster_.sumOnMachine(bytes);
    cluster_.together([&] {
      if (const double available = freeMemory(); needed > available) {
        throw SizeError(text("Factorising this matrix", pivoted ? " in double precision" : "",
                             " needs ", roughly(1e-9 * needed), " GB, but ",
                             roughly(1e-9 * available), " GB are free. ", sizeRemedy));
      }
    });
  }

  /// The factor lives in memory of ours, so that it has huge pages and serves the next matrix too.
  void reserveWorkspace() {
    if (workspace_) {
      return;
    }
    // INFO(8) counts entries, or millions of them if negative, as LWK_USER does; INFO(15) is the
    // estimate of all that this rank needs [MB].
    const double estimate = data_.info[7] < 0 ? -1e6 * data_.info[7] : data_.info[7];
    const auto millions = static_cast<int>(1e-6 * growth_ * estimate) + 1;
    requireMemory(1e6 * data_.info[14] + sizeof(Value) * (1e6 * millions - estimate + data_.nnz));
    cluster_.together([&] { workspace_ = hugeArray<Value>(std::size_t{1'000'000} * millions); });
    data_.wk_user = reinterpret_cast<Entry*>(workspace_.get());
    data_.lwk_user = -millions;
  }

  std::span<const int> places_;
  Cluster cluster_;
  Data data_{};
  HugeArray<int> rows_;
  HugeArray<int> columns_;
  HugeArray<Value> workspace_;
  double growth_ = 1;
};

} // namespace

std::unique_ptr<Elimination> mumps(Arithmetic arithmetic, std::span<const int> places,
                                   const Cluster& cluster) {
  if (arithmetic == Arithmetic::Single) {
    return std::make_unique<MumpsInstance<CMUMPS_STRUC_C, float, cmumps_c>>(places, cluster);
  }
  return std::make_unique<MumpsInstance<ZMUMPS_STRUC_C, double, zmumps_c>>(places, cluster);
}

} // namespace igapml::linear
