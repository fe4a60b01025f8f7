#pragma once

#include "Helmholtz/Ledger.h"
#include "Helmholtz/Skin.h"
#include "Linear/Cluster.h"

#include <memory>

namespace igapml::helmholtz {

/// The relative residual that every solve for the excitation must reach, or better.
inline constexpr double residualTolerance = 1e-8;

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
  /// A few of the sweep's plane waves, whose whole fields are wanted too.
  std::vector<Excitation> probes{};
};

/// All of it is linear in the excitation.
struct Answer {
  /// Nodes x modes: the unknowns, and the field in the host, which lacks their lift. A probe has
  /// only the first.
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

  /// For the job's excitation, and then for each of its probes.
  std::vector<Answer> solve(const Job& job, Ledger& ledger);

  /// The nodes that the load of a wave in the open fluid reaches; those on the body come first.
  [[nodiscard]] const std::vector<int>& loadedNodes() const {
    return lifted ? skin.reached() : skin.traces.nodes;
  }

  const domain::Domain domain;
  const domain::Space space;
  /// On rigid bodies the unknown is the scattered pressure throughout, and there is no lift.
  const bool lifted;
  const std::vector<bool> soft;
  /// Around the open fluid.
  Skin skin;

protected:
  /// Replaces the answers' fields, which hold the loads, by their solutions, and sets the first
  /// one's backscatter and unknowns.
  virtual void solveSystem(const Job& job, std::span<Answer> answers, Ledger& ledger) = 0;

private:
  [[nodiscard]] Eigen::MatrixXcd velocityLoads(const Job& job) const;
  /// Sets `lift` too, on the nodes of the host's skin.
  Eigen::MatrixXcd waveLoads(const Job& job, const Excitation& excitation, Eigen::MatrixXcd& lift);
  /// From the answer's solved field. `moments` are its loads on the nodes of the open fluid's skin.
  void complete(const Job& job, const Eigen::MatrixXcd& lift, Eigen::MatrixXcd moments,
                Answer& answer);
  Skin& skinOf(int region);

  std::map<int, Skin> innerSkins_;
};

std::unique_ptr<Problem> volumeProblem(const domain::Domain& domain);
std::unique_ptr<Problem> axialProblem(const domain::Domain& domain);

} // namespace igapml::helmholtz
