#include "Helmholtz/Problem.h"

#include "Base/Memory.h"
#include "Helmholtz/Assembler.h"
#include "Helmholtz/VolumeSweep.h"

#include <optional>

namespace igapml::helmholtz {
namespace {

/// The full 3D problem, split by the mirror planes that it has.
class VolumeProblem final : public Problem {
public:
  explicit VolumeProblem(const domain::Domain& mesh)
      : Problem(mesh), parities_(findParities(domain, space)), factors_(parities_.all.size()) {}

private:
  void solveSystem(const Job& job, std::span<Answer> answers, Ledger& ledger) override {
    Eigen::MatrixXcd loads(space.size(), count(answers));
    for (int n = 0; n < count(answers); ++n) {
      loads.col(n) = answers[n].field;
      answers[n].field.setZero();
    }
    std::optional<VolumeSweep> sweep;
    if (job.sweep) {
      sweep.emplace(*this, job);
    }
    std::vector<Complex> values;
    for (int c = 0; c < count(factors_); ++c) {
      const Parity& parity = parities_.all[c];
      ledger.stage("Loads", 0, "Computing the incident wave");
      Eigen::MatrixXcd folded = Eigen::MatrixXcd::Zero(parity.size(), loads.cols());
      forEachNode(parity,
                  [&](int node, int i, double sign) { folded.row(i) += sign * loads.row(node); });
      std::vector<int> excited;
      for (int n = 0; n < count(answers); ++n) {
        if (job.cluster.largest(folded.col(n).norm() / loads.col(n).norm()) > 10 * job.tolerance) {
          excited.push_back(n);
        }
      }
      const bool swept = sweep && sweep->select(parity);
      if (excited.empty() && !swept) {
        continue;
      }
      linear::SparseSolver& solver = factorised(c, job, values, ledger);
      answers[0].unknowns += parity.size();
      if (!excited.empty()) {
        ledger.stage("Solve", 0.7, "Solving");
        Eigen::MatrixXcd columns = folded(Eigen::all, excited);
        ledger.residual = std::max(ledger.residual, solver.solve(columns, job.tolerance));
        ledger.rightHandSides += count(excited);
        forEachNode(parity, [&](int node, int i, double sign) {
          for (int j = 0; j < count(excited); ++j) {
            answers[excited[j]].field(node) += sign * columns(i, j);
          }
        });
      }
      if (swept) {
        sweep->solve(solver, ledger);
      }
      // The next parity's factor comes before keeping this one.
      if (count(factors_) > 1 && job.cluster.largest(solver.bytes() / freeMemory()) > 0.4) {
        factors_[c] = {};
      }
    }
    if (sweep) {
      answers[0].backscatter = sweep->backscatter();
    }
  }
  struct Factorisation {
    std::unique_ptr<linear::SparseSolver> solver;
    /// 0 while the solver holds no good factor.
    double wavenumber = 0;
    Absorption absorption;
  };

  template <class Visitor>
  void forEachNode(const Parity& parity, const Visitor& visit) const {
    for (int node = 0; node < space.size(); ++node) {
      if (parity.unknowns[node] >= 0) {
        visit(node, parity.unknowns[node], parity.signs[node]);
      }
    }
  }

  /// `values` holds the job's matrix over the nodes, once a parity has needed it.
  linear::SymmetricMatrix matrixOf(int c, const Job& job, std::vector<Complex>& values) {
    if (!assembler_) {
      assembler_.emplace(domain, space, parities_.copies);
    }
    if (values.empty()) {
      const Stretch stretch(job.absorption, domain, job.wavenumber);
      values = assembler_->helmholtz(job.wavenumber, stretch, job.again);
    }
    const linear::SymmetricMatrix& pattern = assembler_->pattern();
    if (count(factors_) > 1) {
      return parities_.all[c].fold(pattern, values);
    }
    linear::SymmetricMatrix matrix;
    if (job.again) {
      matrix = pattern;
    } else {
      matrix = assembler_->takePattern();
      assembler_.reset();
    }
    matrix.values = std::move(values);
    return matrix;
  }

  linear::SparseSolver& factorised(int c, const Job& job, std::vector<Complex>& values,
                                   Ledger& ledger) {
    Factorisation& held = factors_[c];
    if (held.wavenumber == job.wavenumber && held.absorption == job.absorption) {
      return *held.solver;
    }
    held.wavenumber = 0;
    ledger.stage("Assembly", 0.05, "Assembling the matrix");
    linear::SymmetricMatrix matrix;
    // Only the first rank's matrix is read.
    job.cluster.together([&] {
      if (job.cluster.rank() == 0) {
        matrix = matrixOf(c, job, values);
      }
    });
    ledger.stage("Factorisation", 0.2, "Factorising");
    if (held.solver) {
      held.solver->refactorise(std::move(matrix));
    } else {
      held.solver = std::make_unique<linear::SparseSolver>(
          std::move(matrix), parities_.all[c].lines, job.cluster.size() > 1);
    }
    ++ledger.factorisations;
    ledger.operations += held.solver->operations();
    held.wavenumber = job.wavenumber;
    held.absorption = job.absorption;
    return *held.solver;
  }

  Parities parities_;
  std::optional<Assembler> assembler_;
  std::vector<Factorisation> factors_;
};

} // namespace

std::unique_ptr<Problem> volumeProblem(const domain::Domain& domain) {
  return std::make_unique<VolumeProblem>(domain);
}

} // namespace igapml::helmholtz
