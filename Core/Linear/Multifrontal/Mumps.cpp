#include "Linear/Multifrontal/Mumps.h"

#include "Base/Error.h"
#include "Base/Scratch.h"
#include "Base/Text.h"
#include "Linear/Hardware.h"
#include "Linear/Mpi/Collectives.h"
#include "Linear/Multifrontal/Storage.h"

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
constexpr std::array diskCodes{-90};

template <class Data, class Real, void (*Call)(Data*)>
class MumpsInstance final : public Elimination {
public:
  MumpsInstance(Places places, const Storage& storage, const Cluster& cluster)
      : places_(std::move(places)), storage_(storage), cluster_(cluster) {
    data_.comm_fortran = cluster.communicator();
    data_.par = 1; // Rank 0 works too.
    data_.sym = 2; // Symmetric, not definite.
    cluster.meet();
    run(Start);
    requireSuccess();
    control(1) = control(2) = control(3) = control(4) = 0; // No printing.
    control(6) = control(8) = 0;                           // No matching or scaling of its own.
    control(7) = control(12) = 1;                          // The ordering as given.
    control(13) = 1;  // ScaLAPACK would factorise the root as if it were not symmetric.
    control(14) = 25; // Spare workspace [%].
    control(18) = cluster.size() > 1 ? 3 : 0; // Each rank gives its own entries.
    control(27) = 64;                         // Right-hand sides at a time.
    control(58) = 2;                          // Fill from column counts.
    data_.cntl[0] = 0.01;                     // The pivot threshold.
  }

  ~MumpsInstance() override {
    if (!Cluster::finished()) {
      run(End);
    }
  }

  void analyse(const Pattern& pattern) override {
    const auto entries = std::ssize(pattern.columns);
    // Two indices an entry here; and on rank 0, two of all ranks' in MUMPS's graph and its copy.
    const double all = cluster_.total(static_cast<double>(entries));
    const double graph = (cluster_.size() > 1 ? 16 : 8) * all + 100.0 * places_.all;
    requireMemoryOn(cluster_,
                    8.0 * static_cast<double>(entries) + (cluster_.rank() == 0 ? graph : 0),
                    "Ordering this matrix needs");
    std::vector<int> order;
    cluster_.together([&] {
      rows_ = hugeArray<int>(entries);
      columns_ = hugeArray<int>(entries);
      order.resize(places_.all);
    });
    std::iota(order.begin(), order.end(), 1);
#pragma omp parallel for
    for (int row = 0; row < pattern.size(); ++row) {
      for (auto entry = pattern.rowStart[row]; entry < pattern.rowStart[row + 1]; ++entry) {
        rows_[entry] = places_.held[row] + 1;
        columns_[entry] = places_.held[pattern.columns[entry]] + 1;
      }
    }
    data_.n = places_.all;
    data_.nnz = data_.nnz_loc = entries;
    data_.irn = data_.irn_loc = rows_.get();
    data_.jcn = data_.jcn_loc = columns_.get();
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
      data_.a = data_.a_loc = reinterpret_cast<Entry*>(values.get());
      run(Factorise);
      data_.a = data_.a_loc = nullptr;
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
    // MUMPS takes whole columns on rank 0.
    Eigen::MatrixXcd whole;
    Eigen::MatrixX<Value> columns;
    cluster_.together([&] {
      whole.setZero(places_.all, loads.cols());
      whole(places_.held, Eigen::all) = loads;
      cluster_.sum(std::span(whole.data(), whole.size()));
      columns = whole.cast<Value>();
      whole.resize(0, 0);
    });
    data_.rhs = reinterpret_cast<Entry*>(columns.data());
    data_.nrhs = static_cast<int>(columns.cols());
    data_.lrhs = places_.all;
    run(Substitute);
    data_.rhs = nullptr;
    requireSuccess();
    cluster_.broadcast(std::span(columns.data(), columns.size()));
    loads = columns(places_.held, Eigen::all).template cast<Complex>();
  }

  /// RINFOG(3) counts complex operations.
  [[nodiscard]] double operations() const override {
    return 4.0 * data_.rinfog[2];
  }
  /// INFO(22) is in megabytes, rounded down.
  [[nodiscard]] double bytes() const override {
    return 1e6 * (data_.info[21] + 1);
  }
  [[nodiscard]] double diskBytes() const override {
    return onDisk_ ? sizeof(Value) * entriesIn(3) : 0;
  }

private:
  using Value = std::complex<Real>;
  using Entry = std::remove_pointer_t<decltype(Data::a)>;

  int& control(int number) {
    return data_.icntl[number - 1];
  }

  /// Some of the array INFO counts entries, or millions of them if negative.
  [[nodiscard]] double entriesIn(int number) const {
    const double figure = data_.info[number - 1];
    return figure < 0 ? -1e6 * figure : figure;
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
      throw SizeError(text("MUMPS ran out of memory (error ", data_.infog[0],
                           "). Lower the Frequency or the Accuracy, or use more machines."));
    }
    if (failedWith(diskCodes)) {
      throwNoScratch(diskBytes(), "MUMPS could not write or read it");
    }
    if (data_.infog[0] < 0) {
      throw SolverError(text("MUMPS failed with INFOG(1) = ", data_.infog[0], " and INFOG(2) = ",
                             data_.infog[1], "; its users' guide explains these codes."));
    }
  }

  /// The factor lives in memory of ours, so that it has huge pages and serves the next matrix too.
  void reserveWorkspace() {
    if (workspace_) {
      return;
    }
    // With the factor in memory, INFO(8) is the workspace and INFO(15) all that this rank needs
    // [MB]. With it on the disk, they are INFO(20) and INFO(17).
    const auto millionsFor = [&](int workspace) {
      return static_cast<int>(1e-6 * growth_ * entriesIn(workspace)) + 1;
    };
    const auto bytesFor = [&](int workspace, int all) {
      return 1e6 * data_.info[all - 1] +
             sizeof(Value) * (1e6 * millionsFor(workspace) - entriesIn(workspace) + data_.nnz_loc);
    };
    const double written = growth_ * sizeof(Value) * entriesIn(3);
    onDisk_ = goesOnDisk({bytesFor(8, 15), bytesFor(20, 17), written}, storage_, cluster_);
    control(22) = onDisk_ ? 1 : 0;
    const int millions = onDisk_ ? millionsFor(20) : millionsFor(8);
    cluster_.together([&] {
      if (onDisk_) {
        chooseFolder(written);
      }
      workspace_ = hugeArray<Value>(std::size_t{1'000'000} * millions);
    });
    data_.wk_user = reinterpret_cast<Entry*>(workspace_.get());
    data_.lwk_user = -millions;
  }

  void chooseFolder(double bytes) {
    // This fails at once, and in our words, where MUMPS's own files would.
    const ScratchFile trial(static_cast<std::int64_t>(bytes));
    const std::string folder = scratchFolder();
    if (folder.size() >= sizeof data_.ooc_tmpdir) {
      throwNoScratch(bytes, "its name is too long for MUMPS");
    }
    *std::ranges::copy(folder, data_.ooc_tmpdir).out = 0;
  }

  Places places_;
  Storage storage_;
  Cluster cluster_;
  Data data_{};
  HugeArray<int> rows_;
  HugeArray<int> columns_;
  HugeArray<Value> workspace_;
  double growth_ = 1;
  bool onDisk_ = false;
};

} // namespace

std::unique_ptr<Elimination> mumps(Arithmetic arithmetic, Places places, const Storage& storage,
                                   const Cluster& cluster) {
  if (arithmetic == Arithmetic::Single) {
    return std::make_unique<MumpsInstance<CMUMPS_STRUC_C, float, cmumps_c>>(std::move(places),
                                                                            storage, cluster);
  }
  return std::make_unique<MumpsInstance<ZMUMPS_STRUC_C, double, zmumps_c>>(std::move(places),
                                                                           storage, cluster);
}

} // namespace igapml::linear
