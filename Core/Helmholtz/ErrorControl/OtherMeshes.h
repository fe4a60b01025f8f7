#pragma once

#include "Helmholtz/Outcome.h"

#include <map>
#include <mutex>

namespace igapml::helmholtz {

/// A mesh on which a domain's answers are found again, to measure their error.
struct OtherMesh {
  domain::Domain domain;
  /// As in a Comparison.
  double errorPerDifference = 1;
};

/// A mesh's frame and outermost faces, with no responses yet.
Comparison comparisonWith(const domain::Domain& mesh, double errorPerDifference = 1);

/// The meshes that check one domain, each made when it is first needed.
class OtherMeshes {
public:
  /// For tasks with this absorption. The domain must outlive it.
  OtherMeshes(const domain::Domain& own, const Absorption& absorption);

  /// The checks to try in turn. The last one stands whatever it finds.
  [[nodiscard]] const std::vector<CheckKind>& kinds() const { return kinds_; }
  /// Whether an error that one of them has found stands, without the next.
  [[nodiscard]] bool settles(double error) const;

  /// Throws an Error if it cannot be made. It does not communicate, and any thread may ask.
  const OtherMesh& get(CheckKind kind, const Monitor& monitor);
  /// One for each kind of check that these outcomes have had, with a response for each outcome.
  std::vector<Comparison> comparisonsOf(const std::vector<const Outcome*>& outcomes);

private:
  [[nodiscard]] OtherMesh make(CheckKind kind, const Monitor& monitor) const;

  const domain::Domain& own_;
  /// Whether it has solids in 3D. No local smoother finds a thin wall's error, and a finer mesh
  /// would cost several times the answer. So one of a lower degree bounds the error.
  bool wideSolids_;
  std::vector<CheckKind> kinds_;
  std::mutex mutex_;
  std::map<CheckKind, OtherMesh> made_;
  std::map<CheckKind, std::string> failures_;
};

} // namespace igapml::helmholtz
