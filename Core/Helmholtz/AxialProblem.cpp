#include "Helmholtz/Problem.h"

#include "Base/Memory.h"
#include "Base/Parallel.h"
#include "Base/Text.h"
#include "Helmholtz/Assembler.h"
#include "Helmholtz/AxialSweep.h"

#include <optional>

namespace igapml::helmholtz {
namespace {

int highestModeOf(const Answer& answer) {
  return static_cast<int>(answer.field.cols()) / 2;
}

/// A body of revolution: one banded problem K + m^2 Q in the meridian plane for each Fourier mode.
class AxialProblem final : public Problem {
public:
  explicit AxialProblem(const domain::Domain& mesh)
      : Problem(mesh), assembler_(domain, space, std::vector(domain.pieces(), 1)),
        layout_(linear::bandLayout(assembler_.pattern(), space.lines)) {
    std::vector<bool> held(space.size());
    for (int node = 0; node < space.size(); ++node) {
      held[node] = domain.onAxis(space.places.col(node));
      axisNodes_.insert(axisNodes_.end(), held[node] ? 1 : 0, node);
    }
    axisCouplings_ = couplingsOf(assembler_.pattern(), held);
  }

private:
  void solveSystem(const Job& job, std::span<Answer> answers, Ledger& ledger) override {
    int highest = 0;
    job.cluster.together([&] { highest = solveOwnModes(job, ledger, answers); });
    for (Answer& answer : answers) {
      job.cluster.sum(std::span(answer.field.data(), answer.field.size()));
      job.cluster.sum(std::span(answer.backscatter.data(), answer.backscatter.size()));
    }
    answers[0].unknowns = (highest + 1.0) * space.size();
  }
  /// Returns the highest mode of any rank.
  int solveOwnModes(const Job& job, Ledger& ledger, std::span<Answer> answers) {
    if (wavenumber_ != job.wavenumber || absorption_ != job.absorption) {
      ledger.stage("Assembly", 0, "Assembling the matrices");
      wavenumber_ = 0;
      solvers_.clear();
      const Stretch stretch(job.absorption, domain, job.wavenumber);
      common_ = assembler_.helmholtz(job.wavenumber, stretch, job.again);
      azimuthal_ = assembler_.azimuthal(stretch);
      wavenumber_ = job.wavenumber;
      absorption_ = job.absorption;
    }

    std::optional<AxialSweep> sweep;
    if (job.sweep) {
      sweep.emplace(*this, job);
    }
    int highest = sweep ? sweep->highestMode() : 0;
    for (const Answer& answer : answers) {
      highest = std::max(highest, highestModeOf(answer));
    }
    solvers_.resize(std::max(count(solvers_), highest + 1));
    std::vector<ModeFactor> own;
    for (int m = 0; m <= highest; ++m) {
      if (job.cluster.owns(m)) {
        own.push_back({m});
        continue;
      }
      for (Answer& answer : answers) {
        if (const int middle = highestModeOf(answer); m <= middle) {
          answer.field(Eigen::all, {middle - m, middle + m}).setZero();
        }
      }
    }

    // Factors that all fit in this much are kept for the next excitation.
    const double bytes = linear::bandBytes(*layout_);
    const double room = bytes * count(own) < 1e8 ? 1e8 : std::min(6e8, 0.3 * freeMemory());
    const bool keep = bytes * count(own) <= room;
    const int batch =
        std::max(threadCount(), static_cast<int>((keep || sweep ? room : room / 8) / bytes));
    for (int first = 0; first < count(own); first += batch) {
      const auto modes = std::span(own).subspan(first, std::min(batch, count(own) - first));
      const double done = 0.1 + 0.9 * first / count(own);
      ledger.stage("Factorisation", done, text("Solving ", highest + 1, " Fourier modes"));
      solveModes(modes, answers, job.tolerance, ledger);
      if (sweep) {
        ledger.stage("Sweep", done, "Solving the monostatic sweep");
        sweep->add(modes);
      }
      for (const ModeFactor& mode : keep ? modes.first(0) : modes) {
        solvers_[mode.mode].reset();
      }
    }
    if (sweep) {
      answers[0].backscatter = sweep->backscatter();
      ledger.rightHandSides += job.cluster.rank() == 0 ? sweep->angles() : 0;
    }
    ledger.rightHandSides += job.cluster.rank() == 0 ? count(answers) : 0;
    return highest;
  }

  /// Factorises where need be, and replaces the modes' loads by their solutions.
  void solveModes(std::span<ModeFactor> modes, std::span<Answer> answers, double tolerance,
                  Ledger& ledger) {
    Eigen::VectorXd residuals(modes.size());
    for (const ModeFactor& mode : modes) {
      ledger.factorisations += solvers_[mode.mode] ? 0 : 1;
    }
    parallelFor(count(modes), [&](int n) {
      const int m = modes[n].mode;
      if (!solvers_[m]) {
        solvers_[m] = std::make_unique<linear::BandSolver>(layout_, matrixOf(m));
      }
      modes[n].solver = solvers_[m].get();
      std::vector<Eigen::MatrixXcd::ColXpr> loads;
      for (Answer& answer : answers) {
        if (const int middle = highestModeOf(answer); m <= middle) {
          loads.push_back(answer.field.col(middle - m));
          loads.push_back(answer.field.col(middle + m));
        }
      }
      Eigen::MatrixXcd columns = Eigen::MatrixXcd::Zero(space.size(), std::max(1, count(loads)));
      for (int j = 0; j < count(loads); ++j) {
        columns.col(j) = loads[j];
      }
      if (loads.empty()) {
        // The sweep has no residual of its own, so this load proves the factor.
        columns(loadedNodes(), Eigen::all).setOnes();
      }
      if (m > 0) {
        columns(axisNodes_, Eigen::all).setZero();
      }
      residuals[n] = solvers_[m]->solve(columns, loads.empty() ? residualTolerance : tolerance);
      for (int j = 0; j < count(loads); ++j) {
        loads[j] = columns.col(j);
      }
    });
    ledger.residual = std::max(ledger.residual, residuals.maxCoeff());
  }

  /// Every mode but the first vanishes on the axis.
  [[nodiscard]] std::vector<Complex> matrixOf(int m) const {
    std::vector<Complex> values(common_.size());
    std::transform(common_.begin(), common_.end(), azimuthal_.begin(), values.begin(),
                   [&](Complex k, Complex q) { return k + 1.0 * m * m * q; });
    for (const std::int64_t n : axisCouplings_) {
      values[n] = m == 0 ? values[n] : 0;
    }
    return values;
  }

  Assembler assembler_;
  std::shared_ptr<const linear::BandLayout> layout_;
  std::vector<int> axisNodes_;
  std::vector<std::int64_t> axisCouplings_;

  double wavenumber_ = 0;
  Absorption absorption_;
  std::vector<Complex> common_;
  std::vector<Complex> azimuthal_;
  std::vector<std::unique_ptr<linear::BandSolver>> solvers_;
};

} // namespace

std::unique_ptr<Problem> axialProblem(const domain::Domain& domain) {
  return std::make_unique<AxialProblem>(domain);
}

} // namespace igapml::helmholtz
