#pragma once

#include "Linear/Cluster.h"
#include "Linear/Ordering.h"

#include <memory>
#include <optional>

namespace igapml::linear {

class BandLayout;
class Factor;

/// The user's choice. All but the first bypass our own elimination code.
enum class Method { Automatic, Mumps, Klu2 };

/// Whether a matrix comes from a line or a plane, so that its factor is small, or from a surface or
/// a volume in space.
enum class Shape { Narrow, Wide };

/// What makes a factor.
enum class Backend {
  /// Ours, in double precision without pivoting.
  Band,
  /// Ours on subdomains and MUMPS between them, in single precision.
  Multifrontal,
  /// MUMPS alone, in single precision, which the ranks of a cluster share.
  SingleMumps,
  /// MUMPS alone, in double precision with pivoting.
  PivotedMumps,
  /// Amesos2's own LU, with pivoting.
  Klu2
};

/// For the figure Solver.
const char* nameOf(Backend backend);

/// What all matrices of one pattern share: an ordering, and the back ends that suit them.
class Analysis {
public:
  /// `groups` gives each unknown a label >= 0; the ordering keeps those of one label together.
  /// It may be empty. All ranks of `cluster` construct it, and only rank 0's pattern is read.
  /// Throws SizeError if the matrix is too large for the method.
  Analysis(std::shared_ptr<const Pattern> pattern, std::span<const int> groups, Shape shape,
           Method method = Method::Automatic, const Cluster& cluster = {});
  ~Analysis();
  Analysis(const Analysis&) = delete;
  Analysis& operator=(const Analysis&) = delete;

  [[nodiscard]] const Pattern& pattern() const { return *pattern_; }
  [[nodiscard]] const Cluster& cluster() const { return cluster_; }
  [[nodiscard]] Shape shape() const { return shape_; }

  /// The back end to try first, and the one to turn to if that is not accurate enough.
  [[nodiscard]] Backend fastest() const { return fastest_; }
  [[nodiscard]] Backend safest() const { return safest_; }
  /// Whether its solvers may be made and used on many threads at once.
  [[nodiscard]] bool concurrent() const { return safest_ == Backend::Klu2; }
  /// About what one solver holds, with a factor from this back end.
  [[nodiscard]] double bytes(Backend backend) const;

  /// A factor that has yet to be given values. This must outlive it.
  [[nodiscard]] std::unique_ptr<Factor> factor(Backend backend) const;

private:
  std::shared_ptr<const Pattern> pattern_;
  Cluster cluster_;
  Shape shape_;
  Backend fastest_;
  Backend safest_;
  /// For the band; the dissection is for all others.
  std::unique_ptr<const BandLayout> band_;
  Dissection dissection_;
};

} // namespace igapml::linear
