#pragma once

#include "Linear/Distribution.h"
#include "Linear/Holding.h"

#include <memory>
#include <optional>

namespace igapml::linear {

class BandLayout;
class Factor;

/// The user's choice. MUMPS and KLU2 bypass our own elimination code. The last is as the first,
/// with every wide factor on the disk.
enum class Method { Automatic, Mumps, Klu2, OutOfCore };

/// Whether a matrix comes from a line or a plane, so that its factor is small, or from a surface or
/// a volume in space.
enum class Shape { Narrow, Wide };

/// What makes a factor.
enum class Backend {
  /// Ours, in double precision without pivoting.
  Band,
  /// Ours, in single precision.
  Multifrontal,
  /// The same on each rank's own unknowns, and MUMPS on those that they share.
  SharedMultifrontal,
  /// MUMPS alone, in single precision, where the ranks would share too many.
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
  /// On one rank. `groups` gives each unknown a label >= 0; the ordering keeps those of one label
  /// together. It may be empty. Throws SizeError if the matrix is too large for the method.
  Analysis(std::shared_ptr<const Pattern> pattern, std::span<const int> groups, Shape shape,
           Method method = Method::Automatic);
  /// A wide matrix, in the order of a division, with each unknown's group in that. All its ranks
  /// construct it, each with the entries of its share. So many `factors` like its own are to be
  /// made and kept.
  Analysis(std::shared_ptr<const Pattern> share, std::span<const int> groups,
           const Division& division, Method method, int factors = 1);
  ~Analysis();
  Analysis(const Analysis&) = delete;
  Analysis& operator=(const Analysis&) = delete;

  /// This rank's entries, in their given order, between the unknowns that it holds.
  [[nodiscard]] const Pattern& pattern() const { return *pattern_; }
  [[nodiscard]] const Distribution& distribution() const { return distribution_; }
  [[nodiscard]] const Cluster& cluster() const { return distribution_.cluster(); }
  [[nodiscard]] Shape shape() const { return shape_; }

  /// The back end to try first, and the one to turn to if that is not accurate enough.
  [[nodiscard]] Backend fastest() const { return fastest_; }
  [[nodiscard]] Backend safest() const { return safest_; }
  /// Whether its solvers may be made and used on many threads at once.
  [[nodiscard]] bool concurrent() const { return safest_ == Backend::Klu2; }
  /// About what one solver holds on this rank, with a factor from this back end.
  [[nodiscard]] double bytes(Backend backend) const;

  /// A factor that has yet to be given values. This must outlive it.
  [[nodiscard]] std::unique_ptr<Factor> factor(Backend backend) const;

private:
  void follow(const Division& division, std::span<const int> groups, Method method);
  void distribute(const Division& division, std::span<const int> groups,
                  const std::vector<int>& held);

  std::shared_ptr<const Pattern> pattern_;
  Distribution distribution_;
  Shape shape_;
  Backend fastest_;
  Backend safest_;
  Storage storage_;
  /// For the band, and for all other back ends.
  std::unique_ptr<const BandLayout> band_;
  Holding holding_;
};

} // namespace igapml::linear
