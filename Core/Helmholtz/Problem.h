#pragma once

#include "Base/Stopwatch.h"
#include "Helmholtz/Skin.h"
#include "Linear/Cluster.h"

#include <memory>

namespace igapml::helmholtz {

/// The relative residual that every solve for the excitation must reach, or better.
inline constexpr double residualTolerance = 1e-8;

/// Times the stages of a solve, tells the monitor of each, and gathers its figures.
class Ledger {
public:
  explicit Ledger(const Monitor& monitor) : monitor_(monitor) {}

  /// The stages that follow take this part of the progress bar, and have `suffix` in their text.
  void enter(double from, double to, std::string suffix) {
    from_ = from;
    to_ = to;
    suffix_ = std::move(suffix);
  }
  /// Starts a stage, whose time goes to the figure Seconds<name>. `share` of the part is done.
  void stage(const std::string& name, double share, const std::string& text) {
    close();
    name_ = name;
    monitor_.progress(std::lerp(from_, to_, share), text + suffix_);
  }
  void close() { seconds[name_] += watch_.lap(); }

  std::map<std::string, double> seconds;
  double residual = 0;
  double sweepResidual = 0;
  double factorisations = 0;
  double operations = 0;
  double rightHandSides = 0;
  /// Whether each rank of a cluster has counted only its own part.
  bool divided = false;

private:
  const Monitor& monitor_;
  Stopwatch watch_;
  std::string name_ = "Setup";
  std::string suffix_;
  double from_ = 0;
  double to_ = 1;
};

/// One frequency's work.
struct Job {
  double wavenumber = 0;
  Excitation excitation;
  Absorption absorption;
  bool sweep = false;
  /// Whether other frequencies follow.
  bool again = false;
  /// The ranks that share this job.
  linear::Cluster cluster;
  /// The region that the source is in.
  int host = meshing::openFluid;
  double tolerance = residualTolerance;
};

/// All of it is linear in the excitation.
struct Answer {
  /// Nodes x modes: the unknowns, and the field in the host, which lacks their lift.
  Eigen::MatrixXcd field;
  Eigen::MatrixXcd inHost;
  /// As in Response, with all faces in one matrix, and the backscatter for an amplitude of 1.
  Eigen::MatrixXcd trace;
  Eigen::MatrixXcd flux;
  Eigen::VectorXcd backscatter;
  double unknowns = 0;
};

/// A domain with one basis across its layer. It keeps its last factors for the next job.
class Problem {
public:
  explicit Problem(domain::Domain mesh);
  virtual ~Problem() = default;
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;

  Answer solve(const Job& job, Ledger& ledger);

  const domain::Domain domain;
  const domain::Space space;
  /// On rigid bodies the unknown is the scattered pressure throughout, and there is no lift.
  const bool lifted;
  const std::vector<bool> soft;
  /// Around the open fluid.
  Skin skin;

protected:
  /// Replaces the answer's field, which holds the loads, by their solution, and sets its
  /// backscatter and unknowns.
  virtual void solveSystem(const Job& job, Answer& answer, Ledger& ledger) = 0;

private:
  [[nodiscard]] Eigen::MatrixXcd velocityLoads(const Job& job) const;
  /// Sets `lift` too, on the nodes of the host's skin.
  Eigen::MatrixXcd waveLoads(const Job& job, Eigen::MatrixXcd& lift);
  Skin& skinOf(int region);

  std::map<int, Skin> innerSkins_;
};

std::unique_ptr<Problem> volumeProblem(const domain::Domain& domain);
std::unique_ptr<Problem> axialProblem(const domain::Domain& domain);

} // namespace igapml::helmholtz
